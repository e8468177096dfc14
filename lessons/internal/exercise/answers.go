package exercise

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("answers", Kind{Required: []string{"query"}, Optional: []string{"first", "interpreter"}, New: newAnswers})
}

// maxPredicted is the most answers that a student is asked for.
const maxPredicted = 30

// A prediction asks for the answers to a query, in order.
type prediction struct {
	reader  *system.Reader
	dialect engine.Dialect
	want    []system.System
	partial bool // the search was stopped after the last of them
}

func newAnswers(ctx context.Context, s Spec) (Task, error) {
	first, err := s.countField("first", maxPredicted)
	if err != nil {
		return nil, err
	}
	demo := Demo{Program: s.Program, Query: s.Field("query")}
	interpreter, err := s.choiceField("interpreter", sideNames[:]...)
	if err != nil {
		return nil, err
	}
	finder := "Prolog"
	if interpreter == sideNames[fairSide] {
		demo.Strategy, finder = engine.FairInterpreter(), "the fair interpreter"
	}
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	a := prediction{dialect: p.Options().Dialect}
	if a.reader, err = system.NewReader(p, demo.Query); err != nil {
		return nil, fmt.Errorf("its query cannot be read: %w", err)
	}
	lines, err := answersToPredict(ctx, p, demo, first)
	if err != nil {
		return nil, err
	}
	for i, line := range lines {
		want, err := a.reader.Read(ctx, line)
		if err != nil {
			return nil, fmt.Errorf("answer %d, %s, cannot be marked: %w", i+1, wording.Clip(line), err)
		}
		a.want = append(a.want, want)
	}
	a.partial = first > 0 && len(lines) == first

	asked := "all the answers, in order,"
	if first == 1 {
		asked = "the first answer"
	} else if first > 1 {
		asked = fmt.Sprintf("the first %d answers, in order,", first)
	}
	solution := Solution{Answer: strings.Join(lines, " ;\n"), Demo: demo,
		Explanation: "Each proof gives one answer, in the order in which the search finds them."}
	if len(lines) == 0 {
		solution.Answer, solution.Explanation = "false", "Every attempt at a proof fails."
	}
	return markedTask{Question{
		Text:      fmt.Sprintf("Give %s that %s finds for the query %s.", asked, finder, wording.Code(wording.Query(demo.Query))),
		Program:   s.Program.Text,
		Advice:    a.advice(),
		Multiline: true,
	}, solution, a.mark}.proven(ctx)
}

// answersToPredict returns the first answers (0: all) as a top level prints them.
func answersToPredict(ctx context.Context, p *engine.Program, d Demo, first int) (lines []string, err error) {
	run, err := p.Run(d.Query, engine.RunOptions{Strategy: d.Strategy})
	if err != nil {
		return nil, err
	}
	for first == 0 || len(lines) < first {
		answer, ok := run.Next(ctx)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case ok && len(lines) == maxPredicted:
			return nil, fmt.Errorf("its query has more than %d answers; ask for some with \"first: N\"", maxPredicted)
		case ok:
			lines = append(lines, answer.String())
		case run.Outcome() == engine.Exhausted:
			return lines, nil
		case run.Exception() != nil:
			return nil, fmt.Errorf("its query raises an error: %s", wording.Message(run.Exception().Message))
		case len(lines) == 0:
			return nil, fmt.Errorf("its query neither succeeds nor fails (%s); an exercise of kind verdicts can ask about that", run.Outcome())
		default:
			return nil, fmt.Errorf("its query finds no more answers after number %d, but does not fail (%s); ask for those with \"first: %[1]d\"", len(lines), run.Outcome())
		}
	}
	return lines, nil
}

func (a prediction) advice() string {
	example := "`X = one, Y = two`"
	if a.dialect != engine.Edinburgh {
		example = "`x = one, y = two`"
	}
	advice := "Write one answer a line, or put `;` between them. An answer looks like " + example
	if slices.ContainsFunc(a.want, system.System.Constrained) {
		advice += ", followed by the constraints that remain"
	}
	return advice + ". Write `true` for an answer that binds nothing, and `false` if there is no answer."
}

var (
	pastedQuery = regexp.MustCompile(`(?m)^\s*(\d+ )?\?- .*$`)
	answerEnd   = regexp.MustCompile(`\s*[.?]$`)
)

