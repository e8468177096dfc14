package marseille

import "github.com/lucarne-lp/lucarne/engine/internal/syntax/source"

// Statement finds the first query or rule in a text that is still being typed.
// It begins at start, past any layout, and its final sign is at stop, which is
// -1 while there is none.
func (n Notation) Statement(typed string) (start, stop int) {
	l := lexer{language: n.Language, file: &source.File{Text: typed}}
	l.scan(0)
	for start = l.start; l.kind != end; l.advance() {
		switch {
		case l.kind == bad && typed[l.start] == '"':
			return start, -1
		case l.kind == sign && (l.text == ";" || l.text == "?" && n.Language == PrologIII && l.start > start):
			return start, l.start
		}
	}
	return start, -1
}
