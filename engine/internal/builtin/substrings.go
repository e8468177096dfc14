package builtin

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Joining and splitting text", []machine.Builtin{{
		Name: "atom_concat", Modes: "?Front, ?Back, ?Whole", ISO: true, Run: byExtent(concatenation(text.Atom)),
		Doc:     "The atom Whole is Front followed by Back. Given only Whole, finds each way to divide it.",
		Example: "atom_concat(Front, Back, ab)",
	}, {
		Name: "string_concat", Modes: "?Front, ?Back, ?Whole", Run: byExtent(concatenation(text.String)),
		Doc:     "Like atom_concat/3, but makes strings.",
		Example: `string_concat("tea", "pot", Whole)`,
	}, {
		Name: "sub_atom", Modes: "+Atom, ?Before, ?Length, ?After, ?Part", ISO: true, Run: substring("atom", text.Atom),
		Doc:     "Part is Length characters of Atom, with Before characters in front and After behind.",
		Example: "sub_atom(banana, Before, _, _, ana)",
	}, {
		Name: "sub_string", Modes: "+String, ?Before, ?Length, ?After, ?Part", Run: substring("string", text.String),
		Doc:     "Like sub_atom/5, but makes a string.",
		Example: `sub_string("teapot", 3, _, 0, Part)`,
	}, {
		Name: "string_code", Modes: "+N, +String, ?Code", Run: stringCode,
		Doc:     "Code is the code of the Nth character of String, counting from 1.",
		Example: `string_code(1, "tea", Code)`,
	}, {
		Name: "atomic_list_concat", Modes: "+List, ?Atom",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			s, err := joinAtomics(m, args[0], "")
			return err == nil && m.Unify(args[1], text.Atom(s)), err
		},
		Doc:     "Atom is the atoms, strings and numbers of List, joined.",
		Example: "atomic_list_concat([room, 101], Atom)",
	}, {
		Name: "atomic_list_concat", Modes: "?List, +Separator, ?Atom", Run: byExtent(joinOrSplit),
		Doc:     "Atom is the elements of List with Separator between them. If List is not fully known, splits Atom.",
		Example: "atomic_list_concat(List, '-', 'a-b-c')",
	}, {
		Name: "atomics_to_string", Modes: "+List, ?String",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			s, err := joinAtomics(m, args[0], "")
			return err == nil && m.Unify(args[1], text.String(s)), err
		},
		Doc:     "Like atomic_list_concat/2, but makes a string.",
		Example: "atomics_to_string([room, 101], String)",
	}, {
		Name: "split_string", Modes: "+String, +Separators, +Pad, ?Fields", Run: byExtent(splitString),
		Doc:     "Divides String at each character of Separators, and strips the characters of Pad from each field.",
		Example: `split_string("tea, milk", ",", " ", Fields)`,
	}, {
		Name: "normalize_space", Modes: "+Output, +Text", Run: normalizeSpace,
		Doc:     "Writes Text with single spaces between its words and none around them. Output is as in format/3.",
		Example: "normalize_space(atom(A), '  green   tea ')",
	}})
}

func indexText(m *machine.Machine, s string) text.Indexed {
	return machine.State[text.Cache](m).Index(s)
}

// eachSpan tries the spans that next gives. It looks one ahead, so that the last
// leaves no choice point.
func eachSpan(m *machine.Machine, next func() (text.Span, bool), try func(text.Span) bool) (bool, error) {
	coming, more := next()
	if !more {
		return false, nil
	}
	return m.Choose(func() (bool, bool, error) {
		s := coming
		coming, more = next()
		return try(s), more, nil
	})
}

func concatenation(form text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		var texts [3]string
		var known [3]bool
		for i, t := range args[:3] {
			if texts[i], known[i] = text.Atomic(t); !known[i] && !term.IsVar(t) {
				return false, term.TypeError("atomic", t)
			}
		}
		front, back, whole := texts[0], texts[1], texts[2]
		switch {
		case known[0] && known[1]:
			err := m.Reserve(int64(len(front)+len(back)), 1)
			return err == nil && unifyText(m, args[2], front+back, form), err
		case !known[2]:
			return false, term.InstantiationError()
		case known[0]:
			rest, ok := strings.CutPrefix(whole, front)
			return ok && m.Unify(args[1], form(rest)), nil
		case known[1]:
			rest, ok := strings.CutSuffix(whole, back)
			return ok && m.Unify(args[0], form(rest)), nil
		}
		x := indexText(m, whole)
		return eachSpan(m, x.Spans(text.Span{Length: text.Unknown, After: text.Unknown}), func(s text.Span) bool {
			_, front, back := x.Cut(s)
			m.Charge(len(whole) / 2)
			return m.Unify(args[0], form(front)) && m.Unify(args[1], form(back))
		})
	}
}

