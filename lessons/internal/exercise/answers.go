package exercise

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("answers", Kind{Title: words.New("Predict the answers"), Required: []string{"query"}, Optional: []string{"first", "interpreter"}, Since2: []string{"errors"}, New: newAnswers})
}

// maxPredicted is the most answers that a student is asked for.
const maxPredicted = 30

// A prediction asks for the answers to a query, in order.
type prediction struct {
	reader  *system.Reader
	dialect engine.Dialect
	want    []system.System
	partial bool // the search was stopped after the last of them

	mayRaise bool              // the student is told that it may end in an error
	raised   *engine.Exception // that ends it, or nil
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
	if interpreter == sideNames[fairSide] {
		demo.Strategy = engine.FairInterpreter()
	}
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	mayRaise, err := s.choiceField("errors", "no", "yes")
	if err != nil {
		return nil, err
	}
	a := prediction{dialect: p.Options().Dialect, mayRaise: mayRaise == "yes"}
	if a.reader, err = system.NewReader(p, demo.Query); err != nil {
		return nil, words.Errorf("its query cannot be read: %s", err)
	}
	lines, err := a.search(ctx, p, demo, first)
	if err != nil {
		return nil, err
	}
	for i, line := range lines {
		want, err := a.reader.Read(ctx, line)
		if err != nil {
			return nil, words.Errorf("answer %d, %s, cannot be marked: %s", i+1, wording.Term(line), err)
		}
		a.want = append(a.want, want)
	}
	a.partial = first > 0 && len(lines) == first

	solution := Solution{Answer: strings.Join(lines, " ;\n"), Demo: demo,
		ExplanationWords: words.New("Each proof gives one answer, in the order in which the search finds them.")}
	if a.raised != nil {
		solution.Answer, solution.ExplanationWords = strings.Join(append(lines, "error"), " ;\n"), a.errorWords()
	} else if len(lines) == 0 {
		solution.Answer, solution.ExplanationWords = "false", words.New("Every attempt at a proof fails.")
	}
	question := Question{TextWords: answersAsked(demo, first), Program: s.Program.Text, AdviceWords: a.advice(), Multiline: true}
	return task{question, solution, markText(a.mark)}.proven(ctx)
}

func answersAsked(d Demo, first int) words.Message {
	switch query := words.Code(wording.Query(d.Query)); {
	case first == 0 && d.Strategy.IsStandard():
		return words.New("Give all the answers, in order, that Prolog finds for the query %s.", query)
	case first == 0:
		return words.New("Give all the answers, in order, that the fair interpreter finds for the query %s.", query)
	case d.Strategy.IsStandard():
		return words.Count(first, "Give the first answer that Prolog finds for the query %[2]s.",
			"Give the first %d answers, in order, that Prolog finds for the query %s.", query)
	default:
		return words.Count(first, "Give the first answer that the fair interpreter finds for the query %[2]s.",
			"Give the first %d answers, in order, that the fair interpreter finds for the query %s.", query)
	}
}

// search returns the first answers (0: all) as a top level prints them, and notes an error that ends them.
func (a *prediction) search(ctx context.Context, p *engine.Program, d Demo, first int) (lines []string, err error) {
	run, err := p.Run(d.Query, engine.RunOptions{Strategy: d.Strategy})
	if err != nil {
		return nil, err
	}
	for first == 0 || len(lines) < first {
		answer, ok := run.Next(ctx)
		switch limit, met := run.Outcome().Limit(); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case ok && len(lines) == maxPredicted:
			return nil, words.Errorf("its query has more than %d answers; ask for some with \"first: N\"", maxPredicted)
		case ok:
			lines = append(lines, answer.String())
		case run.Outcome() == engine.Exhausted:
			return lines, nil
		case run.Exception() != nil && a.mayRaise:
			a.raised = run.Exception()
			return lines, nil
		case run.Exception() != nil:
			return nil, words.Errorf("its query raises an error: %s", run.Exception().Words)
		case !met:
			return nil, words.Errorf("its query halts or flounders; an exercise of kind verdicts can ask about that")
		case len(lines) == 0:
			return nil, words.Errorf("its query neither succeeds nor fails (%s); an exercise of kind verdicts can ask about that", limit)
		default:
			return nil, words.Errorf("its query finds no more answers after number %d, but does not fail (%s); ask for those with \"first: %[1]d\"", len(lines), limit)
		}
	}
	return lines, nil
}

func (a prediction) advice() words.Message {
	example := words.New("`X = one, Y = two`")
	if a.dialect != engine.Edinburgh {
		example = words.New("`x = one, y = two`")
	}
	form := words.New("An answer looks like %s.", example)
	if slices.ContainsFunc(a.want, system.System.Constrained) {
		form = words.New("An answer looks like %s, followed by the constraints that remain.", example)
	}
	var raising words.Message
	if a.mayRaise {
		raising = words.New("If the search raises an error, write `error` after the answers that come before it.")
	}
	return words.Sentences(words.New("Write one answer a line, or put `;` between them."), form,
		words.New("Write `true` for an answer that binds nothing, and `false` if there is no answer."), raising)
}

