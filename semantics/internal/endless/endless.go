// Package endless proves that goals of a definite program neither succeed nor
// fail finitely, whatever the interpreter.
//
// That takes two separate proofs. [Prover.Unrefutable] shows that there is no
// refutation, from a finite over-approximation of the answers. [Prover.Infinite]
// shows that there is no finitely failed tree, from a derivation that resolves
// every atom again and again. Either may give up, and then nothing is known.
package endless

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// maxSize bounds the terms that a proof handles, and so its recursion on them.
const maxSize = 1000

// A Prover reasons on one program.
type Prover struct {
	Program     *logic.Program // a result of Definite
	OccursCheck bool           // without it, refutations on infinite trees count too
	Effort      int            // about how many unifications each proof may try
}

// fuel is what is left of a proof's effort.
type fuel struct {
	meter *budget.Meter
	left  int
}

func (p Prover) fuel(ctx context.Context) *fuel { return &fuel{budget.Of(ctx), p.Effort} }

// spend pays for some work on a term, and reports whether the proof may go on.
func (f *fuel) spend(t *logic.Term) bool {
	const cellsPerTry, workPerTry = 16, 100
	tries := 1 + t.Size()/cellsPerTry
	if f.left -= tries; f.meter.Spend(tries*workPerTry) != nil {
		f.left = 0
	}
	return !f.spent()
}

func (f *fuel) spent() bool { return f.left <= 0 }
