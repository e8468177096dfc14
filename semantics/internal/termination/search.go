// Package termination follows a search, and proves what becomes of it.
//
// [Judge.Follow] records a search until it answers, ends, is proved to loop or spends
// its budget. [Judge.Ends] goes on past the answers, and if that settles nothing it
// looks for an infinite branch. Start there. The proofs, cheapest first:
//
//	search.go    a branch repeats itself, which the engine proves as it records
//	meaning.go   a pure goal has no refutation and no finitely failed tree
//	trap.go      a node has an infinite tree, and no answer but those already found
//	branch.go    a failure slice or an unfolding loops, so the tree has an infinite branch
//
// [Trials] run the edited programs that the last of these, and explanations, rest on.
package termination

import (
	"context"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// An Outcome is what a search comes to after the answers that were passed over.
type Outcome uint8

// The outcomes.
const (
	Unsettled Outcome = iota // a limit stopped it
	Answered                 // it finds one more
	Exhausted
	Floundered // it is exhausted, but in some branch every goal waits
	Raised
	Halted
	Loops // it is proved never to end, and to find no new answer
)

// A Kind names the argument of a [Proof].
type Kind string

// The arguments.
const (
	ByRepeat    Kind = "repeat"
	ByMeaning   Kind = "meaning"
	ByStages    Kind = "stages"
	BySlice     Kind = "slice"
	ByUnfolding Kind = "unfolding"
)

// A Proof shows that a tree has an infinite branch.
type Proof struct {
	Kind     Kind
	Node     engine.Node    // below which the branch lies
	Slice    slice.Fragment // that loops, if the proof is by one and is of the whole query
	MayAbort bool           // an error may end the search before it is caught
	Words    words.Message
}

// A Search is a recorded search, as far as it was followed.
type Search struct {
	Outcome  Outcome
	Words    words.Message // the grounds of the outcome
	Trace    *engine.Trace
	Event    int           // that settled it, or else the last
	Answers  []engine.Node // passed over
	Limit    budget.Limit  // that left it unsettled
	Infinite *Proof        // never nil if it loops
}

// A Judge follows searches in one program. It is safe for concurrent use.
type Judge struct {
	// Stages proves from the fixpoints, if it can, that a ground atom loops.
	Stages func(ctx context.Context, atom *logic.Term, s engine.Strategy) words.Message

	// Brief gives up soon on further answers, once there is one and the tree is proved to be infinite.
	Brief bool

	program *engine.Program
	source  func() (*logic.Source, error)
	edited  bool // the program is a fragment, so it is not sliced again
}

// New returns the judge of a program.
func New(p *engine.Program) *Judge {
	return &Judge{program: p, source: sync.OnceValues(func() (*logic.Source, error) { return logic.Read(p) })}
}

const (
	shortSearch  = 1000   // events without an answer, after which a proof of a loop is tried
	briefSearch  = 10_000 // the same, after which a brief search of an infinite tree is given up
	mostAttempts = 4      // at such a proof, in one search

	// The shares of the budget that is left.
	searchShare = 0.7 // for a search whose tree may then be sliced
	proofShare  = 0.3 // for one attempt at a proof
)

// Ends follows a search past so many answers. If that leaves its end open, it looks for an infinite branch.
func (j *Judge) Ends(ctx context.Context, query string, s engine.Strategy, answers int) (Search, error) {
	search, err := j.Follow(budget.Share(ctx, searchShare), query, s, answers)
	if err == nil && search.Infinite == nil && (search.Outcome == Unsettled || search.Outcome == Answered) {
		if search.Infinite = NewTrials(j.program, search.Trace, 0).InfiniteBranch(budget.Share(ctx, searchShare)); search.Infinite != nil {
			search.Infinite.Node = search.Trace.Root()
		} else {
			search.Infinite = j.unfoldedRoot(ctx, search.Trace)
		}
		err = ctx.Err()
	}
	return search, err
}

// Follow records a search until it finds one more than so many answers, or until its end is known.
// A spent budget is an outcome: the errors are that of ctx and of a query that cannot be read.
func (j *Judge) Follow(ctx context.Context, query string, s engine.Strategy, answers int) (Search, error) {
	t, err := j.program.Trace(query, engine.TraceOptions{Strategy: s, ProveLoops: true})
	if err != nil {
		return Search{}, err
	}
	return j.follow(ctx, t, answers), ctx.Err()
}

func (j *Judge) follow(ctx context.Context, t *engine.Trace, answers int) Search {
	search := stalled{Judge: j, trace: t, strategy: t.Options().Strategy}
	lastAnswer, attempts := 0, 0
	for i := 0; i < t.Len() || t.Grow(ctx); i++ {
		e := t.At(i)
		switch found := e.Answers(); {
		case found > answers:
			finds := words.New("It finds %s.", words.Term(t.Answers()[answers].Answer().String()))
			return Search{Outcome: Answered, Words: finds, Trace: t, Event: i, Answers: t.Answers()[:answers]}
		case found > len(search.answers):
			search.answers, lastAnswer = t.Answers()[:found], i
		case Traps(e):
			return looping(e, repeatAt(e.Node))
		case e.Kind == engine.Loop && search.repeat == nil:
			search.repeat = repeatAt(e.Node)
		}
		if e.Kind != engine.End {
			search.at = e.Node
		}
		quiet := i - lastAnswer
		if j.Brief && quiet == briefSearch && len(search.answers) > 0 {
			if proof := j.unfoldedRoot(ctx, t); proof != nil {
				givenUp := words.New("The search was given up after %d steps; more answers may exist.", t.Steps())
				return Search{Words: givenUp, Trace: t, Event: i, Answers: search.answers, Infinite: proof}
			}
		}
		if attempts < mostAttempts && (quiet == shortSearch || quiet < shortSearch && e.Kind == engine.End && t.Outcome() == engine.StepLimit) {
			attempts++
			if proof := search.proveLoop(budget.Share(ctx, proofShare)); proof != nil {
				return looping(e, proof)
			}
		}
	}
	return ended(t)
}

// Traps reports whether an event proves a loop that its search never gets past.
func Traps(e engine.Event) bool {
	return e.Kind == engine.Loop && isDepthFirst(e.Node.Trace().Options().Strategy) && !e.Node.Unsure() && !e.Node.Unreached()
}

func isDepthFirst(s engine.Strategy) bool { return s.Search == "" || s.Search == engine.DepthFirst }

func repeatAt(n engine.Node) *Proof {
	witness, _ := n.Loop()
	return &Proof{Kind: ByRepeat, Node: n, Words: witness.Words}
}

func looping(e engine.Event, proof *Proof) Search {
	t := e.Node.Trace()
	return Search{Outcome: Loops, Words: proof.Words, Trace: t, Event: e.Index, Answers: t.Answers()[:e.Answers()], Infinite: proof}
}

// ended describes a search whose trace cannot grow.
func ended(t *engine.Trace) Search {
	last := t.At(t.Len() - 1)
	s := Search{Words: last.Words(), Trace: t, Event: last.Index, Answers: t.Answers()}
	switch t.Outcome() {
	case engine.Looping:
		s.Outcome, s.Infinite = Loops, repeatAt(last.Loops()[len(last.Loops())-1].Node)
	case engine.Raised:
		s.Outcome, s.Words = Raised, t.At(last.Index-1).Words()
	case engine.Halted:
		s.Outcome = Halted
	case engine.Exhausted:
		s.Outcome = Exhausted
		if counts, _ := t.Counts(); counts[engine.Flounder] > 0 {
			s.Outcome = Floundered
		}
	default:
		s.Limit, _ = t.Outcome().Limit()
	}
	return s
}

// Trap returns the node at which a depth-first search is seen to be caught, or the zero Node.
func (s Search) Trap() engine.Node {
	if e := s.Trace.At(s.Event); Traps(e) {
		return e.Node
	}
	return engine.Node{}
}

// Witness returns the last repeat that the search met.
func (s Search) Witness() (engine.Witness, bool) {
	loops := s.Trace.At(s.Event).Loops()
	if len(loops) == 0 {
		return engine.Witness{}, false
	}
	return loops[len(loops)-1].Node.Loop()
}
