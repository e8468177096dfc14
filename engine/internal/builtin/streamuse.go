package builtin

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A streamBuiltin is a pair of built-ins: one that uses the current stream, and
// one that takes a stream before its other arguments.
type streamBuiltin struct {
	name, modes, doc, example string
	iso                       bool
	run                       streamAction
}

type streamAction func(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error)

// A streamUse is what a built-in needs of its stream.
type streamUse struct {
	input        bool
	text, binary bool // the types that it accepts
}

var (
	textInput    = streamUse{input: true, text: true}
	binaryInput  = streamUse{input: true, binary: true}
	anyInput     = streamUse{input: true, text: true, binary: true}
	textOutput   = streamUse{text: true}
	binaryOutput = streamUse{binary: true}
	anyOutput    = streamUse{text: true, binary: true}
)

// find returns the stream that name names, or the current one if name is nil.
func (u streamUse) find(m *machine.Machine, name term.Term) (s *stream.Stream, err error) {
	table := stream.Of(m)
	switch {
	case name == nil && u.input:
		s = table.Input()
	case name == nil:
		s = table.Output()
	case u.input:
		s, err = table.Source(name)
	default:
		s, err = table.Sink(name)
	}
	switch {
	case err != nil:
		return nil, err
	case s.Binary && !u.binary:
		return nil, term.PermissionError(u.direction(), "binary_stream", s.Term())
	case !s.Binary && !u.text:
		return nil, term.PermissionError(u.direction(), "text_stream", s.Term())
	}
	return s, nil
}

func (u streamUse) direction() string {
	if u.input {
		return "input"
	}
	return "output"
}

// current makes a built-in that acts on the current stream.
func (u streamUse) current(act streamAction) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		s, err := u.find(m, nil)
		if err != nil {
			return false, err
		}
		return act(m, s, args)
	}
}

// named makes a built-in that acts on the stream of its first argument.
func (u streamUse) named(act streamAction) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		s, err := u.find(m, args[0])
		if err != nil {
			return false, err
		}
		return act(m, s, args[1:])
	}
}

// onStreams returns both built-ins of each pair. The examples of those that
// read are for the one that takes a stream, S, which is given a text.
func onStreams(use streamUse, pairs []streamBuiltin) (entries []machine.Builtin) {
	for _, p := range pairs {
		short := machine.Builtin{
			Name: p.name, Modes: p.modes, Doc: p.doc, Example: p.example, ISO: p.iso, Class: machine.Output, Run: use.current(p.run),
		}
		if use.input {
			short.Class = machine.Effect
		}
		long := short
		long.Modes, long.Run = strings.TrimSuffix("+Stream, "+p.modes, ", "), use.named(p.run)
		long.Doc += " It uses Stream, not the current " + use.direction() + "."
		switch {
		case use.input:
			short.Example = strings.NewReplacer(p.name+"(S, ", "set_input(S), "+p.name+"(", p.name+"(S)", "set_input(S), "+p.name).Replace(p.example)
		case p.modes == "":
			long.Example += "(user_output)"
		default:
			long.Example = strings.Replace(p.example, p.name+"(", p.name+"(user_output, ", 1)
		}
		entries = append(entries, short, long)
	}
	return entries
}
