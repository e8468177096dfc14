package lms

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// blocks are the elements that stand on lines of their own.
var blocks = strings.Fields("p div pre li ul ol tr table blockquote h1 h2 h3 h4 h5 h6 hr")

// OnlineText gives the lines that a student typed in a platform's editor, from the UTF-8 page in which they are downloaded.
func OnlineText(page []byte) string {
	var text []byte
	var title string
	var inside string // an element whose text is not the student's
	var heading, pre int
	atStart := func() bool { return len(text) == 0 || text[len(text)-1] == '\n' }
	for z := html.NewTokenizer(bytes.NewReader(page)); z.Next() != html.ErrorToken; {
		switch t := z.Token(); {
		case t.Type == html.TextToken && inside == "title":
			title += t.Data
		case t.Type == html.TextToken && inside == "":
			if pre == 0 && atStart() && strings.HasPrefix(strings.TrimLeft(t.Data, " \t"), "\n") { // the layout of the page's source
				t.Data = strings.TrimLeft(t.Data, " \t\n")
			}
			text = append(text, t.Data...)
		case t.Type == html.TextToken, t.Type == html.CommentToken, t.Type == html.DoctypeToken:
		case t.Data == "title" || t.Data == "script" || t.Data == "style":
			if inside = ""; t.Type == html.StartTagToken {
				inside = t.Data
			}
		case t.Data == "br":
			text = append(text, '\n')
		case t.Data == "h1" && t.Type == html.EndTagToken && heading <= len(text) && string(text[heading:]) == title:
			text = text[:heading] // Canvas repeats the page's title.
		case slices.Contains(blocks, t.Data):
			if !atStart() {
				text = append(text, '\n')
			}
			if t.Data == "h1" {
				heading = len(text)
			} else if t.Data == "pre" && t.Type == html.StartTagToken {
				pre++
			} else if t.Data == "pre" {
				pre = max(pre-1, 0)
			}
		}
	}
	return strings.NewReplacer("\u00a0", " ", "\u200b", "", "\ufeff", "").Replace(strings.ToValidUTF8(string(text), "\ufffd"))
}