// split cuts a list of answers apart. It drops the final "false" of a top level.
func (a prediction) split(text string) (pieces []string, err error) {
	if a.dialect == engine.Edinburgh {
		text = typed.Plain(text)
	}
	all := typed.Split(a.dialect, pastedQuery.ReplaceAllString(text, ""), ";", "\n")
	all = slices.DeleteFunc(all, func(piece string) bool { return piece == "." || piece == "?-" })
	if len(all) == 0 {
		return nil, errors.New("it is empty; write false if there is no answer")
	}
	for i, piece := range all {
		if !slices.Contains([]string{"false", "no", "none", "fail", "no answer", "no answers"}, typed.Word(piece)) {
			pieces = append(pieces, answerEnd.ReplaceAllString(piece, ""))
		} else if i < len(all)-1 {
			return nil, fmt.Errorf("%s means that there is no further answer, so it can only come last", typed.Word(piece))
		}
	}
	return pieces, nil
}

func (a prediction) mark(ctx context.Context, text string) (Feedback, error) {
	pieces, err := a.split(text)
	if err != nil {
		return Feedback{}, err
	}
	for i, piece := range pieces {
		got, err := a.reader.Read(ctx, piece)
		if errors.Is(err, system.ErrUnsolvable) {
			return wrongBecause("Answer %d, `%s`, contradicts itself. A comma joins the parts of one answer; put ; between two answers.", i+1, wording.Clip(piece)), nil
		} else if err != nil {
			return Feedback{}, fmt.Errorf("in answer %d, %w", i+1, err)
		}
		if fault := a.fault(ctx, i, got); fault != "" {
			return wrongBecause("%sAnswer %d, `%s`, %s", rightSoFar(i), i+1, wording.Clip(piece), fault), nil
		}
	}
	switch {
	case len(pieces) == 0 && len(a.want) > 0:
		return wrongBecause("The query does not fail: it has at least one answer."), nil
	case len(pieces) < len(a.want):
		return wrongBecause("%sBut there is more: go back to the latest choice and try its next clause. An answer counts each time it is found.", rightSoFar(len(pieces))), nil
	case len(pieces) == 0:
		return rightBecause("The query has no answer."), nil
	case len(pieces) == 1:
		return rightBecause("That is the answer."), nil
	}
	return rightBecause("Those are the answers, in the order in which they are found."), nil
}

func rightSoFar(n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return "Your first answer is right. "
	}
	return fmt.Sprintf("Your first %d answers are right. ", n)
}

// fault says what is wrong with got as answer number i, from 0, or returns "".
func (a prediction) fault(ctx context.Context, i int, got system.System) string {
	same := func(want system.System) bool { return a.reader.Compare(ctx, got, want) == system.Difference{} }
	switch {
	case len(a.want) == 0:
		return "is not found. Try to prove the query with it, and see which goal fails."
	case i == len(a.want) && a.partial:
		return "is one more than the question asks for."
	case i == len(a.want) && slices.ContainsFunc(a.want, same):
		return "is not found again: the search ends before that."
	case i == len(a.want):
		return "is one too many: the search ends before that."
	}
	d := a.reader.Compare(ctx, got, a.want[i])
	switch {
	case d == system.Difference{}:
		return ""
	case slices.ContainsFunc(a.want[i+1:], same):
		return "is found, but later: another answer comes before it."
	case slices.ContainsFunc(a.want[:i], same):
		return "is not found again at this point."
	case d.Constraints && !got.Constrained():
		return "has the right values, but leaves out a constraint that remains on its variables."
	case d.Constraints && !a.want[i].Constrained():
		return "has the right values, but no constraint remains on its variables."
	case d.Constraints:
		return "has the right values, but its constraints do not reduce to those that remain. Check each one, and write it in its simplest form."
	case d.Sharing:
		return fmt.Sprintf("has the wrong variables in the value of %s: check which of them are the same, and which are distinct.", d.Variable)
	case !got.Mentions(d.Variable) && a.reader.Stray(got) != "":
		return fmt.Sprintf("gives a value to %s, which is not a variable of the query, and none to %s.", a.reader.Stray(got), d.Variable)
	case !got.Mentions(d.Variable):
		return fmt.Sprintf("says nothing of %s, which this answer binds.", d.Variable)
	}
	return fmt.Sprintf("is not what the search finds at this point: check the value of %s.", d.Variable)
}
