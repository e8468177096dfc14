// Package wording fits other texts into questions and feedback: what a student typed,
// what a program printed, and what the engine and semantics say.
package wording

import (
	"regexp"
	"strings"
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

// ClipLines shortens a text and each of its lines.
func ClipLines(text string) string {
	lines := strings.Split(strings.Trim(text, "\n"), "\n")
	if len(lines) > maxLines {
		lines = append(lines[:maxLines], "…")
	}
	for i, line := range lines {
		lines[i] = shorten(line)
	}
	return strings.Join(lines, "\n")
}

// Block indents some lines, which marks them as code among paragraphs.
func Block(lines ...string) string {
	return "    " + strings.ReplaceAll(ClipLines(strings.Join(lines, "\n")), "\n", "\n    ")
}

// Code marks a text as code in a sentence. One that has backquotes of its own stays bare.
func Code(text string) string {
	if text = oneLine(text); strings.Contains(text, "`") {
		return text
	}
	return "`" + text + "`"
}

// Quote is [Code] for a text that may be too long.
func Quote(text string) string { return Code(Clip(text)) }

// Query returns a query without its prompt and its final stop.
func Query(query string) string {
	return oneLine(strings.TrimRight(strings.TrimPrefix(strings.TrimSpace(query), "?-"), ".;"))
}

// Sentence ends a message with one mark.
func Sentence(message string) string {
	if message = strings.TrimSpace(message); strings.HasSuffix(message, ".") || strings.HasSuffix(message, "?") {
		return message
	}
	return message + "."
}

var (
	// unseen finds what a message says of a command's flags, or of the nodes of a tree.
	unseen = regexp.MustCompile(`\s\(--max-\w+(?: raises it)?\)|\sat\snode\s\d+`)
	advice = strings.NewReplacer(
		"without --allow-files, a program loads only files in or below the folder of a file that you named",
		"only a submission in a subfolder may load files, and only those of that subfolder",
		"a program may use files only with --allow-files", "an answer may not open files",
		"?.", "?")
)

// Message adapts what the engine or semantics says to a student who has no flag to give and no tree in sight.
func Message(text string) string { return advice.Replace(unseen.ReplaceAllString(text, "")) }
