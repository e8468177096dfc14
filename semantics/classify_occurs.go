package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
)

// An OccursCaveat says that the occurs check changes the verdict on a query. The
// four sets and the stages assume the check, and Prolog by default leaves it out.
type OccursCaveat struct {
	Query         string
	Fair          bool // it is the fair interpreter's verdict that changes, and not the standard one's
	With, Without Verdict
}

// Words says what Prolog does instead. The zero caveat says nothing.
func (c OccursCaveat) Words() words.Message {
	query := words.Term(c.Query)
	switch {
	case c == OccursCaveat{}:
		return words.Message{}
	case c.Fair:
		return words.New("The fair interpreter's verdict on %s rests on the occurs check: without it, the verdict is %s.", query, c.Without)
	case c.Without == Success:
		return words.New("The verdict on %s rests on the occurs check. Prolog leaves that out by default, builds an infinite term and succeeds.", query)
	}
	return words.New("The verdict on %s rests on the occurs check. Prolog leaves that out by default, and its verdict is then %s.", query, c.Without)
}

// FindOccursCaveat judges a query with and without the occurs check, under the standard
// interpreter and then the fair one. It returns nil unless two verdicts are proved to differ.
func FindOccursCaveat(ctx context.Context, p *engine.Program, query string) (*OccursCaveat, error) {
	with := withOccursCheck(p, true)
	standard, err := Judge(ctx, with, query, engine.Strategy{})
	if err != nil {
		return nil, err
	}
	fair, err := Judge(ctx, with, query, engine.FairInterpreter())
	if err != nil {
		return nil, err
	}
	return occursCaveat(ctx, iterate.NewJudge(withOccursCheck(p, false)), query, standard.Verdict, fair.Verdict)
}

func withOccursCheck(p *engine.Program, check bool) *engine.Program {
	o := p.Options()
	o.OccursCheck = check
	return p.WithOptions(o)
}

// occursCaveat holds the verdicts on finite trees against those of a program without the check.
func occursCaveat(ctx context.Context, without *iterate.Judge, query string, standard, fair Verdict) (*OccursCaveat, error) {
	for _, c := range []OccursCaveat{{Query: query, With: standard}, {Query: query, Fair: true, With: fair}} {
		if c.With == Unknown {
			continue
		}
		var strategy engine.Strategy
		if c.Fair {
			strategy = engine.FairInterpreter()
		}
		j, err := judge(ctx, without, query, strategy)
		if err != nil {
			return nil, err
		}
		if c.Without = j.Verdict; c.Without != Unknown && c.Without != c.With {
			return &c, nil
		}
	}
	return nil, nil
}
