package syntax

import "strings"

// OneLine returns text with one space in place of each run of layout and comments.
func OneLine(text string) string {
	var line strings.Builder
	end := 0
	for t := scan(text, 0); t.kind != endOfText; t.scan(text, t.end) {
		if t.start > end && end > 0 {
			line.WriteByte(' ')
		}
		line.WriteString(strings.ReplaceAll(text[t.start:t.end], "\n", `\n`))
		end = t.end
	}
	return line.String()
}
