package why

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

func (p *Page) duplicates(x semantics.Explanation) {
	named := 0
	for _, d := range x.Duplicates {
		named += d.Times - 1
		given := words.Count(d.Times, "The answer %[2]s is given %[1]d time.", "The answer %[2]s is given %[1]d times.", text.Shorten(d.Answer, answerColumns))
		fork := words.New("The proofs of answers %d and %d part at %s", d.Ways[0].Answer, d.Ways[1].Answer, words.Term(d.Fork.Goal))
		var lines []string
		for _, way := range d.Ways {
			switch {
			case way.Clause != nil:
				lines = append(lines, way.Atom+"  "+p.comment(words.New("answer %d, by %s", way.Answer, place(*way.Clause))))
			case way.Atom != "":
				lines = append(lines, way.Atom+"  "+p.comment(words.New("answer %d", way.Answer)))
			default:
				lines = append(lines, p.comment(words.New("answer %d takes the branch %s", way.Answer, words.Term(way.Branch))))
			}
		}
		p.Say(words.Sentences(given, words.New("%s, in %s:", fork, holder(d.Fork))), block(lines...))
	}
	if more := x.Repeats - named; more > 0 && named > 0 {
		p.Say(words.Count(more, "%d more answer is a repeat.", "%d more answers are repeats."))
	}
}

func (p *Page) fairAnswers(x semantics.Explanation) {
	if len(x.FairAnswers) == 0 {
		return
	}
	heading := words.New("The fair interpreter finds answers that this search had not reached when it was stopped:")
	if x.End == semantics.Loop {
		heading = words.New("The fair interpreter finds answers that this search never reaches:")
	}
	var lines []string
	for _, answer := range x.FairAnswers {
		lines = append(lines, string(text.Shorten(answer, answerColumns)))
	}
	p.Say(heading, block(lines...))
}

// lostAnswer names a cut without which a query that fails would have an answer.
func (p *Page) lostAnswer(cuts []semantics.Cut) {
	for _, cut := range cuts {
		if cut.Colour == semantics.Red && len(cut.Loses) > 0 {
			p.Say(words.Sentences(colour(cut), words.New("It loses the answer %s.", text.Shorten(cut.Loses[0], answerColumns))))
			return
		}
	}
}
