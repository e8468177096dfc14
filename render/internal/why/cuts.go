package why

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

const (
	answerColumns = 72
	listedAnswers = 5
)

// Cuts adds each cut's colour, its clause and the reason.
func (p *Page) Cuts(cuts []semantics.Cut) {
	for _, cut := range cuts {
		var clause words.Message
		if cut.Clause != nil {
			clause = block(cut.Clause.Text)
		}
		p.Say(words.Lines(colour(cut), clause, p.indented(cut.Words),
			p.answers(words.New("It loses:"), cut.Loses), p.answers(words.New("It lets through:"), cut.LetsThrough)))
	}
}

// indented sets a sentence in by a margin, if the page has a width.
func (p *Page) indented(m words.Message) words.Message {
	const margin = "  "
	narrow := p.Printer
	if narrow.Width -= len(margin); narrow.Width <= 0 {
		return m
	}
	var lines []words.Message
	for _, line := range narrow.Wrap(m) {
		lines = append(lines, words.Verbatim(margin+line.String()))
	}
	return words.Lines(lines...)
}

func colour(cut semantics.Cut) words.Message {
	where := words.New("the query")
	if c := cut.Clause; c != nil {
		where = place(semantics.Quote{Predicate: c.Predicate, Number: c.Number, File: c.Start.File, Line: c.Start.Line})
	}
	name := words.New("The cut in %s", where)
	if cut.Of > 1 {
		name = words.New("Cut %d of %d in %s", cut.Number, cut.Of, where)
	}
	switch cut.Colour {
	case semantics.Green:
		return words.New("%s is green for this query.", name)
	case semantics.Red:
		return words.New("%s is red for this query.", name)
	default:
		return words.New("%s is undetermined for this query.", name)
	}
}

func (p *Page) answers(heading words.Message, answers []string) words.Message {
	if len(answers) == 0 {
		return words.Message{}
	}
	var lines []string
	for _, answer := range answers[:min(len(answers), listedAnswers)] {
		if head, rest := text.Split(answer, answerColumns); rest != "" {
			answer = head + p.Printer.Sign(words.Ellipsis)
		}
		lines = append(lines, answer)
	}
	if more := len(answers) - listedAnswers; more > 0 {
		lines = append(lines, p.Printer.Text(words.New("and %d more", more)))
	}
	return words.Lines(p.indented(heading), block(lines...))
}
