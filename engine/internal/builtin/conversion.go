package builtin

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Converting text", []machine.Builtin{{
		Name: "atom_chars", Modes: "?Atom, ?Chars", ISO: true, Run: byExtent(spelling{atomText, text.Atom, text.Chars}.run),
		Doc:     "Chars lists the characters of Atom.",
		Example: "atom_chars(tea, Chars)",
	}, {
		Name: "atom_codes", Modes: "?Atom, ?Codes", ISO: true, Run: byExtent(spelling{atomText, text.Atom, text.Codes}.run),
		Doc:     "Codes lists the character codes of Atom.",
		Example: "atom_codes(tea, Codes)",
	}, {
		Name: "atom_string", Modes: "?Atom, ?String", Run: byExtent(sameText(text.Atom, text.String)),
		Doc:     "Atom and String have the same text.",
		Example: "atom_string(tea, String)",
	}, {
		Name: "string_chars", Modes: "?String, ?Chars", Run: byExtent(spelling{anyText, text.String, text.Chars}.run),
		Doc:     "Chars lists the characters of String.",
		Example: "string_chars(String, [t, e, a])",
	}, {
		Name: "string_codes", Modes: "?String, ?Codes", Run: byExtent(spelling{anyText, text.String, text.Codes}.run),
		Doc:     "Codes lists the character codes of String.",
		Example: `string_codes("tea", Codes)`,
	}, {
		Name: "string_to_atom", Modes: "?String, ?Atom", Run: byExtent(sameText(text.String, text.Atom)),
		Doc:     "String and Atom have the same text.",
		Example: `string_to_atom("tea", Atom)`,
	}, {
		Name: "name", Modes: "?Atomic, ?Codes", Run: byExtent(spelling{atomText, numberOrAtom, text.Codes}.run),
		Doc:     "Like atom_codes/2, but codes that spell a number give that number.",
		Example: "name(X, [52, 50])",
	}, {
		Name: "text_to_string", Modes: "+Text, ?String", Run: byExtent(mapText(anyText, strings.Clone, text.String)),
		Doc:     "String has the text of an atom, a string, or a list of codes or characters.",
		Example: "text_to_string([t, e, a], String)",
	}, {
		Name: "char_code", Modes: "?Char, ?Code", ISO: true, Run: charCode,
		Doc:     "Code is the Unicode number of the character Char.",
		Example: "char_code(a, Code)",
	}, {
		Name: "number_chars", Modes: "?Number, ?Chars", ISO: true, Run: byExtent(numberSpelling(text.Chars)),
		Doc:     "Chars spells Number. It is a syntax error if Chars spells no number.",
		Example: "number_chars(N, ['4', '2'])",
	}, {
		Name: "number_codes", Modes: "?Number, ?Codes", ISO: true, Run: byExtent(numberSpelling(text.Codes)),
		Doc:     "Codes spells Number. It is a syntax error if Codes spells no number.",
		Example: "number_codes(42, Codes)",
	}, {
		Name: "atom_number", Modes: "?Atom, ?Number", Run: byExtent(atomNumber),
		Doc:     "Atom spells Number. Fails if Atom spells no number.",
		Example: "atom_number('2.5', N)",
	}, {
		Name: "number_string", Modes: "?Number, ?String", Run: byExtent(numberString),
		Doc:     "String spells Number. Fails if String spells no number.",
		Example: `number_string(N, "42")`,
	}, {
		Name: "atom_length", Modes: "+Atom, ?Length", ISO: true, Run: textLength,
		Doc:     "Atom has Length characters.",
		Example: "atom_length(café, N)",
	}, {
		Name: "string_length", Modes: "+String, ?Length", Run: textLength,
		Doc:     "String has Length characters.",
		Example: `string_length("green tea", N)`,
	}, {
		Name: "upcase_atom", Modes: "+Text, ?Upper", Run: byExtent(mapText(atomText, strings.ToUpper, text.Atom)),
		Doc:     "Upper is Text in capitals, as an atom.",
		Example: "upcase_atom(café, Upper)",
	}, {
		Name: "downcase_atom", Modes: "+Text, ?Lower", Run: byExtent(mapText(atomText, strings.ToLower, text.Atom)),
		Doc:     "Lower is Text in small letters, as an atom.",
		Example: "downcase_atom('Green Tea', Lower)",
	}, {
		Name: "string_upper", Modes: "+Text, ?Upper", Run: byExtent(mapText(anyText, strings.ToUpper, text.String)),
		Doc:     "Upper is Text in capitals, as a string.",
		Example: `string_upper("tea", Upper)`,
	}, {
		Name: "string_lower", Modes: "+Text, ?Lower", Run: byExtent(mapText(anyText, strings.ToLower, text.String)),
		Doc:     "Lower is Text in small letters, as a string.",
		Example: `string_lower("TEA", Lower)`,
	}})
}

// A textReader returns the text of an argument, or the error for a wrong one.
type textReader func(term.Term) (string, error)

