package builtin

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var endCapture = term.Intern("$end_output_to")

func init() {
	register("Formatted output", []machine.Builtin{{
		Name: "format", Modes: "+Template", Class: machine.Output, Run: textOutput.current(formatOn),
		Doc: "Is format/2 with no arguments.", Example: `format("one~ntwo~n")`,
	}, {
		Name: "format", Modes: "+Template, +Arguments", Class: machine.Output, Run: callingGoals(textOutput.current(formatOn)),
		Doc: "Writes Template with its directives replaced: ~w writes an argument, ~q quotes it, ~a takes an atom, ~s a text, ~d an integer, " +
			"~2f a number to two decimals, ~c a code, ~@ what a goal writes; ~n ends the line; ~t marks where to pad up to a column stop, ~20| or ~8+.",
		Example: `format("~w~t~10|~2f~n", [pi, 3.14159])`,
	}, {
		Name: "format", Modes: "+Sink, +Template, +Arguments", Class: machine.Output, Run: callingGoals(formatTo),
		Doc: "Is format/2 to a stream, or into atom(A), string(S), codes(Cs) or chars(Cs).", Example: `format(atom(A), "~w-~w", [a, 1])`,
	}, {
		Name: "ansi_format", Modes: "+Attributes, +Template, +Arguments", Class: machine.Output,
		Doc: "Is format/2. The colours are ignored.", Example: `ansi_format([bold], "~w", [a])`,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return textOutput.current(formatOn)(m, args[1:])
		},
	}, {
		Name: "writef", Modes: "+Template", Class: machine.Output, Run: textOutput.current(writing(writefText)),
		Doc: "Is writef/2 with no arguments.", Example: `writef('a\\nb')`,
	}, {
		Name: "writef", Modes: "+Template, +Arguments", Class: machine.Output, Run: textOutput.current(writing(writefText)),
		Doc: `Writes Template with an argument for each %w or %d, and a new line for each \n or \l.`, Example: "writef('%w and %w', [a, b])",
	}, {
		Name: "with_output_to", Modes: "+Sink, :Goal", Class: machine.Effect, Run: withOutputTo,
		Doc:     "Runs Goal once, and puts what it writes into atom(A), string(S), codes(Cs) or chars(Cs).",
		Example: "with_output_to(atom(A), write(1+2))",
	}, {
		Name: endCapture.Name, Modes: "+Sink", Class: machine.Effect, Run: endOutputTo,
		Doc: "Ends with_output_to/2, which alone calls it.", Example: "with_output_to(atom(A), true)",
	}, {
		Name: "print_message", Modes: "+Kind, +Message", Class: machine.Output, Run: printMessage,
		Doc:     "Writes an error term or format(Template, Arguments) to user_error, unless Kind is silent.",
		Example: `print_message(warning, format("~d left", [3]))`,
	}})
}

// expandFormat takes a template, and perhaps its arguments: a list, or one term that is not.
func expandFormat(m *machine.Machine, args []term.Term, column int) (string, error) {
	template, err := text.Of(args[0])
	if err != nil {
		return "", err
	}
	var items []term.Term
	if len(args) > 1 {
		items = formatItems(args[1])
	}
	expanded, err := format.Expand(m, environment(m), template, items, column)
	m.Charge(itemCost * (len(template) + len(expanded)))
	return expanded, err
}

// callingGoals gives format/2 and format/3 the directive ~@. The goal is called,
// and then the same format, with what the goal wrote in its place.
func callingGoals(run runner) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		ok, err := run(m, args)
		pending, waits := errors.AsType[format.Pending](err)
		if !waits {
			return ok, err
		}
		last, written := len(args)-1, m.New()
		items := formatItems(args[last])
		at := len(items) - 1 - pending.Later
		capture := term.Make("findall", written, term.Make("with_output_to", term.Make("string", written), items[at]), term.List(written))
		items[at] = term.New(format.Written, written)
		return m.Call(term.New(term.Comma, capture, term.Make("format", append(slices.Clone(args[:last]), term.List(items...))...)))
	}
}

func formatItems(arguments term.Term) []term.Term {
	if list, tail := term.Items(arguments); tail == term.Nil {
		return list
	}
	return []term.Term{arguments}
}

func formatOn(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	expanded, err := expandFormat(m, args, s.Column())
	return true, cmp.Or(s.Put(expanded), err)
}

