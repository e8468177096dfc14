// Package descent proves that every query of a mode ends, by finding in each recursion
// something that gets smaller and cannot do so for ever.
//
// It follows TerminWeb (Codish and Taboch, 1999) and cTI (Mesnard and Bagnara, 2005). Start at
// [Prover.Prove].
//
//	norm.go        the ways to measure a term
//	rigid.go       which measures are already fixed at each call
//	graph.go       the calls that a mode leads to, and the steps between them
//	sizes.go       linear relations between the measures in the answers of a predicate
//	arithmetic.go  the same for the values of integers
//	rank.go        a linear function that some steps lower and none raises
//	change.go      the size-change principle, where there is no such function
//	reason.go      the proof in a student's words
//
// A measure that is not fixed may be infinite, since unification builds rational trees. So
// nothing is inferred from it, unless [Options.Finite] is set.
package descent

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// Options say what a prover may try and assume.
type Options struct {
	AllNorms bool // beyond size, length and value
	Finite   bool // the occurs check keeps every term finite
}

// A Prover keeps what it has inferred of one program, for the next mode.
type Prover struct {
	program *horn.Program
	format  func(*logic.Term, logic.Names) words.Term
	options Options
	norms   []norm
	meter   *budget.Meter

	relevant  map[logic.Symbol][]mask
	successes map[key]*success
	unsettled []*success
	calls     map[key]*call
	summaries map[key]*summary
}

// New returns a prover, which writes terms with format.
func New(p *horn.Program, o Options, format func(*logic.Term, logic.Names) words.Term) *Prover {
	prover := &Prover{program: p, format: format, options: o, norms: normsOf(p, o.AllNorms)}
	prover.forget()
	return prover
}

func (p *Prover) forget() {
	p.relevant, p.successes, p.unsettled = map[logic.Symbol][]mask{}, map[key]*success{}, nil
	p.calls, p.summaries = map[key]*call{}, map[key]*summary{}
}

// An Argument is what a mode promises of one.
type Argument uint8

// The promises.
const (
	Any Argument = iota
	Ground
	Integer
)

// Prove reports whether it can show that each such call of the entry has a finite tree.
// The message is the reason, or else what stood in the way.
func (p *Prover) Prove(ctx context.Context, args []Argument) (words.Message, bool) {
	p.meter = budget.Of(ctx)
	masks := make([]mask, len(args))
	for i, arg := range args {
		masks[i] = []mask{Any: 0, Ground: structural, Integer: everything}[arg]
	}
	why, ok := p.prove(p.call(p.program.Entry(), masks))
	if p.spent() { // what was inferred on the way may be unfinished
		p.forget()
		return words.Message{}, false
	}
	return why, ok
}

func (p *Prover) spent() bool { return p.meter.Poll() != nil }

func (p *Prover) prove(entry *call) (words.Message, bool) {
	calls, steps := []*call{entry}, []*step(nil)
	seen := map[*call]bool{entry: true}
	for i := 0; i < len(calls) && !p.spent(); i++ {
		for _, s := range p.stepsFrom(calls[i]) {
			if s.to == nil {
				if p.possible(s) {
					return p.obstacle(s), false
				}
				continue
			}
			if steps = append(steps, s); !seen[s.to] {
				seen[s.to], calls = true, append(calls, s.to)
			}
		}
	}
	// A step that cannot be made leads nowhere.
	if len(cycles(steps)) > 0 {
		steps = reachable(entry, slices.DeleteFunc(steps, func(s *step) bool { return !p.possible(s) }))
	}
	var findings []finding
	for _, cycle := range cycles(steps) {
		rankings, ok := p.descend(cycle)
		if !ok {
			return words.New("Lucarne found nothing that gets smaller in the recursion of %s.", p.names(cycle)), false
		}
		findings = append(findings, finding{p.names(cycle), p.reason(cycle, rankings)})
	}
	return explain(findings), true
}

// descend takes out the steps that a ranking lowers, until no cycle is left.
func (p *Prover) descend(cycle []*step) ([]ranking, bool) {
	r, ok := p.rank(cycle)
	if !ok {
		return nil, false
	}
	rankings := []ranking{r}
	for _, rest := range cycles(slices.DeleteFunc(slices.Clone(cycle), func(s *step) bool { return slices.Contains(r.lowered, s) })) {
		more, ok := p.descend(rest)
		if !ok {
			return nil, false
		}
		rankings = append(rankings, more...)
	}
	return rankings, true
}
