package reference

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// The bounds on what feedback quotes of a program, in characters and in lines.
const (
	quoteWidth  = 200
	detailLines = 60
)

func clip(text string) string {
	count := 0
	for i := range text {
		if count++; count > quoteWidth {
			return text[:i] + "…"
		}
	}
	return text
}

func clipLines(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	if len(lines) > detailLines {
		lines = append(lines[:detailLines], "…")
	}
	for i, line := range lines {
		lines[i] = clip(line)
	}
	return strings.Join(lines, "\n")
}

// lineIn words a line's number, with its file if the program has loaded others.
func lineIn(p *engine.Program, at engine.Position) string {
	const givenAndOwn = 2
	if len(p.Sources()) > givenAndOwn {
		return fmt.Sprintf("%d of %s", at.Line, at.File)
	}
	return strconv.Itoa(at.Line)
}

// sentence ends a message with one mark.
func sentence(message string) string {
	if message = clip(strings.TrimSpace(message)); strings.HasSuffix(message, ".") || strings.HasSuffix(message, "?") {
		return message
	}
	return message + "."
}

// bare returns a query on one line, without its prompt and its final stop.
func bare(query string) string {
	query = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(query), "?-"))
	return strings.ReplaceAll(strings.TrimRight(query, ".;"), "\n", " ")
}

// Summary returns the first few answers, as a top level prints them.
func (t Test) Summary(ordered bool) string {
	const shown = 6
	var texts []string
	seen := map[string]bool{}
	for _, a := range t.Answers {
		if text := a.String(); ordered || !seen[text] {
			seen[text], texts = true, append(texts, clip(text))
		}
	}
	if len(texts) == 0 {
		return "false"
	} else if len(texts) > shown {
		texts = append(texts[:shown], "…")
	}
	return strings.Join(texts, " ; ")
}

func quote(a engine.Answer) string { return clip(a.String()) }
