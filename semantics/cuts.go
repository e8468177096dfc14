package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/cuts"
)

// A CutColour says whether a cut matters to the answers of one query.
type CutColour string

// The colours.
const (
	Green        CutColour = "green" // it removes no answer from the tree, reached or not
	Red          CutColour = "red"   // it changes the answers, the output or an error
	Undetermined CutColour = "undetermined"
)

// A Cut is the judgement of one cut, with all the others left in place.
type Cut struct {
	Clause     *engine.Clause // that holds it; nil for the query
	Number, Of int            // its place among the cuts there, from 1
	Colour     CutColour
	Reason     string // one sentence

	Loses       []string // answers that the tree has only without the cut
	LetsThrough []string // answers found only with it

	Words words.Message // Reason is its English
}

// Cuts judges each cut that the standard interpreter runs for a query, by running the
// query again without it. No run reads the terminal or opens a file. The errors are
// those of ctx, [engine.Program.Parse] and [engine.Program.Rules].
func Cuts(ctx context.Context, p *engine.Program, query string) (all []Cut, err error) {
	goal, err := p.Parse(query)
	if err != nil {
		return nil, err
	}
	judged, err := cuts.Judge(ctx, p, goal)
	for _, c := range judged {
		all = append(all, Cut{c.Clause, c.Number, c.Of, CutColour(c.Colour), c.Words.String(), c.Loses, c.LetsThrough, c.Words})
	}
	return all, err
}