// spanArgs reads the arguments Before, Length and After.
func spanArgs(args []term.Term) (text.Span, error) {
	measures := [3]int{text.Unknown, text.Unknown, text.Unknown}
	for i, t := range args {
		if !term.IsVar(t) {
			n, err := naturalArg(t)
			if err != nil {
				return text.Span{}, err
			}
			measures[i] = int(min(n, math.MaxInt))
		}
	}
	return text.Span{Before: measures[0], Length: measures[1], After: measures[2]}, nil
}

func substring(kind string, form text.Form) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		whole, err := atomicText(kind, args[0])
		if err != nil {
			return false, err
		}
		want, err := spanArgs(args[1:4])
		if err != nil {
			return false, err
		}
		locate := func(s text.Span) bool {
			return m.Unify(args[1], term.Int(s.Before)) && m.Unify(args[2], term.Int(s.Length)) &&
				m.Unify(args[3], term.Int(s.After))
		}
		x := indexText(m, whole)
		if term.IsVar(args[4]) {
			return eachSpan(m, x.Spans(want), func(s text.Span) bool {
				_, part, _ := x.Cut(s)
				m.Charge(len(part) / 2)
				return locate(s) && m.Unify(args[4], form(part))
			})
		}
		part, err := atomicText(kind, args[4])
		if err != nil {
			return false, err
		}
		m.Charge(len(whole) / 8)
		return eachSpan(m, x.Occurrences(part, want), locate)
	}
}

func stringCode(m *machine.Machine, args []term.Term) (bool, error) {
	n, err := naturalArg(args[0])
	if err != nil {
		return false, err
	}
	s, err := anyText(args[1])
	x := indexText(m, s)
	if err != nil || n == 0 || n > int64(x.Len()) {
		return false, err
	}
	_, character, _ := x.Cut(text.Span{Before: int(n - 1), Length: 1})
	r, _ := text.Single(character)
	return m.Unify(args[2], text.CodeOf(r)), nil
}

func joinAtomics(m *machine.Machine, list term.Term, separator string) (string, error) {
	items, err := term.Slice(list)
	if err != nil {
		return "", err
	}
	parts, size := make([]string, len(items)), 0
	for i, item := range items {
		if parts[i], err = atomicText("text", item); err != nil {
			return "", err
		}
		size += len(parts[i]) + len(separator)
	}
	m.Charge(len(items) * itemCost)
	if err := m.Reserve(int64(size), 1); err != nil {
		return "", err
	}
	return strings.Join(parts, separator), nil
}

func joinOrSplit(m *machine.Machine, args []term.Term) (bool, error) {
	separator, err := atomicText("text", args[1])
	if err != nil {
		return false, err
	}
	if term.IsVar(args[2]) || term.Ground(args[0]) {
		s, err := joinAtomics(m, args[0], separator)
		return err == nil && m.Unify(args[2], text.Atom(s)), err
	}
	if separator == "" {
		return false, term.DomainError("non_empty_atom", args[1]).Advise(words.New("to split an atom into characters, use atom_chars/2"))
	}
	whole, err := atomicText("text", args[2])
	if err == nil {
		err = m.Reserve(int64(strings.Count(whole, separator)), listCellBytes)
	}
	return err == nil && m.Unify(args[0], listOfTexts(strings.Split(whole, separator), text.Atom)), err
}

func splitString(m *machine.Machine, args []term.Term) (bool, error) {
	var texts [3]string
	for i := range texts {
		var err error
		if texts[i], err = anyText(args[i]); err != nil {
			return false, err
		}
	}
	// At worst every character ends a field.
	if err := m.Reserve(int64(utf8.RuneCountInString(texts[0])), listCellBytes); err != nil {
		return false, err
	}
	return m.Unify(args[3], listOfTexts(text.Split(texts[0], texts[1], texts[2]), text.String)), nil
}

func normalizeSpace(m *machine.Machine, args []term.Term) (bool, error) {
	s, err := anyText(args[1])
	if err != nil {
		return false, err
	}
	tidy := strings.Join(strings.Fields(s), " ")
	m.Charge(len(s))
	return m.Call(term.Make("format", args[0], term.String("~w"), term.List(term.String(tidy))))
}

func listOfTexts(texts []string, form text.Form) term.Term {
	items := make([]term.Term, len(texts))
	for i, s := range texts {
		items[i] = form(s)
	}
	return term.List(items...)
}