// atomicText accepts an atom, a string or a number; its errors ask for kind.
func atomicText(kind string, t term.Term) (string, error) {
	if s, ok := text.Atomic(t); ok {
		return s, nil
	}
	return "", mistyped(kind, t)
}

func atomText(t term.Term) (string, error) { return atomicText("atom", t) }

// anyText also accepts a list of codes or characters, and so reads [] as "".
func anyText(t term.Term) (string, error) {
	if c, ok := term.Deref(t).(*term.Compound); ok && c.Name != term.Dot {
		return "", term.TypeError("text", t)
	}
	return text.Of(t)
}

// spelledText accepts a list of codes or characters, or a string in its place.
func spelledText(t term.Term) (string, error) {
	if t = term.Deref(t); t != term.Nil && (is[*term.Atom](t) || term.IsNumber(t)) {
		return "", term.TypeError("list", t)
	}
	return text.Of(t)
}

// unifyText unifies t with s in the given form. If t is already atomic it is
// enough that it has the same text.
func unifyText(m *machine.Machine, t term.Term, s string, form text.Form) bool {
	if known, ok := text.Atomic(t); ok {
		return known == s
	}
	return m.Unify(t, form(s))
}

// sameText relates two atomic forms of one text. Either may be the unknown.
func sameText(first, second text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		known, other, form := args[0], args[1], second
		if term.IsVar(known) {
			known, other, form = other, known, first
		}
		s, err := anyText(known)
		if err != nil || term.IsVar(other) {
			return err == nil && m.Unify(other, form(s)), err
		}
		otherText, err := anyText(other)
		return err == nil && s == otherText, err
	}
}

// A spelling relates an atomic term to the list of its codes or characters.
type spelling struct {
	read        textReader
	whole, list text.Form
}

func (c spelling) run(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[0]) {
		s, err := spelledText(args[1])
		return err == nil && m.Unify(args[0], c.whole(s)), err
	}
	s, err := c.read(args[0])
	if err != nil {
		return false, err
	}
	if term.Ground(args[1]) {
		spelled, err := spelledText(args[1])
		return err == nil && spelled == s, err
	}
	err = m.Reserve(int64(len(s)), listCellBytes)
	return err == nil && m.Unify(args[1], c.list(s)), err
}

func mapText(read textReader, change func(string) string, form text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		s, err := read(args[0])
		return err == nil && unifyText(m, args[1], change(s), form), err
	}
}

func textLength(m *machine.Machine, args []term.Term) (bool, error) {
	s, err := anyText(args[0])
	if err != nil {
		return false, err
	}
	if !term.IsVar(args[1]) && !term.IsInteger(args[1]) {
		return false, term.TypeError("integer", args[1])
	}
	return m.Unify(args[1], term.Int(indexText(m, s).Len())), nil
}

func charCode(m *machine.Machine, args []term.Term) (bool, error) {
	if !term.IsVar(args[1]) && !term.IsInteger(args[1]) {
		return false, term.TypeError("integer", args[1])
	}
	if term.IsVar(args[0]) {
		r, err := text.Code(args[1])
		return err == nil && m.Unify(args[0], text.CharOf(r)), err
	}
	r, err := characterArg(args[0])
	return err == nil && m.Unify(args[1], text.CodeOf(r)), err
}

// bareNumber reads a numeral with no layout before it.
func bareNumber(s string) (term.Term, bool) {
	if s == "" || !strings.ContainsRune("+-0123456789", rune(s[0])) {
		return nil, false
	}
	return syntax.ParseNumber(s)
}

func numberOrAtom(s string) term.Term {
	if n, ok := bareNumber(s); ok {
		return n
	}
	return text.Atom(s)
}

// spellNumber unifies numeral with the text of n in the given form.
func spellNumber(m *machine.Machine, n, numeral term.Term, form text.Form) (bool, error) {
	if !term.IsNumber(n) {
		return false, mistyped("number", n)
	}
	s, _ := text.Atomic(n)
	return m.Unify(numeral, form(s)), nil
}

func numberSpelling(form text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		s, err := spelledText(args[1])
		if !term.IsVar(args[0]) && (!term.IsNumber(args[0]) || !term.Ground(args[1])) {
			return spellNumber(m, args[0], args[1], form)
		}
		if err != nil {
			return false, err
		}
		n, ok := syntax.ParseNumber(s)
		if !ok {
			return false, term.SyntaxError("illegal_number")
		}
		return m.Unify(args[0], n), nil
	}
}

func atomNumber(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[0]) {
		return spellNumber(m, args[1], args[0], text.Atom)
	}
	s, ok := text.Atomic(args[0])
	if !ok || term.IsNumber(args[0]) {
		return false, term.TypeError("atom", args[0])
	}
	n, ok := bareNumber(s)
	return ok && m.Unify(args[1], n), nil
}

func numberString(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[1]) {
		return spellNumber(m, args[0], args[1], text.String)
	}
	s, err := spelledText(args[1])
	if err != nil {
		return false, err
	}
	n, ok := bareNumber(s)
	return ok && m.Unify(args[0], n), nil
}
