package reference

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// proveModes makes sure that the reference is proved to terminate in each mode that is asked for.
func (s *Suite) proveModes(ctx context.Context) error {
	for i, text := range s.Modes {
		mode, err := semantics.ParseMode(s.reference, text)
		var j semantics.ModeJudgement
		if err == nil {
			j, err = semantics.Terminates(ctx, s.reference, mode)
		}
		if err == nil && j.Verdict != semantics.ModeTerminates {
			err = words.Errorf("the reference is not proved to terminate in the mode %s: %s", words.Term(j.Text), render.ModeReasonWords(j))
		}
		if err != nil {
			return field.Error{Name: "mode", Index: i, Err: err}
		}
	}
	return nil
}

// loopingMode returns the fault of the first mode in which a program is proved to loop. A mode
// that is neither proved nor refuted costs nothing, since that may be the prover's fault.
func (s *Suite) loopingMode(ctx context.Context, c *candidate) (fault *Fault, doubts words.Message) {
	for i, text := range s.Modes {
		mode, err := semantics.ParseMode(c.Program, text)
		if err != nil {
			return &Fault{Kind: Absent, Reason: words.New("Your program does not define the predicate of the mode %s.", words.Term(text))}, doubts
		}
		switch j, err := semantics.Terminates(budget.Share(ctx, 1/float64(len(s.Modes)-i)), c.Program, mode); {
		case err == nil && j.Verdict == semantics.ModeLoops:
			reason := words.New("Your program passes the tests, but does not terminate in the mode %s.", words.Term(j.Text))
			return &Fault{Kind: Loops, Reason: reason, Detail: render.ModeReasonWords(j)}, doubts
		case err != nil || j.Verdict == semantics.ModeUnknown:
			doubts = words.Lines(doubts, words.New("Lucarne found no query of the mode %s that loops, but could not prove that there is none.", words.Term(text)))
		}
	}
	return nil, doubts
}
