// Package wording makes the arguments of a message from texts that may be of any
// length: what a student typed, and what a program printed.
package wording

import (
	"regexp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// The bounds on what is quoted, in characters and in lines.
const (
	maxWidth = 160
	maxLines = 60
)

var lineEnd = regexp.MustCompile(`\s*\n\s*`)

func oneLine(text string) string { return lineEnd.ReplaceAllString(strings.TrimSpace(text), " ") }

func shorten(line string) string {
	count := 0
	for i := range line {
		if count++; count > maxWidth {
			return line[:i] + "…"
		}
	}
	return line
}

// Clip puts a text on one line, and shortens it.
func Clip(text string) string { return shorten(oneLine(text)) }

// Block sets some lines apart as code, and shortens them.
func Block(texts ...string) words.Message {
	lines := strings.Split(strings.Trim(strings.Join(texts, "\n"), "\n"), "\n")
	if len(lines) > maxLines {
		lines = append(lines[:maxLines], "…")
	}
	for i, line := range lines {
		lines[i] = shorten(line)
	}
	return words.Verbatim(words.Block(strings.Join(lines, "\n")))
}

// Quote marks a text as code in a sentence, and shortens it.
func Quote(text string) words.Code { return words.Code(Clip(text)) }

// Term is [Quote] for a term that needs no marks around it.
func Term(text string) words.Term { return words.Term(Clip(text)) }

// Query returns a query without its prompt and its final stop.
func Query(query string) string {
	return oneLine(strings.TrimRight(strings.TrimPrefix(strings.TrimSpace(query), "?-"), ".;"))
}
