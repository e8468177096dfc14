package builtin

import (
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var endOfFile = term.Intern("end_of_file")

func init() {
	register("Reading terms", onStreams(textInput, []streamBuiltin{{
		name: "read", modes: "-Term", iso: true, example: `open_string("f(X, Y, X).", S), read(S, T)`,
		doc: "Reads a term and its full stop. At the end of the input, Term is end_of_file.",
		run: func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
			return readTerm(m, s, []term.Term{args[0], term.Nil})
		},
	}, {
		name: "read_term", modes: "-Term, +Options", iso: true, run: readTerm,
		doc:     "Reads a term, with the options variable_names, variables and singletons.",
		example: `open_string("f(X, Y).", S), read_term(S, T, [variable_names(Names)])`,
	}}))

	get, peek := (*stream.Stream).Get, (*stream.Stream).Peek
	const ab = `open_string("ab", S), `
	entries := onStreams(textInput, []streamBuiltin{{
		name: "get_char", modes: "-Char", iso: true, run: readingCharacter(get, charOrEnd),
		doc: "Reads a character, or end_of_file.", example: ab + "get_char(S, C)",
	}, {
		name: "peek_char", modes: "-Char", iso: true, run: readingCharacter(peek, charOrEnd),
		doc: "Gives the next character, or end_of_file, and leaves it to be read.", example: ab + "peek_char(S, C)",
	}, {
		name: "get_code", modes: "-Code", iso: true, run: readingCharacter(get, text.CodeOf),
		doc: "Reads the code of a character, or -1 at the end.", example: ab + "get_code(S, C)",
	}, {
		name: "peek_code", modes: "-Code", iso: true, run: readingCharacter(peek, text.CodeOf),
		doc: "Gives the code of the next character, or -1, and leaves it to be read.", example: ab + "peek_code(S, C)",
	}, {
		name: "get0", modes: "-Code", run: readingCharacter(get, text.CodeOf),
		doc: "Reads the code of a character, or -1 at the end.", example: ab + "get0(S, C)",
	}, {
		name: "get", modes: "-Code", run: readingCharacter(getVisible, text.CodeOf),
		doc: "Reads the code of the next character that is not blank.", example: `open_string("  a", S), get(S, C)`,
	}, {
		name: "skip", modes: "+Char", run: skipPast,
		doc: "Reads up to and including a character.", example: ab + "skip(S, a), get_char(S, C)",
	}})
	entries = append(entries, onStreams(binaryInput, []streamBuiltin{{
		name: "get_byte", modes: "-Byte", iso: true, run: readingCharacter(get, text.CodeOf),
		doc: "Reads a byte of a binary stream, or -1 at the end.", example: ab + "catch((get_byte(S, B)), error(E, _), true)",
	}, {
		name: "peek_byte", modes: "-Byte", iso: true, run: readingCharacter(peek, text.CodeOf),
		doc: "Gives the next byte of a binary stream, or -1, and leaves it to be read.", example: ab + "catch((peek_byte(S, B)), error(E, _), true)",
	}})...)
	entries = append(entries, onStreams(anyInput, []streamBuiltin{{
		name: "at_end_of_stream", iso: true, doc: "Nothing is left to read.", example: `open_string("", S), at_end_of_stream(S)`,
		run: func(_ *machine.Machine, s *stream.Stream, _ []term.Term) (bool, error) {
			r, err := s.Peek()
			return r == stream.End, err
		},
	}})...)
	register("Reading characters", append(entries, []machine.Builtin{{
		Name: "get_single_char", Modes: "-Code", Class: machine.Effect, Run: textInput.current(readingCharacter(getKey, text.CodeOf)),
		Doc: "Reads a line, and gives the code of its first character that is not blank.", Example: ab + "set_input(S), get_single_char(C)",
	}, {
		Name: "read_line_to_string", Modes: "+Stream, -String", Class: machine.Effect, Run: textInput.named(readingLine(text.String)),
		Doc: "Reads a line, without its end. At the end of the input, String is end_of_file.", Example: ab + "read_line_to_string(S, Line)",
	}, {
		Name: "read_line_to_codes", Modes: "+Stream, -Codes", Class: machine.Effect, Run: textInput.named(readingLine(text.Codes)),
		Doc: "Reads a line, without its end. At the end of the input, Codes is end_of_file.", Example: ab + "read_line_to_codes(S, Line)",
	}, {
		Name: "read_stream_to_codes", Modes: "+Stream, -Codes", Class: machine.Effect, Run: anyInput.named(readRest),
		Doc: "Reads all that is left.", Example: ab + "read_stream_to_codes(S, Codes)",
	}, {
		Name: "read_string", Modes: "+Stream, ?Length, -String", Class: machine.Effect, Run: anyInput.named(readCounted),
		Doc: "Reads Length characters, or all that are left.", Example: ab + "read_string(S, N, Text)",
	}, {
		Name: "read_string", Modes: "+Stream, +Separators, +Padding, -Separator, -String", Class: machine.Effect, Run: textInput.named(readField),
		Doc:     "Reads up to one of the Separators, whose code it gives, and strips Padding from both ends.",
		Example: `open_string(" a, b", S), read_string(S, ",", " ", Code, Text)`,
	}}...))
}

