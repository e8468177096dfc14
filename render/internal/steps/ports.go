package steps

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxIndent is the level from which ports are indented no further; the number still tells the level.
const maxIndent = 16

// Ports prints Byrd's ports, with the program's output between the call that
// wrote it and the port by which that call is left.
func Ports(p *Printer, s Step) error {
	indent := ""
	for _, port := range s.Ports(termWidth) {
		if !p.shows(port.Predicate) {
			continue
		}
		indent = strings.Repeat("  ", min(max(port.Level-1, 0), maxIndent))
		if port.Name != "Call" && port.Name != "Redo" {
			p.output(indent, s)
			s.output = ""
		}
		p.line(fmt.Sprintf("%s%s: (%d) %s", indent, port.Name, port.Level, p.words.Term(words.Term(port.Goal))))
	}
	p.output(indent, s)
	if s.Kind == engine.Loop {
		w, _ := s.Node.Loop()
		p.say("", s.LoopWords(words.Verbatim(words.Term(w.Earlier))))
	} else if s.Kind == engine.Restart || s.Kind == engine.Abandon && s.Node.Status() == engine.Flounder {
		p.say("", s.Words())
	}
	p.results("", s)
	return nil
}

// shows reports whether the ports of a predicate are wanted.
func (p *Printer) shows(predicate string) bool {
	name := predicate[:max(0, strings.LastIndexByte(predicate, '/'))]
	return len(p.only) == 0 || slices.Contains(p.only, predicate) || slices.Contains(p.only, name)
}
