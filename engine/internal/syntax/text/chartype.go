package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// EndOfFile is the code that stands for the end of the input.
const EndOfFile = -1

// A CharType is a class of characters, as char_type/2 names them. One with a
// Value also relates each of its characters to a number or to another character.
type CharType struct {
	Name string
	Has  func(rune) bool
	Last rune // no later character is in the class

	Value    func(rune) rune
	Weighted bool // a value is a number, and not a character

	// From, if set, returns the only character to try for a given value.
	From func(rune) rune
}

// Relates reports whether r is in the class and has the given value. As in
// SWI-Prolog, to_lower and to_upper also relate a letter of their case to itself.
func (c CharType) Relates(r, value rune) bool {
	return c.Has(r) && (c.Value(r) == value || strings.HasPrefix(c.Name, "to_") && c.From(value) == r)
}

// CharTypes lists the classes. A name may occur both with and without a value.
var CharTypes = []CharType{
	wide("alnum", isAlnum),
	wide("alpha", isAlpha),
	wide("csym", isWordChar),
	wide("csymf", func(r rune) bool { return r == '_' || isAlpha(r) }),
	wide("prolog_var_start", func(r rune) bool { return r == '_' || unicode.IsUpper(r) }),
	wide("prolog_atom_start", func(r rune) bool { return unicode.IsLetter(r) && !unicode.IsUpper(r) }),
	wide("prolog_identifier_continue", isWordChar),
	wide("prolog_symbol", isSymbol),
	{Name: "ascii", Last: unicode.MaxASCII, Has: func(r rune) bool { return 0 <= r && r <= unicode.MaxASCII }},
	among("white", " \t"),
	wide("cntrl", unicode.IsControl),
	among("digit", "0123456789"),
	wide("space", unicode.IsSpace),
	wide("print", unicode.IsGraphic),
	wide("graph", isGraph),
	wide("lower", unicode.IsLower),
	wide("upper", unicode.IsUpper),
	wide("punct", func(r rune) bool { return isGraph(r) && !isAlnum(r) }),
	{Name: "end_of_file", Last: EndOfFile, Has: func(r rune) bool { return r == EndOfFile }},
	among("end_of_line", "\n\v\f\r"),
	among("newline", "\n"),
	among("period", ".!?"),
	among("quote", "'\"`"),
	among("paren", "([{").to(func(r rune) rune { return rune(")]}"[strings.IndexRune("([{", r)]) }, nil),
	among("digit", "0123456789").weighted(digitWeight),
	among("xdigit", "0123456789abcdefABCDEF").weighted(digitWeight),
	wide("code", utf8.ValidRune).to(same, same).weighted(same),
	wide("lower", unicode.IsLower).to(unicode.ToUpper, unicode.ToLower),
	wide("upper", unicode.IsUpper).to(unicode.ToLower, unicode.ToUpper),
	wide("to_lower", utf8.ValidRune).to(unicode.ToUpper, unicode.ToLower),
	wide("to_upper", utf8.ValidRune).to(unicode.ToLower, unicode.ToUpper),
}

func wide(name string, has func(rune) bool) CharType {
	return CharType{Name: name, Has: has, Last: unicode.MaxRune}
}

func among(name, ascii string) CharType {
	return CharType{Name: name, Last: unicode.MaxASCII, Has: func(r rune) bool { return strings.ContainsRune(ascii, r) }}
}

func (c CharType) to(value, from func(rune) rune) CharType {
	c.Value, c.From = value, from
	return c
}

func (c CharType) weighted(value func(rune) rune) CharType {
	c.Value, c.Weighted = value, true
	return c
}

func same(r rune) rune       { return r }
func isAlpha(r rune) bool    { return unicode.In(r, unicode.Letter, unicode.Nl, unicode.Other_Alphabetic) }
func isAlnum(r rune) bool    { return isAlpha(r) || unicode.IsDigit(r) }
func isWordChar(r rune) bool { return r == '_' || isAlnum(r) }
func isGraph(r rune) bool    { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }

func isSymbol(r rune) bool {
	if r <= unicode.MaxASCII {
		return strings.ContainsRune(`+-*/\^<>=~:.?@#&$`, r)
	}
	return unicode.IsSymbol(r) || unicode.IsPunct(r)
}

func digitWeight(r rune) rune {
	if r <= '9' {
		return r - '0'
	}
	return unicode.ToLower(r) - 'a' + 10
}
