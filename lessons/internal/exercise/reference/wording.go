package reference

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// lineIn words a line's number, with its file unless that is the only one of the student's.
func (s *Suite) lineIn(p *engine.Program, at engine.Position) string {
	const givenAndOwn = 2
	switch {
	case at.File == s.givenFile():
		return fmt.Sprintf("%d of the given clauses", at.Line)
	case len(p.Sources()) > givenAndOwn:
		return fmt.Sprintf("%d of %s", at.Line, at.File)
	}
	return strconv.Itoa(at.Line)
}

// singleton points at the first variable that occurs once in a clause of the student's, or returns "".
func (s *Suite) singleton(p *engine.Program) string {
	for _, d := range p.Diagnostics() {
		if d.Warning && d.Code == "singleton" && d.File != s.givenFile() {
			return fmt.Sprintf("At line %s, %s", s.lineIn(p, d.Position), wording.Sentence(wording.Clip(d.Message)))
		}
	}
	return ""
}

// Summary returns the first few answers, indented, on as many lines as a narrow screen needs.
func (t Test) Summary(ordered bool) string {
	const shown, width = 6, 40
	var texts []string
	seen := map[string]bool{}
	for _, a := range t.Answers {
		if text := a.String(); ordered || !seen[text] {
			seen[text], texts = true, append(texts, wording.Clip(text))
		}
	}
	if len(texts) == 0 {
		return "   false"
	} else if len(texts) > shown {
		texts = append(texts[:shown], "…")
	}
	if line := strings.Join(texts, " ; "); len(line) <= width {
		return "   " + line
	}
	return "   " + strings.Join(texts, " ;\n   ")
}

func quote(a engine.Answer) string { return wording.Quote(a.String()) }
