package syntax

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
)

// A Query is a sample query found in a comment.
type Query struct {
	Text   string // on one line, without ?- and the full stop
	Offset int    // of its first character in the file
}

// maxQueryLines is how many lines of comment one query may take.
const maxQueryLines = 20

// CommentQueries returns the queries in comments: those that begin with ?- at
// the start of a line of comment or after a label such as "Try:". One that has
// no full stop is taken to end with its line. They are not checked.
func CommentQueries(f *source.File) []Query {
	if !strings.Contains(f.Text, "?-") {
		return nil
	}
	var queries []Query
	for i := 0; i < len(f.Text); {
		t := scan(f.Text, i)
		if strings.Contains(f.Text[i:t.start], "?-") {
			lines := commentLines(f.Text[:t.start], i)
			for n := range lines {
				if q, ok := queryAt(lines[n:min(len(lines), n+maxQueryLines)]); ok {
					queries = append(queries, q)
				}
			}
		}
		if i = t.end; t.kind == unclosedQuote {
			i = lineEnd(f.Text, t.start)
		}
	}
	return queries
}

// A commentLine is a line of comment without the marks that make it one.
type commentLine struct {
	text   string
	offset int
}

// commentLines splits the text from offset i, which is all layout and comments.
func commentLines(text string, i int) []commentLine {
	var lines []commentLine
	for {
		if i = skipClasses(text, i, layout, layout); i == len(text) {
			return lines
		}
		end, closer := lineEnd(text, i), 0
		if text[i] == '/' {
			end, _ = commentEnd(text, i)
			i, end, closer = i+len("/*"), end-len("*/"), len("*/")
		}
		for line := range strings.Lines(text[i:end]) {
			i += len(line)
			line = strings.TrimLeft(line, "%* \t\u00a0")
			lines = append(lines, commentLine{strings.TrimSpace(line), i - len(line)})
		}
		i += closer
	}
}

// queryAt returns the query that starts on the first of the lines.
func queryAt(lines []commentLine) (Query, bool) {
	label, text, found := strings.Cut(lines[0].text, "?-")
	if label = strings.TrimSpace(label); !found || label != "" && !strings.ContainsAny(label[len(label)-1:], ":.)|") {
		return Query{}, false
	}
	text = strings.TrimSpace(text)
	offset := lines[0].offset + len(lines[0].text) - len(text)
	for n := 1; ; n++ {
		if end, ok := EndOfSentence(text); ok {
			text = strings.TrimSpace(text[:end-1])
			break
		}
		var more bool
		if text, more = unfinished(text); !more || n == len(lines) || strings.Contains(lines[n].text, "?-") {
			break
		}
		if text == "" {
			offset = lines[n].offset
		}
		text = strings.TrimSpace(text + " " + lines[n].text)
	}
	return Query{text, offset}, text != ""
}

// unfinished drops a comment from the end of text, and reports whether what is
// left stops inside brackets or after an operator.
func unfinished(text string) (string, bool) {
	var last token
	depth := 0
	for t := scan(text, 0); t.kind != endOfText; t.scan(text, t.end) {
		if last = t; t.opens() {
			depth++
		} else if t.closes() {
			depth--
		}
	}
	c, _ := classAt(text, last.start)
	return text[:last.end], depth > 0 || last.end == 0 || c == symbol || last.kind == ',' || last.text == ";" || last.text == "is"
}
