package stream

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Properties returns what stream_property/2 says of s. It never waits for input.
func (s *Stream) Properties() (all []term.Term) {
	add := func(name, value string) { all = append(all, term.Make(name, term.Intern(value))) }
	add("mode", string(s.Mode))
	if s.Mode == Read {
		all = append(all, term.Intern("input"))
		add("end_of_stream", s.position())
		if s.FailAtEnd {
			add("eof_action", "error")
		} else {
			add("eof_action", "eof_code")
		}
	} else {
		all = append(all, term.Intern("output"))
	}
	if s.Alias != nil {
		add("alias", s.Alias.Name)
	}
	if s.Path != "" {
		add("file_name", s.Path)
	}
	if s.Binary {
		add("type", "binary")
	} else {
		add("type", "text")
	}
	add("reposition", "false")
	return all
}

func (s *Stream) position() string {
	if s.pastEnd {
		return "past"
	}
	if !s.Standard() {
		_, _ = s.Peek() // it cannot fail on a text in memory
	}
	if s.endPending {
		return "at"
	}
	return "not"
}
