package exercise

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("verdicts", Kind{Required: []string{"query"}, New: newVerdictsTask, Generate: generateVerdicts})
}

// The two interpreters, as indexes.
const (
	standardSide = iota
	fairSide
)

var (
	sideNames      = [2]string{"standard", "fair"}
	sideStrategies = [2]engine.Strategy{{}, engine.FairInterpreter()}
)

// verdictSteps is the budget of a recorded search for a verdict.
const verdictSteps = 20_000

// A verdictPair is what the standard interpreter and the fair one do with a query.
type verdictPair [2]semantics.Verdict

func (v verdictPair) String() string {
	return fmt.Sprintf("standard: %s, fair: %s", v[standardSide], v[fairSide])
}

// A ruling is both verdicts on a query, with their reasons.
type ruling struct {
	query    string
	verdicts verdictPair
	reasons  [2]string // each after a space, or "" if the verdict says it all
	steps    int64     // of the standard interpreter
}

// judgeBoth runs both interpreters. Its errors are those of [semantics.Judge].
func judgeBoth(ctx context.Context, p *engine.Program, query string, steps int64) (r ruling, err error) {
	o := p.Options()
	o.MaxSteps = steps
	for side, strategy := range sideStrategies {
		j, err := semantics.Judge(ctx, p.WithOptions(o), query, strategy)
		if err != nil {
			return ruling{}, err
		}
		r.verdicts[side] = j.Verdict
		if j.Verdict != semantics.Failure && (j.Verdict != semantics.Success || j.Trace.Answers()[0].Answer().String() != "true") {
			r.reasons[side] = " " + j.Reason
		}
		if side == standardSide {
			r.query, r.steps = j.Trace.Query(), j.Trace.Steps()
		}
	}
	return r, nil
}

// unproved returns an error if a verdict is unknown.
func (r ruling) unproved() error {
	for side, v := range r.verdicts {
		if v == semantics.Unknown {
			return fmt.Errorf("the verdict of the %s interpreter on %s is unknown: it neither ends within its budget nor is proved to loop", sideNames[side], r.query)
		}
	}
	return nil
}

var verdictVerbs = map[semantics.Verdict]string{
	semantics.Success: "succeeds", semantics.Failure: "fails", semantics.Loop: "loops",
	semantics.Error: "raises an error", semantics.Flounder: "flounders",
}

func (r ruling) explanation() string {
	var sentences []string
	for side, v := range r.verdicts {
		sentences = append(sentences, fmt.Sprintf("The %s interpreter %s.%s", sideNames[side], verdictVerbs[v], r.reasons[side]))
	}
	return strings.Join(sentences, " ")
}

// demo opens the fair tree when that shows something that the standard one does not.
func (r ruling) demo(program engine.Source, query string) Demo {
	d := Demo{Program: program, Query: query}
	if r.verdicts[standardSide] != r.verdicts[fairSide] {
		d.Strategy = sideStrategies[fairSide]
	}
	return d
}

type verdictsTask struct {
	ruling
	spec Spec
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
	return verdictsTask{r, s}, nil
}

func (t verdictsTask) Question() Question {
	return Question{
		Text:    "What does the standard interpreter do with " + t.query + ", and what does the fair one do?",
		Program: t.spec.Program.Text,
		Advice: "Write two verdicts, the standard one first, or write standard: VERDICT, fair: VERDICT. " +
			"A verdict is success (it reaches an answer), failure, loop, error or flounder.",
	}
}

func (t verdictsTask) Solution() Solution {
	return Solution{t.verdicts.String(), t.explanation(), t.demo(t.spec.Program, t.spec.Field("query"))}
}

func (t verdictsTask) Check(ctx context.Context, answer string) (Feedback, error) {
	given, err := readVerdicts(answer)
	if err != nil {
		return Feedback{Reason: "The answer cannot be read: " + err.Error() + "."}, ctx.Err()
	}
	if given == t.verdicts {
		return Feedback{Correct: true, Reason: t.explanation()}, ctx.Err()
	}
	side, lead := standardSide, ""
	if given[standardSide] == t.verdicts[standardSide] {
		side, lead = fairSide, "The standard verdict is right. "
	} else if given[fairSide] == t.verdicts[fairSide] {
		lead = "The fair verdict is right. "
	}
	return Feedback{Reason: lead + verdictObjection(side, given[side], t.verdicts[side])}, ctx.Err()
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
	return "", fmt.Errorf("%.40q is not a verdict; write success, failure, loop, error or flounder", word)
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