var (
	pastedQuery = regexp.MustCompile(`(?m)^\s*(\d+ )?\?- .*$`)
	answerLead  = regexp.MustCompile(`^(?:\d+[.)]\s+|(?:✓\s*|=>\s*)?(?:success|true):\s*|✓\s*)`)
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
		return nil, words.Errorf("it is empty; write false if there is no answer")
	}
	for i, piece := range all {
		if !slices.Contains([]string{"false", "no", "none", "fail", "no answer", "no answers", "failure"}, typed.English(piece)) {
			pieces = append(pieces, answerEnd.ReplaceAllString(answerLead.ReplaceAllString(piece, ""), ""))
		} else if i < len(all)-1 {
			return nil, words.Errorf("%s means that there is no further answer, so it can only come last", wording.Quote(piece))
		}
	}
	return pieces, nil
}

func (a prediction) mark(ctx context.Context, text string) (Feedback, error) {
	pieces, err := a.split(text)
	if err != nil {
		return Feedback{}, err
	}
	pieces, claim, err := a.cutError(pieces)
	if err != nil {
		return Feedback{}, err
	}
	arithmetic := slices.ContainsFunc(a.want, system.System.Arithmetic)
	for i, piece := range pieces {
		got, err := a.reader.Read(ctx, typed.Equations(a.dialect, piece, arithmetic))
		if errors.Is(err, system.ErrUnsolvable) {
			return wrong(words.New("Answer %d, %s, contradicts itself. A comma joins the parts of one answer; put ; between two answers.", i+1, wording.Quote(piece))), nil
		} else if err != nil {
			return Feedback{}, words.Errorf("in answer %d, %s", i+1, err)
		}
		if fault := a.fault(ctx, i, wording.Quote(piece), got); !fault.IsZero() {
			return wrong(rightSoFar(i), fault), nil
		}
	}
	switch {
	case claim != "" || a.raised != nil && len(pieces) == len(a.want):
		return a.markError(len(pieces), claim), nil
	case len(pieces) == 0 && len(a.want) > 0:
		return wrong(words.New("The query does not fail: it has at least one answer.")), nil
	case len(pieces) < len(a.want):
		return wrong(rightSoFar(len(pieces)), words.New("But there is more: go back to the latest choice and try its next clause. An answer counts each time it is found.")), nil
	case len(pieces) == 0:
		return right(words.New("The query has no answer.")), nil
	}
	return right(words.Count(len(pieces), "That is the answer.", "Those are the answers, in the order in which they are found.")), nil
}

func rightSoFar(n int) words.Message {
	if n == 0 {
		return words.Message{}
	}
	return words.Count(n, "Your first answer is right.", "Your first %d answers are right.")
}

// fault says what is wrong with got as answer number i, from 0, or says nothing.
func (a prediction) fault(ctx context.Context, i int, text words.Code, got system.System) words.Message {
	same := func(want system.System) bool { return a.reader.Compare(ctx, got, want) == system.Difference{} }
	n, stray := i+1, words.Term(a.reader.Stray(got))
	switch {
	case len(a.want) == 0:
		return words.New("Answer %d, %s, is not found. Try to prove the query with it, and see which goal fails.", n, text)
	case i == len(a.want) && a.partial:
		return words.New("Answer %d, %s, is one more than the question asks for.", n, text)
	case i == len(a.want) && slices.ContainsFunc(a.want, same):
		return words.New("Answer %d, %s, is not found again: the search ends before that.", n, text)
	case i == len(a.want):
		return words.New("Answer %d, %s, is one too many: the search ends before that.", n, text)
	}
	d := a.reader.Compare(ctx, got, a.want[i])
	switch v := words.Term(d.Variable); {
	case stray != "" && v != "" && !got.Mentions(d.Variable):
		return words.New("Answer %d, %s, gives a value to %s, which is not a variable of the query, and none to %s.", n, text, stray, v)
	case stray != "":
		return words.New("Answer %d, %s, gives a value to %s, which is not a variable of the query.", n, text, stray)
	case d == system.Difference{}:
		return words.Message{}
	case slices.ContainsFunc(a.want[i+1:], same):
		return words.New("Answer %d, %s, is found, but later: another answer comes before it.", n, text)
	case slices.ContainsFunc(a.want[:i], same):
		return words.New("Answer %d, %s, is not found again at this point.", n, text)
	case d.Constraints && !got.Constrained():
		return words.New("Answer %d, %s, has the right values, but leaves out a constraint that remains on its variables.", n, text)
	case d.Constraints && !a.want[i].Constrained():
		return words.New("Answer %d, %s, has the right values, but no constraint remains on its variables.", n, text)
	case d.Constraints:
		return words.New("Answer %d, %s, has the right values, but its constraints do not reduce to those that remain. Check each one, and write it in its simplest form.", n, text)
	case d.Sharing:
		return words.New("Answer %d, %s, has the wrong variables in the value of %s: check which of them are the same, and which are distinct.", n, text, v)
	case !got.Mentions(d.Variable):
		return words.New("Answer %d, %s, says nothing of %s, which this answer binds.", n, text, v)
	default:
		return words.New("Answer %d, %s, is not what the search finds at this point: check the value of %s.", n, text, v)
	}
}