// deliver unifies want with what was read, and says so in a recorded run.
func deliver(m *machine.Machine, s *stream.Stream, want, got term.Term, atEnd bool, names func(*term.Var) string) bool {
	ok := m.Unify(want, got)
	if !m.Remarking() {
		return ok
	}
	style := format.Quoted(m)
	style.Width, style.VarName = 60, names
	switch shown := words.Term(syntax.Format(got, style)); {
	case atEnd && ok:
		m.Remark = words.New("The input is at its end, so it gives %s.", shown)
	case atEnd:
		m.Remark = words.New("The input is at its end, so it gives %s, which does not match, so this branch fails.", shown)
	case ok:
		m.Remark = words.New("The input gives %s.", shown)
	default:
		m.Remark = words.New("The input gives %s, which does not match, so this branch fails.", shown)
	}
	if atEnd && s.Standard() && m.Settings.Input == nil && m.Settings.InputText == "" {
		m.Remark = words.Sentences(m.Remark, words.Advised(words.Message{}, words.Input))
	}
	return ok
}

func readTerm(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	// A faulty list of options must not cost any input.
	if err := format.EachOption(args[1], "read_option", func(string, term.Term) error { return nil }); err != nil {
		return false, err
	}
	sentence, err := s.Sentence()
	if err != nil {
		return false, err
	}
	atEnd := sentence == nil
	if atEnd {
		sentence = &syntax.Sentence{Term: endOfFile}
	}
	var named, singletons, variables []term.Term
	names := map[*term.Var]string{}
	for _, v := range term.Variables(sentence.Term) {
		variables, names[v] = append(variables, v), "_"
	}
	for _, v := range sentence.Vars {
		pair := term.New(term.Equals, term.Intern(v.Name), v.Var)
		if named, names[v.Var] = append(named, pair), v.Name; v.Count == 1 {
			singletons = append(singletons, pair)
		}
	}
	results := map[string][]term.Term{"variable_names": named, "singletons": singletons, "variables": variables}
	ok := deliver(m, s, args[0], sentence.Term, atEnd, func(v *term.Var) string { return names[v] })
	err = format.EachOption(args[1], "read_option", func(name string, value term.Term) error {
		if items, known := results[name]; known {
			ok = ok && m.Unify(value, term.List(items...))
		}
		return nil
	})
	return ok, err
}

func charOrEnd(r rune) term.Term {
	if r == stream.End {
		return endOfFile
	}
	return text.CharOf(r)
}

func readingCharacter(next func(*stream.Stream) (rune, error), as func(rune) term.Term) streamAction {
	return func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
		r, err := next(s)
		return err == nil && deliver(m, s, args[0], as(r), r == stream.End, nil), err
	}
}

func getVisible(s *stream.Stream) (rune, error) {
	_, r, err := s.Until(func(r rune) bool { return !unicode.IsSpace(r) })
	return r, err
}

func endsLine(r rune) bool { return r == '\n' }

// getKey stands for a key press where input comes a line at a time.
func getKey(s *stream.Stream) (rune, error) {
	line, last, err := s.Until(endsLine)
	for _, r := range strings.TrimSpace(line) {
		return r, err
	}
	return last, err
}

func skipPast(_ *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	last, err := charOrCode(args[0])
	if err == nil {
		_, _, err = s.Until(func(r rune) bool { return r == last })
	}
	return true, err
}

// deliverText is deliver for a text, which as a list takes a cell for each character.
func deliverText(m *machine.Machine, s *stream.Stream, want term.Term, got string, form text.Form, last rune) (bool, error) {
	if err := reserveText(m, form, got); err != nil {
		return false, err
	}
	return deliver(m, s, want, form(got), got == "" && last == stream.End, nil), nil
}

func readingLine(form text.Form) streamAction {
	return func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
		line, last, err := s.Until(endsLine)
		switch {
		case err != nil:
			return false, err
		case line == "" && last == stream.End:
			return deliver(m, s, args[0], endOfFile, true, nil), nil
		}
		return deliverText(m, s, args[0], strings.TrimSuffix(line, "\r"), form, last)
	}
}

func readRest(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	rest, last, err := s.Until(func(rune) bool { return false })
	if err != nil {
		return false, err
	}
	return deliverText(m, s, args[0], rest, text.Codes, last)
}

func readCounted(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	var limit, count int64 = -1, 0
	if !term.IsVar(args[0]) {
		var err error
		if limit, err = integerArg(args[0]); err != nil || limit <= 0 {
			return err == nil && m.Unify(args[1], term.String("")), err
		}
	}
	got, last, err := s.Until(func(rune) bool { count++; return count == limit })
	if err != nil {
		return false, err
	}
	if last != stream.End {
		got += string(last)
	}
	return (limit > 0 || m.Unify(args[0], term.Int(count))) && deliver(m, s, args[1], term.String(got), count == 0, nil), nil
}

func readField(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	separators, err := text.Of(args[0])
	if err != nil {
		return false, err
	}
	padding, err := text.Of(args[1])
	if err != nil {
		return false, err
	}
	begun := false // padding at the start is skipped even if it is a separator
	field, last, err := s.Until(func(r rune) bool {
		begun = begun || !strings.ContainsRune(padding, r)
		return begun && strings.ContainsRune(separators, r)
	})
	if err != nil {
		return false, err
	}
	got := term.String(strings.Trim(field, padding))
	return m.Unify(args[2], term.Int(last)) && deliver(m, s, args[3], got, field == "" && last == stream.End, nil), nil
}
