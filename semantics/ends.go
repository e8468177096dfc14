package semantics

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// An Ending is what becomes of a search after the answers that it found.
type Ending string

// The endings.
const (
	Ended     Ending = "ended"     // it has gone through its whole tree
	Endless   Ending = "endless"   // it is proved never to end, and to find no new answer
	Aborted   Ending = "aborted"   // by an exception, or by halt
	More      Ending = "more"      // it has more answers than were asked for
	Unsettled Ending = "unsettled" // the budget ran out
)

var endings = map[termination.Outcome]Ending{
	termination.Exhausted: Ended, termination.Floundered: Ended, termination.Loops: Endless, termination.Raised: Aborted,
	termination.Halted: Aborted, termination.Answered: More, termination.Unsettled: Unsettled,
}

// A Termination says whether the search for all the answers of a query ends.
type Termination struct {
	Ending  Ending
	Verdict Verdict       // on what follows the answers: Failure if the tree is finite, Success if there are more
	Answers []engine.Node // in the order found
	Words   words.Message // the grounds

	// Infinite proves that the search never gets through its tree. An Endless one has
	// such a proof; one that is Unsettled or has More may have.
	Infinite *InfiniteBranch
	Limit    budget.Limit // that left it Unsettled

	Trace *engine.Trace // the search, as far as it was needed
	Event int           // the index of the event that settled it, or of the last one
}

// An InfiniteBranch is the proof that a tree has one.
type InfiniteBranch struct {
	Kind LoopArgument
	Node engine.Node // the branch goes through it
	// Unavoidable is set when no error and no halt can end the search either.
	Unavoidable bool
	Words       words.Message
}

// A LoopArgument is a way to prove that a branch is infinite. Later versions may add more.
type LoopArgument string

// The arguments.
const (
	ByRepeat  = LoopArgument(termination.ByRepeat)  // the node repeats an ancestor: see [engine.Node.Loop]
	ByMeaning = LoopArgument(termination.ByMeaning) // a pure goal has no refutation and no finitely failed tree
	ByStages  = LoopArgument(termination.ByStages)  // the query is outside stage ω of T_δ or T_θ
	BySlice   = LoopArgument(termination.BySlice)   // a failure slice loops

	ByUnfolding = LoopArgument(termination.ByUnfolding) // a pure call leads into a family of calls that each lead to another
)

// Ends runs a query to its end, to a proved loop, or until it has more than
// maxAnswers answers (0: no limit). Its errors are those of [Judge].
func Ends(ctx context.Context, p *engine.Program, query string, s engine.Strategy, maxAnswers int) (Termination, error) {
	search, err := ends(ctx, p, query, s, maxAnswers)
	if err != nil {
		return Termination{}, err
	}
	t := Termination{
		Ending: endings[search.Outcome], Verdict: verdicts[search.Outcome], Answers: search.Answers, Words: search.Words,
		Limit: search.Limit, Trace: search.Trace, Event: search.Event,
	}
	if proof := search.Infinite; proof != nil {
		t.Infinite = &InfiniteBranch{LoopArgument(proof.Kind), proof.Node, !proof.MayAbort, proof.Words}
	}
	return t, nil
}

func ends(ctx context.Context, p *engine.Program, query string, s engine.Strategy, maxAnswers int) (termination.Search, error) {
	return iterate.NewJudge(p).Ends(ctx, query, s, cmp.Or(maxAnswers, math.MaxInt))
}

// Traps reports whether an event proves a loop that its search never gets past.
func Traps(e engine.Event) bool { return termination.Traps(e) }

// Trapped reports whether the search is caught in such a loop by the end of an event.
// What the trace holds from there on only shows the rest of the tree.
func Trapped(e engine.Event) bool { return slices.ContainsFunc(e.Loops(), Traps) }
