package syntax

import (
	"regexp"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// strayLines are what gets into a file with a program that was copied from a
// handout or a terminal. Each pattern is tried on the first line of the sentence.
var strayLines = []struct {
	pattern *regexp.Regexp
	message words.Message
}{
	{regexp.MustCompile(`^(\d+|\|) ?\?-`), words.New("this is the prompt of a top level; a query in a file begins with ?- alone")},
	{regexp.MustCompile(`^\d+[:)]?\s+(\pL[\pL\d_]*\(|:-)`), words.New("a clause cannot begin with a number; if it is the number of the line, remove it")},
	{
		regexp.MustCompile(`^(?i:domains|predicates|clauses|goal|database)\s*$`),
		words.New("this is a section of Turbo or Visual Prolog; standard Prolog has only clauses, so remove the headings and the declarations of types"),
	},
	{regexp.MustCompile(`^(\(\*|\*\*|==|__)`), words.New("this line is not Prolog; if it is a remark, start it with %%")},
	{
		regexp.MustCompile(`^\pL[\pL\d'’°]* +[\pL\d][\pL\d'’°]*( *[ ,:] *[\pL\d'’°]+)* *[.:?]?\s*$`),
		words.New("this line is not a clause; if it is a remark, start it with %%; a fact is written as in likes(john, mary), and an operator is declared with op/3"),
	},
}

// strayLine explains a line that was not meant as Prolog.
func (p *parser) strayLine() *mistake {
	line := p.text[p.start:min(len(p.text), p.start+lookahead)]
	line = line[:lineEnd(line, 0)]
	if _, first := Indentation(p.text, p.start); p.query || !first || p.previous.start > p.start+len(line) {
		return nil
	}
	for _, stray := range strayLines {
		if !stray.pattern.MatchString(line) {
			continue
		}
		m := plain(p.start, stray.message)
		if strings.Contains(line, "'") { // an apostrophe in prose opens no quote
			m.resume = p.start + len(line)
		}
		return m
	}
	return nil
}