func formatTo(m *machine.Machine, args []term.Term) (bool, error) {
	form, result := textSink(args[0])
	if form == nil {
		return textOutput.named(formatOn)(m, args)
	}
	expanded, err := expandFormat(m, args[1:], 0)
	if err != nil {
		return false, err
	}
	return fillSink(m, form, result, expanded)
}

// textSink takes apart a term such as atom(A), into a form and the place for
// the result. The form is nil for any other term.
func textSink(sink term.Term) (text.Form, term.Term) {
	c, ok := term.Deref(sink).(*term.Compound)
	if !ok {
		return nil, nil
	}
	form := map[string]text.Form{"atom": text.Atom, "string": text.String, "codes": text.Codes, "chars": text.Chars}[c.Name.Name]
	switch {
	case len(c.Args) == 1:
		return form, c.Args[0]
	case len(c.Args) == 2 && (c.Name.Name == "codes" || c.Name.Name == "chars"):
		return func(s string) term.Term {
			items, _ := term.Items(form(s))
			return term.PartialList(items, c.Args[1])
		}, c.Args[0]
	}
	return nil, nil
}

func fillSink(m *machine.Machine, form text.Form, result term.Term, written string) (bool, error) {
	if err := reserveText(m, form, written); err != nil {
		return false, err
	}
	return m.Unify(result, form(written)), nil
}

// reserveText makes room for a text in a form that is a list.
func reserveText(m *machine.Machine, form text.Form, s string) error {
	if is[*term.Compound](form("a")) {
		return m.Reserve(int64(len(s)), listCellBytes)
	}
	return nil
}

func withOutputTo(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[0]) || term.IsVar(args[1]) {
		return false, term.InstantiationError()
	}
	if form, _ := textSink(args[0]); form == nil {
		return false, term.DomainError("output_sink", args[0])
	}
	stream.Of(m).Capture()
	return m.Call(term.New(term.Arrow, args[1], term.New(endCapture, args[0])))
}

func endOutputTo(m *machine.Machine, args []term.Term) (bool, error) {
	form, result := textSink(args[0])
	written, ok := stream.Of(m).Release()
	if !ok || form == nil {
		return false, nil
	}
	return fillSink(m, form, result, written)
}

func writefText(m *machine.Machine, args []term.Term) (string, error) {
	template, err := text.Of(args[0])
	if err != nil {
		return "", err
	}
	var items []term.Term
	if len(args) > 1 {
		if items, err = term.Slice(args[1]); err != nil {
			return "", err
		}
	}
	// writef is lenient: a directive with no argument stays, and spare arguments are dropped.
	var translated strings.Builder
	used := 0
	for rest := template; rest != ""; {
		directive := map[string]string{"%w": "~w", "%d": "~w", "%p": "~p", "%s": "~s"}[rest[:min(2, len(rest))]]
		switch {
		case directive != "" && used < len(items):
			translated.WriteString(directive)
			rest, used = rest[2:], used+1
		case strings.HasPrefix(rest, `\n`) || strings.HasPrefix(rest, `\l`):
			translated.WriteString("~n")
			rest = rest[2:]
		default:
			translated.WriteString(strings.ReplaceAll(rest[:1], "~", "~~"))
			rest = rest[1:]
		}
	}
	return format.Expand(m, environment(m), translated.String(), items[:used], 0)
}

func printMessage(m *machine.Machine, args []term.Term) (bool, error) {
	kind, _, _ := term.Callable(args[0])
	if kind == nil {
		return false, mistyped("callable", args[0])
	}
	if kind.Name == "silent" {
		return true, nil
	}
	var line string
	var err error
	if parts, ok := term.Match(args[1], term.Intern("format"), 2); ok {
		line, err = expandFormat(m, parts, 0)
	} else if _, ok := term.Match(args[1], term.Intern("error"), 2); ok {
		fault := &machine.Fault{Ball: term.Deref(args[1])}
		line = message.Fault(m.DB, fault, message.FaultWriter(m.DB, fault)).String()
	} else {
		line, err = quotedText(m, args[1:])
	}
	if err != nil {
		return false, err
	}
	s := stream.Of(m).Error()
	prefix := cmp.Or(map[string]string{"error": "ERROR: ", "warning": "Warning: "}[kind.Name], "% ")
	if s.Column() > 0 {
		prefix = "\n" + prefix
	}
	return true, s.Put(prefix + line + "\n")
}
