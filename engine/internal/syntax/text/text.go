// Package text converts between Go strings and the terms that stand for text:
// atoms, strings, numbers, and lists of codes or characters.
//
// A character is a Unicode code point, and positions count characters. [Of] and
// its kin read a term, and a [Form] builds one.
package text

import (
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Atomic returns the text of an atom, a string or a number, and false for any
// other term. The text of [] is "[]".
func Atomic(t term.Term) (string, bool) {
	switch t := term.Deref(t).(type) {
	case *term.Atom:
		return t.Name, true
	case term.String:
		return string(t), true
	case *term.Var, *term.Compound:
		return "", false
	default:
		return syntax.Format(t, syntax.Style{}), true
	}
}

// Of returns the text of an atomic term or of a list of codes or characters, or
// else the ISO error. The text of [] is "".
func Of(t term.Term) (string, error) {
	if t = term.Deref(t); t != term.Nil {
		if s, ok := Atomic(t); ok {
			return s, nil
		}
	}
	items, err := term.Slice(t)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	read := Code
	if len(items) > 0 && !term.IsInteger(items[0]) {
		read = Char
	}
	for _, item := range items {
		r, err := read(item)
		if err != nil {
			return "", err
		}
		b.WriteRune(r)
	}
	return b.String(), nil
}

// Char returns the character of a one-character atom, or else the ISO error.
func Char(t term.Term) (rune, error) {
	switch a := term.Deref(t).(type) {
	case *term.Var:
		return 0, term.InstantiationError()
	case *term.Atom:
		if r, ok := Single(a.Name); ok {
			return r, nil
		}
	}
	return 0, term.TypeError("character", t)
}

// Code returns the character of a character code, or else the ISO error.
func Code(t term.Term) (rune, error) {
	switch n := term.Deref(t).(type) {
	case *term.Var:
		return 0, term.InstantiationError()
	case term.Int:
		if 0 <= n && n <= utf8.MaxRune && utf8.ValidRune(rune(n)) {
			return rune(n), nil
		}
	}
	return 0, term.TypeError("character_code", t)
}

// Single returns the character of s if it has exactly one.
func Single(s string) (rune, bool) {
	r, size := utf8.DecodeRuneInString(s)
	return r, size > 0 && size == len(s)
}

// A Form makes a term of a text: [Atom], [String], [Codes] or [Chars].
type Form func(string) term.Term

// Atom returns s as an atom.
func Atom(s string) term.Term { return term.Intern(s) }

// String returns s as a string.
func String(s string) term.Term { return term.String(s) }

// Codes returns the list of the character codes of s.
func Codes(s string) term.Term { return list(s, CodeOf) }

// Chars returns the list of the characters of s, as atoms.
func Chars(s string) term.Term { return list(s, CharOf) }

// CodeOf returns the character code of r.
func CodeOf(r rune) term.Term { return term.Int(r) }

// CharOf returns the one-character atom for r.
func CharOf(r rune) term.Term { return term.Intern(string(r)) }

func list(s string, item func(rune) term.Term) term.Term {
	var rest term.Term = term.Nil
	for s != "" {
		r, size := utf8.DecodeLastRuneInString(s)
		rest, s = term.Cons(item(r), rest), s[:len(s)-size]
	}
	return rest
}
