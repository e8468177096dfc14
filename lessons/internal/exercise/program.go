package exercise

import (
	"cmp"
	"context"
	"path"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("program", Kind{
		Required: []string{"reference", "query"},
		Optional: []string{"start", "given", "order", "forbid"},
		Repeated: []string{"query"},
		New:      newProgramTask,
	})
}

// A programTask asks for a program with the answers of a reference. The lesson's
// current program gives it only its dialect.
type programTask struct {
	suite *reference.Suite
	start string
}

func newProgramTask(ctx context.Context, s Spec) (Task, error) {
	order, err := s.choiceField("order", "no", "yes")
	if err != nil {
		return nil, err
	}
	suite, err := reference.New(ctx, reference.Problem{
		Extension: cmp.Or(path.Ext(s.Program.Name), ".pl"),
		Given:     s.Field("given"),
		Reference: s.Field("reference"),
		Queries:   s.Fields["query"],
		Ordered:   order == "yes",
		Forbidden: strings.FieldsFunc(s.Field("forbid"), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }),
	})
	if err != nil {
		return nil, err
	}
	return programTask{suite, s.Field("start")}, nil
}

func (t programTask) Question() Question {
	q := Question{Text: "Write a program that", Program: t.suite.Given, Start: t.start, Multiline: true,
		Advice: "Write the clauses as in a file. You may add predicates of your own."}
	if t.start != "" {
		q.Text = "Change the program so that it"
	}
	order := "any"
	if t.suite.Ordered {
		order = "that"
	}
	q.Text += " gives the answers below, in " + order + " order, and then ends."
	if q.Program != "" {
		q.Text += " It may call the given clauses, which you need not copy."
	}
	if len(t.suite.Forbidden) > 0 {
		q.Text += " Do not use `" + strings.Join(t.suite.Forbidden, "` or `") + "`."
	}
	var lines []string
	for _, test := range t.suite.Tests {
		lines = append(lines, "?- "+test.Query, test.Summary(t.suite.Ordered))
	}
	q.Figure = strings.Join(lines, "\n")
	return q
}

func (t programTask) Solution() Solution {
	return Solution{
		Answer:      t.suite.Reference,
		Explanation: "This is one program that gives the answers and ends; there are others.",
		Demo:        Demo{Program: t.suite.Source(t.suite.Reference), Query: t.suite.Tests[0].Query},
	}
}

func (t programTask) Check(ctx context.Context, answer string) (Feedback, error) {
	return marker(func(ctx context.Context, answer string) (Feedback, error) {
		f, _, err := t.checkSubmission(ctx, Submission{Source: t.suite.File(answer)})
		return f, err
	}).check(ctx, answer)
}

func (t programTask) checkSubmission(ctx context.Context, s Submission) (Feedback, engine.Outcome, error) {
	fault, err := t.suite.Check(ctx, s.Source, reference.Limits{Steps: s.MaxSteps, Memory: s.MaxMemory})
	if err != nil {
		return Feedback{}, "", err
	} else if fault != nil {
		return Feedback{Reason: wording.Message(fault.Reason), Detail: wording.Message(fault.Detail)}, fault.Limit, nil
	}
	return Feedback{Correct: true, Reason: "On every test, your program gives the expected answers and ends."}, "", nil
}
