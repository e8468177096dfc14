package steps

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// maxIndent is the level from which ports are indented no further; the number still tells the level.
const maxIndent = 16

// Ports prints Byrd's ports, with the program's output between the call that
// wrote it and the port by which that call is left.
func Ports(p *Printer, s Step) error {
	indent := ""
	for _, port := range s.Ports(termWidth) {
		indent = strings.Repeat("  ", min(max(port.Level-1, 0), maxIndent))
		if port.Name != "Call" && port.Name != "Redo" {
			p.output(indent, s)
			s.output = ""
		}
		p.linef("%s%s: (%d) %s", indent, port.Name, port.Level, port.Goal)
	}
	p.output(indent, s)
	if s.Kind == engine.Loop {
		p.linef("%s", loopSentence(s, ""))
	} else if s.Kind == engine.Restart || s.Kind == engine.Abandon && s.Node.Status() == engine.Flounder {
		p.linef("%s", s.Sentence())
	}
	p.results("", s)
	return nil
}
