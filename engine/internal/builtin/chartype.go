package builtin

import (
	"slices"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Kinds of character", []machine.Builtin{{
		Name: "char_type", Modes: "?Char, ?Type", Run: classifier(text.CharOf).run,
		Doc: "Char is of this type: alpha, alnum, csym, digit, digit(Weight), space, white, punct, graph, " +
			"upper, upper(Lower), lower, lower(Upper), end_of_line, and others.",
		Example: "char_type('7', digit(Weight))",
	}, {
		Name: "code_type", Modes: "?Code, ?Type", Run: classifier(text.CodeOf).run,
		Doc:     "Like char_type/2, but gives character codes.",
		Example: "code_type(Code, upper(0'a))",
	}})
}

// characterArg returns an argument that must be a text of one character.
func characterArg(t term.Term) (rune, error) {
	if s, ok := term.Deref(t).(term.String); ok {
		if r, ok := text.Single(string(s)); ok {
			return r, nil
		}
	}
	return text.Char(t)
}

// charOrCodeArg also accepts a character code, or the end of the input.
func charOrCodeArg(t term.Term) (rune, error) {
	switch t = term.Deref(t); {
	case t == term.Int(text.EndOfFile), t == term.Intern("end_of_file"):
		return text.EndOfFile, nil
	case term.IsInteger(t):
		return text.Code(t)
	}
	return characterArg(t)
}

// A classifier is char_type/2 or code_type/2, by how it gives a character.
type classifier func(rune) term.Term

func (c classifier) character(r rune) term.Term {
	if r == text.EndOfFile && !term.IsInteger(c('a')) {
		return term.Intern("end_of_file")
	}
	return c(r)
}

// describe returns the term that says that r is of the given type.
func (c classifier) describe(kind text.CharType, r rune) term.Term {
	switch {
	case kind.Value == nil:
		return term.Intern(kind.Name)
	case kind.Weighted:
		return term.Make(kind.Name, term.Int(kind.Value(r)))
	}
	return term.Make(kind.Name, c(kind.Value(r)))
}

func (c classifier) run(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[1]) {
		r, err := charOrCodeArg(args[0])
		if err != nil {
			return false, err
		}
		var types []term.Term
		for _, kind := range text.CharTypes {
			if kind.Has(r) {
				types = append(types, c.describe(kind, r))
			}
		}
		return oneOf(m, args[1], types)
	}
	name, values, ok := term.Callable(args[1])
	i := slices.IndexFunc(text.CharTypes, func(kind text.CharType) bool {
		return ok && kind.Name == name.Name && len(values) <= 1 && (kind.Value != nil) == (len(values) == 1)
	})
	if i < 0 {
		return false, term.TypeError("char_type", args[1])
	}
	kind := text.CharTypes[i]
	first, last, has := rune(text.EndOfFile), kind.Last, kind.Has
	valueKnown := len(values) == 1 && !term.IsVar(values[0])
	if valueKnown {
		value, err := charTypeValue(kind, values[0])
		if err != nil {
			return false, err
		}
		has = func(r rune) bool { return kind.Relates(r, value) }
		if kind.From != nil {
			first = kind.From(value)
			last = first
		}
	}
	answer := func(r rune) bool { return len(values) == 0 || valueKnown || m.Unify(args[1], c.describe(kind, r)) }
	if !term.IsVar(args[0]) {
		r, err := charOrCodeArg(args[0])
		return err == nil && has(r) && answer(r), err
	}
	seek := func(r rune) rune {
		for r <= last && !has(r) {
			r++
		}
		return r
	}
	coming := seek(first)
	if coming > last {
		return false, nil
	}
	return m.Choose(func() (bool, bool, error) {
		r := coming
		coming = seek(r + 1)
		return m.Unify(args[0], c.character(r)) && answer(r), coming <= last, nil
	})
}

// charTypeValue reads the argument of a type such as digit(7) or upper(a).
func charTypeValue(kind text.CharType, t term.Term) (rune, error) {
	if !kind.Weighted {
		return charOrCodeArg(t)
	}
	n, err := integerArg(t)
	return rune(min(max(n, -1), unicode.MaxRune+1)), err
}
