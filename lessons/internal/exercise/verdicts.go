package exercise

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("verdicts", Kind{Title: words.New("Predict the verdicts"), Required: []string{"query"}, New: newVerdictsTask, Generate: generateVerdicts})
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
		return nil, words.Errorf("%s; use a smaller query, or a loop in which a call repeats", err)
	}
	return task{Question{
		TextWords: words.New("What does the standard interpreter do with %s, and what does the fair one do?", words.Code(r.query)),
		Program:   s.Program.Text,
		AdviceWords: words.Sentences(words.New("Write two verdicts, the standard one first, or write `standard: VERDICT, fair: VERDICT`."),
			words.New("A verdict is `success` (it reaches an answer), `failure` or `loop`; more rarely `error`, or `flounder` (every goal waits).")),
	}, Solution{Answer: r.verdicts.String(), AnswerWords: r.verdicts.Words(), ExplanationWords: r.explanation(), Demo: r.demo(s.Program, s.Field("query"))}, markText(r.mark)}, nil
}

func (r ruling) mark(_ context.Context, answer string) (Feedback, error) {
	given, err := readVerdicts(answer)
	if err != nil {
		return Feedback{}, err
	}
	if given == r.verdicts {
		return right(r.explanation()), nil
	}
	side, lead := standardSide, words.Message{}
	if given[standardSide] == r.verdicts[standardSide] {
		side, lead = fairSide, words.New("The standard verdict is right.")
	} else if given[fairSide] == r.verdicts[fairSide] {
		lead = words.New("The fair verdict is right.")
	}
	objection, rule := verdictObjections[given[side]][side], sideRules[side]
	if given[side] == semantics.Flounder {
		rule = words.Message{}
	} else if given[side] == semantics.Loop && r.verdicts[side] == semantics.Success && side == standardSide {
		objection = words.New("The standard interpreter does not loop. An infinite branch counts only if the search enters it before any answer.")
	}
	return wrong(lead, objection, rule), nil
}

var sideRules = [2]words.Message{
	words.New("It always selects the leftmost atom, and tries a clause only when it has finished with those above it."),
	words.New("It selects the oldest atom, so that none waits for ever, and explores the tree level by level."),
}

// verdictObjections say for each side why a verdict is wrong, without naming the right one.
var verdictObjections = map[semantics.Verdict][2]words.Message{
	semantics.Success: {words.New("The standard interpreter reaches no answer."), words.New("The fair interpreter reaches no answer.")},
	semantics.Failure: {
		words.New("The standard interpreter does not fail: for that, its tree must be finite, and every branch must end in failure."),
		words.New("The fair interpreter does not fail: for that, its tree must be finite, and every branch must end in failure."),
	},
	semantics.Loop: {
		words.New("The standard interpreter does not loop: it reaches a verdict after finitely many steps."),
		words.New("The fair interpreter does not loop: it reaches a verdict after finitely many steps."),
	},
	semantics.Error: {words.New("The standard interpreter raises no error before its verdict."), words.New("The fair interpreter raises no error before its verdict.")},
	semantics.Flounder: {
		words.New("The standard interpreter does not flounder: for that, it must end at goals that all wait."),
		words.New("The fair interpreter does not flounder: for that, it must end at goals that all wait."),
	},
}

var verdictWords = map[semantics.Verdict][]string{
	semantics.Success:  {"success", "succeeds", "succeed", "true", "yes"},
	semantics.Failure:  {"failure", "fails", "fail", "false", "no"},
	semantics.Loop:     {"loop", "loops"},
	semantics.Error:    {"error"},
	semantics.Flounder: {"flounder", "flounders"},
}

func readVerdict(word string) (semantics.Verdict, error) {
	for v, spellings := range verdictWords {
		if slices.Contains(spellings, word) {
			return v, nil
		}
	}
	return "", words.Errorf("%s is not a verdict; write success, failure, loop, error or flounder", wording.Quote(word))
}

// readVerdicts reads two verdicts, each of which may follow the name of its interpreter.
func readVerdicts(text string) (v verdictPair, err error) {
	var sides []int // those that the next verdict is about
	for _, word := range wordsOf(text, "the", "interpreter", "and", "but", "finite", "finitely", "a") {
		switch word {
		case "standard":
			sides = append(sides, standardSide)
		case "fair":
			sides = append(sides, fairSide)
		case "both":
			sides = []int{standardSide, fairSide}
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
					return v, words.Errorf("%s is a second verdict for one interpreter", wording.Quote(word))
				}
				v[side] = verdict
			}
			sides = nil
		}
	}
	if sides != nil {
		return v, words.Errorf("the name of an interpreter goes before its verdict")
	}
	if v[standardSide] == "" {
		return v, words.Errorf("the verdict of the standard interpreter is missing")
	} else if v[fairSide] == "" {
		return v, words.Errorf("the verdict of the fair interpreter is missing")
	}
	return v, nil
}
