package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	input, output := (*stream.Table).Input, (*stream.Table).Output
	entries := []machine.Builtin{{
		Name: "open", Modes: "+File, +Mode, -Stream", ISO: true, Example: "catch(open('data.txt', read, S), error(E, _), true)",
		Doc: "Opens a file to read, write or append. It needs --allow-files.",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return openFile(m, []term.Term{args[0], args[1], args[2], term.Nil})
		},
	}, {
		Name: "open", Modes: "+File, +Mode, -Stream, +Options", ISO: true, Run: openFile,
		Doc: "Opens a file, with the options alias, type and eof_action.", Example: "catch(open('data.txt', read, _, [alias(data)]), error(E, _), true)",
	}, {
		Name: "open_string", Modes: "+Text, -Stream", Doc: "Opens a stream that reads Text.", Example: `open_string("a.", S), read(S, T)`,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			content, err := text.Of(args[0])
			return err == nil && m.Unify(args[1], stream.Of(m).OpenText(content).Term()), err
		},
	}, {
		Name: "close", Modes: "+Stream", ISO: true, Run: closeStream, Doc: "Closes a stream.", Example: `open_string("", S), close(S)`,
	}, {
		Name: "close", Modes: "+Stream, +Options", ISO: true, Run: closeStream,
		Doc: "Closes a stream. The options are ignored.", Example: `open_string("", S), close(S, [])`,
	}, {
		Name: "exists_file", Modes: "+File", Doc: "File is an ordinary file. It needs --allow-files.",
		Example: "catch(exists_file('data.txt'), error(E, _), true)",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			path, err := pathArg(args[0])
			if err != nil {
				return false, err
			}
			return stream.Of(m).Exists(path)
		},
	}, {
		Name: "current_input", Modes: "-Stream", ISO: true, Run: currentStream(input), Doc: "Stream is the current input.", Example: "current_input(S)",
	}, {
		Name: "current_output", Modes: "-Stream", ISO: true, Run: currentStream(output), Doc: "Stream is the current output.", Example: "current_output(S)",
	}, {
		Name: "set_input", Modes: "+Stream", ISO: true, Run: anyInput.named(selectStream),
		Doc: "Makes Stream the current input.", Example: `open_string("a.", S), set_input(S), read(T)`,
	}, {
		Name: "set_output", Modes: "+Stream", ISO: true, Run: anyOutput.named(selectStream),
		Doc: "Makes Stream the current output.", Example: "set_output(user_error), write(a)",
	}, {
		Name: "is_stream", Modes: "@Term", Doc: "Term names an open stream.", Example: "is_stream(user_input)",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			s, _ := stream.Of(m).Find(args[0])
			return s != nil, nil
		},
	}, {
		Name: "stream_property", Modes: "?Stream, ?Property", ISO: true, Run: streamProperty,
		Doc: "Stream is open and has Property.", Example: "stream_property(S, alias(user_error))",
	}, {
		Name: "see", Modes: "+File", Run: switchTo(stream.Read, anyInput),
		Doc: "Makes a file or a stream the current input, and opens it if need be.", Example: "see(user)",
	}, {
		Name: "tell", Modes: "+File", Run: switchTo(stream.Write, anyOutput),
		Doc: "Makes a file or a stream the current output, and opens it if need be.", Example: "tell(user)",
	}, {
		Name: "append", Modes: "+File", Run: switchTo(stream.Append, anyOutput),
		Doc: "Is tell/1, but writes after what the file holds.", Example: "append(user)",
	}, {
		Name: "seeing", Modes: "-Stream", Run: anyInput.current(edinburghName), Doc: "Stream is the current input, or user.", Example: "seeing(S)",
	}, {
		Name: "telling", Modes: "-Stream", Run: anyOutput.current(edinburghName), Doc: "Stream is the current output, or user.", Example: "telling(S)",
	}, {
		Name: "seen", Run: anyInput.current(closeCurrent), Doc: "Closes the current input.", Example: "seen",
	}, {
		Name: "told", Run: anyOutput.current(closeCurrent), Doc: "Closes the current output.", Example: "told",
	}}
	for i := range entries {
		entries[i].Class = machine.Effect
	}
	flush := func(m *machine.Machine, _ *stream.Stream, _ []term.Term) (bool, error) {
		return true, stream.Of(m).Flush()
	}
	register("Streams", slices.Concat(entries, onStreams(anyOutput, []streamBuiltin{{
		name: "flush_output", iso: true, run: flush, doc: "Shows at once what has been written.", example: "flush_output",
	}}), []machine.Builtin{{
		Name: "ttyflush", Class: machine.Output, Run: anyOutput.current(flush), Doc: "Is flush_output/0.", Example: "ttyflush",
	}, {
		Name: "prompt", Modes: "-Old, +New", Class: machine.Output, Example: "prompt(Old, '> ')",
		Doc: "Does nothing, as reading shows no prompt. Old is the empty atom.",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return m.Unify(args[0], term.Intern("")), nil
		},
	}}))
}

