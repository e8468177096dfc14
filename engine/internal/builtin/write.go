package builtin

import (
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Writing terms", onStreams(textOutput, []streamBuiltin{{
		name: "write", modes: "@Term", iso: true, run: writing(plainText),
		doc: "Writes Term, with operators and without quotes.", example: "write('A'+1)",
	}, {
		name: "writeln", modes: "@Term", doc: "Writes Term as write/1 does, and ends the line.", example: "writeln(hello)",
		run: writing(func(m *machine.Machine, args []term.Term) (string, error) {
			line, err := plainText(m, args)
			return line + "\n", err
		}),
	}, {
		name: "writeq", modes: "@Term", iso: true, run: writing(quotedText),
		doc: "Writes Term with the quotes that are needed to read it back.", example: "writeq('A'+1)",
	}, {
		name: "print", modes: "@Term", run: writing(quotedText), doc: "Writes Term as writeq/1 does.", example: "print('A'+1)",
	}, {
		name: "write_canonical", modes: "@Term", iso: true,
		doc: "Writes Term with quotes and without operators.", example: "write_canonical(1+2*'A')",
		run: writing(func(m *machine.Machine, args []term.Term) (string, error) { return format.Canonical(m, args[0]) }),
	}, {
		name: "display", modes: "@Term", doc: "Writes Term without operators, which shows its structure.", example: "display(1+2*3)",
		run: writing(func(m *machine.Machine, args []term.Term) (string, error) {
			style := format.Quoted(m)
			style.IgnoreOps = true
			return format.Term(m, args[0], style)
		}),
	}, {
		name: "write_term", modes: "@Term, +Options", iso: true, example: "write_term('A'+1, [quoted(true), ignore_ops(true)])",
		doc: "Writes Term with the options quoted, ignore_ops, numbervars, max_depth, priority, spacing, variable_names, fullstop and nl.",
		run: writing(func(m *machine.Machine, args []term.Term) (string, error) {
			return format.WithOptions(m, args[0], args[1])
		}),
	}}))
	register("Writing characters", append(onStreams(textOutput, []streamBuiltin{{
		name: "nl", iso: true, doc: "Ends the line.", example: "nl",
		run: writing(func(*machine.Machine, []term.Term) (string, error) { return "\n", nil }),
	}, {
		name: "tab", modes: "+Count", run: writing(spaces), doc: "Writes Count spaces. Count may be an expression.", example: "tab(2), write(a)",
	}, {
		name: "put_char", modes: "+Char", iso: true, run: writingCharacter(text.Char), doc: "Writes a character.", example: "put_char(a)",
	}, {
		name: "put_code", modes: "+Code", iso: true, run: writingCharacter(text.Code),
		doc: "Writes the character that has this code.", example: "put_code(97)",
	}, {
		name: "put", modes: "+Char", run: writingCharacter(charOrCode), doc: "Writes a character, given as itself or by its code.", example: "put(97)",
	}}), onStreams(binaryOutput, []streamBuiltin{{
		name: "put_byte", modes: "+Byte", iso: true, run: writing(byteText),
		doc: "Writes a byte to a binary stream.", example: "catch(put_byte(97), error(E, _), true)",
	}})...))
}

// writing makes a built-in that writes the text of its arguments.
func writing(textOf func(*machine.Machine, []term.Term) (string, error)) streamAction {
	return func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
		written, err := textOf(m, args)
		if err != nil {
			return false, err
		}
		return true, s.Put(written)
	}
}

func writingCharacter(character func(term.Term) (rune, error)) streamAction {
	return writing(func(_ *machine.Machine, args []term.Term) (string, error) {
		r, err := character(args[0])
		return string(r), err
	})
}

func plainText(m *machine.Machine, args []term.Term) (string, error) {
	return format.Term(m, args[0], format.Plain(m))
}

func quotedText(m *machine.Machine, args []term.Term) (string, error) {
	return format.Term(m, args[0], format.Quoted(m))
}

func charOrCode(t term.Term) (rune, error) {
	if term.IsInteger(term.Deref(t)) {
		return text.Code(t)
	}
	return text.Char(t)
}

func byteText(_ *machine.Machine, args []term.Term) (string, error) {
	n, ok := term.Deref(args[0]).(term.Int)
	if !ok || n < 0 || n > 255 {
		return "", mistyped("byte", args[0])
	}
	return string([]byte{byte(n)}), nil
}

func spaces(m *machine.Machine, args []term.Term) (string, error) {
	value, err := eval(m, args[0])
	if err != nil {
		return "", err
	}
	count, err := integerArg(value)
	if err != nil || count <= 0 {
		return "", err
	}
	if err := m.Reserve(count, utf8.UTFMax); err != nil {
		return "", err
	}
	return strings.Repeat(" ", int(count)), nil
}
