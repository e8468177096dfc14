package exercise

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("verdicts", Kind{Required: []string{"query"}, New: newVerdictsTask, Generate: generateVerdicts})
}

func newVerdictsTask(ctx context.Context, s Spec) (Task, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	r, err := judgeBoth(ctx, p, s.Field("query"), verdictSteps)
	if err != nil {
		return nil, err
	}
	if err := r.unproved(); err != nil {
		return nil, fmt.Errorf("%w; use a smaller query, or a loop in which a call repeats", err)
	}
	return markedTask{Question{
		Text:    "What does the standard interpreter do with " + wording.Code(r.query) + ", and what does the fair one do?",
		Program: s.Program.Text,
		Advice: "Write two verdicts, the standard one first, or write `standard: VERDICT, fair: VERDICT`. " +
			"A verdict is `success` (it reaches an answer), `failure` or `loop`; more rarely `error`, or `flounder` (every goal waits).",
	}, Solution{r.verdicts.String(), r.explanation(), r.demo(s.Program, s.Field("query"))}, r.mark}, nil
}

func (r ruling) mark(_ context.Context, answer string) (Feedback, error) {
	given, err := readVerdicts(answer)
	if err != nil {
		return Feedback{}, err
	}
	if given == r.verdicts {
		return rightBecause("%s", r.explanation()), nil
	}
	side, lead := standardSide, ""
	if given[standardSide] == r.verdicts[standardSide] {
		side, lead = fairSide, "The standard verdict is right. "
	} else if given[fairSide] == r.verdicts[fairSide] {
		lead = "The fair verdict is right. "
	}
	return Feedback{Reason: lead + verdictObjection(side, given[side], r.verdicts[side])}, nil
}

// verdictObjection says why a verdict is wrong, without naming the right one.
func verdictObjection(side int, given, right semantics.Verdict) string {
	who := "The " + sideNames[side] + " interpreter "
	rule := [2]string{
		" It always selects the leftmost atom, and tries a clause only when it has finished with those above it.",
		" It selects the oldest atom, so that none waits for ever, and explores the tree level by level.",
	}[side]
	switch {
	case given == semantics.Success:
		return who + "reaches no answer." + rule
	case given == semantics.Failure:
		return who + "does not fail: for that, its tree must be finite, and every branch must end in failure." + rule
	case given == semantics.Loop && right == semantics.Success && side == standardSide:
		return who + "does not loop. An infinite branch counts only if the search enters it before any answer." + rule
	case given == semantics.Loop:
		return who + "does not loop: it reaches a verdict after finitely many steps." + rule
	case given == semantics.Error:
		return who + "raises no error before its verdict." + rule
	}
	return who + "does not flounder: for that, it must end at goals that all wait."
}

var verdictWords = map[semantics.Verdict][]string{
	semantics.Success:  {"success", "succeeds", "succeed", "true", "yes"},
	semantics.Failure:  {"failure", "fails", "fail", "false", "no"},
	semantics.Loop:     {"loop", "loops"},
	semantics.Error:    {"error"},
	semantics.Flounder: {"flounder", "flounders"},
}

func readVerdict(word string) (semantics.Verdict, error) {
	for v, words := range verdictWords {
		for _, w := range words {
			if strings.EqualFold(w, word) {
				return v, nil
			}
		}
	}
	return "", fmt.Errorf("%s is not a verdict; write success, failure, loop, error or flounder", wording.Quote(word))
}

// readVerdicts reads two verdicts, each of which may follow the name of its interpreter.
func readVerdicts(text string) (v verdictPair, err error) {
	var sides []int // those that the next verdict is about
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		switch strings.ToLower(word) {
		case "standard":
			sides = append(sides, standardSide)
		case "fair":
			sides = append(sides, fairSide)
		case "both":
			sides = []int{standardSide, fairSide}
		case "the", "interpreter", "and", "but", "finite", "finitely":
		default:
			verdict, err := readVerdict(word)
			if err != nil {
				return v, err
			}
			if sides == nil && v[standardSide] == "" {
				sides = []int{standardSide}
			} else if sides == nil {
				sides = []int{fairSide}
			}
			for _, side := range sides {
				if v[side] != "" {
					return v, fmt.Errorf("%q is a second verdict for the %s interpreter", word, sideNames[side])
				}
				v[side] = verdict
			}
			sides = nil
		}
	}
	if sides != nil {
		return v, errors.New("the name of an interpreter goes before its verdict")
	}
	for side, verdict := range v {
		if verdict == "" {
			return v, fmt.Errorf("the verdict of the %s interpreter is missing", sideNames[side])
		}
	}
	return v, nil
}