func pathArg(t term.Term) (string, error) {
	if term.IsVar(t) {
		return "", term.InstantiationError()
	}
	path, err := text.Of(t)
	if err != nil {
		return "", term.DomainError("source_sink", t)
	}
	return path, nil
}

func openFile(m *machine.Machine, args []term.Term) (bool, error) {
	path, err := pathArg(args[0])
	if err != nil {
		return false, err
	}
	name, err := atomArg(args[1])
	if err != nil {
		return false, err
	}
	mode := stream.Mode(name.Name)
	switch {
	case mode != stream.Read && mode != stream.Write && mode != stream.Append:
		return false, term.DomainError("io_mode", name)
	case !term.IsVar(args[2]):
		return false, &term.Error{Formal: term.Make("uninstantiation_error", args[2])}
	}
	var o stream.Options
	err = format.EachOption(args[3], "stream_option", func(name string, value term.Term) (err error) {
		switch name {
		case "alias":
			o.Alias, err = atomArg(value)
		case "type":
			o.Binary = value == term.Intern("binary")
		case "eof_action":
			o.FailAtEnd = value == term.Intern("error")
		}
		return err
	})
	if err != nil {
		return false, err
	}
	s, err := stream.Of(m).Open(path, mode, o)
	return err == nil && m.Unify(args[2], s.Term()), err
}

func closeStream(m *machine.Machine, args []term.Term) (bool, error) {
	s, err := stream.Of(m).Find(args[0])
	if err != nil {
		return false, err
	}
	return closeCurrent(m, s, nil)
}

func closeCurrent(m *machine.Machine, s *stream.Stream, _ []term.Term) (bool, error) {
	return true, stream.Of(m).Close(s)
}

func selectStream(m *machine.Machine, s *stream.Stream, _ []term.Term) (bool, error) {
	stream.Of(m).Select(s)
	return true, nil
}

func currentStream(current func(*stream.Table) *stream.Stream) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		table := stream.Of(m)
		if term.IsVar(args[0]) {
			return m.Unify(args[0], current(table).Term()), nil
		}
		s, err := table.Find(args[0])
		return s == current(table), err
	}
}

func edinburghName(m *machine.Machine, s *stream.Stream, args []term.Term) (bool, error) {
	if s.Standard() && s != stream.Of(m).Error() {
		return m.Unify(args[0], term.Intern("user")), nil
	}
	return m.Unify(args[0], s.Term()), nil
}

// switchTo makes see/1 and its kin, to which a file's name also names its open stream.
func switchTo(mode stream.Mode, use streamUse) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		s, err := use.find(m, args[0])
		if err == nil {
			return selectStream(m, s, nil)
		}
		table := stream.Of(m)
		path, isPath := text.Atomic(args[0])
		if named, _ := table.Find(args[0]); named != nil || !isPath {
			return false, err
		}
		for _, s := range table.All() {
			if s.Path != "" && s.Path == path && (s.Mode == stream.Read) == use.input {
				return selectStream(m, s, nil)
			}
		}
		if s, err = table.Open(path, mode, stream.Options{}); err != nil {
			return false, err
		}
		return selectStream(m, s, nil)
	}
}

func streamProperty(m *machine.Machine, args []term.Term) (bool, error) {
	table := stream.Of(m)
	streams, name := table.All(), args[0]
	if !term.IsVar(name) {
		s, err := table.Find(name)
		if err != nil {
			return false, err
		}
		streams, name = []*stream.Stream{s}, s.Term()
	}
	var pairs []term.Term
	for _, s := range streams {
		for _, property := range s.Properties() {
			pairs = append(pairs, term.New(term.Minus, s.Term(), property))
		}
	}
	return oneOf(m, term.New(term.Minus, name, args[1]), pairs)
}
