package reference

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A Test is a query with what the reference does on it.
type Test struct {
	Query   string
	Hidden  bool
	Answers []string

	unit    string // the plunit test that it is the seed of, or ""
	term    engine.Term
	output  output
	steps   int64
	free    bool                    // an answer leaves a variable of the query without a value
	program *engine.Program         // that gave the answers, or whose operators they are written with
	systems func() []*system.System // of the answers; nil for one that cannot be read back
}

// An output is what a search writes, without the spaces that cannot be seen or the names of variables.
type output struct {
	whole string
	early string // up to its last new answer
}

var (
	unseenSpace  = regexp.MustCompile(`(?m)[ \t\r]+$`)
	freeVariable = regexp.MustCompile(`\b_G?\d+\b`)
)

// A page keeps the beginning of what a search writes.
type page struct{ text []byte }

func (p *page) Write(text []byte) (int, error) {
	const size = 64 << 10
	p.text = append(p.text, text[:min(len(text), size-len(p.text))]...)
	return len(text), nil
}

// output takes the length of the text at the last new answer.
func (p *page) output(early int) output {
	even := func(text []byte) string {
		return strings.TrimRight(string(freeVariable.ReplaceAll(unseenSpace.ReplaceAll(text, nil), []byte("_"))), "\n")
	}
	return output{even(p.text), even(p.text[:early])}
}

func newTest(p *engine.Program, query string) (*Test, error) {
	term, err := p.Parse(query)
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		return nil, words.Errorf("column %d: %s", d.Column, d.Words)
	} else if err != nil {
		return nil, err
	}
	t := &Test{Query: wording.Query(query), term: term, program: p}
	t.systems = sync.OnceValue(func() (systems []*system.System) {
		ctx := repeatable()
		for _, answer := range t.Answers {
			systems = append(systems, t.readBack(ctx, p, answer))
		}
		return systems
	})
	return t, nil
}

// repeatable returns the context of work that all submissions share, which must not depend on the first of them.
func repeatable() context.Context {
	return budget.With(context.Background(), budget.Limits{Work: budget.Second / 2})
}

// readBack reads an answer with the operators of the program that printed it, or returns nil.
func (t *Test) readBack(ctx context.Context, printer *engine.Program, answer string) *system.System {
	r, err := system.NewReader(printer, t.Query)
	if err != nil {
		return nil
	}
	s, err := r.ReadBack(ctx, answer)
	if err != nil {
		return nil
	}
	return &s
}

// pose runs a reference on a query. called, which may be nil, is as for [engine.Run.OnCall].
func (s *Suite) pose(ctx context.Context, reference *engine.Program, query string, called func(string, int)) (*Test, error) {
	t, err := newTest(reference, query)
	if err != nil {
		return nil, err
	}
	var written page
	run, err := reference.Run(query, engine.RunOptions{Output: &written})
	if err != nil {
		return nil, err
	}
	run.OnCall(called)
	early := 0
	for answer, ok := run.Next(ctx); ok; answer, ok = run.Next(ctx) {
		t.free = t.free || len(answer.Constraints) > 0 || len(answer.Bindings) < len(slices.DeleteFunc(terms.Variables(t.term), func(v string) bool { return v[0] == '_' }))
		if !slices.Contains(t.Answers, answer.String()) {
			early = len(written.text)
		}
		if t.Answers = append(t.Answers, answer.String()); len(t.Answers) > maxAnswers {
			return nil, words.Errorf("the reference gives more than %d answers; bind more arguments", maxAnswers)
		}
	}
	t.output, t.steps = written.output(early), run.AllSteps()
	switch limit, met := run.Outcome().Limit(); {
	case run.Outcome() == engine.Exhausted:
		return t, nil
	case run.Outcome() == engine.Raised:
		return nil, words.Errorf(`the reference, which sees only itself and the field "given", raises an error: %s`, run.Exception().Words)
	case met && limit != budget.Work:
		return nil, limit
	}
	return nil, words.Errorf("the reference does not finish its search within %d steps; choose a query on which it does", maxSteps)
}

// Summary returns what the query writes and its first few answers, indented, on as many lines as a narrow screen needs.
func (t *Test) Summary(ordered bool) string {
	const shown, width, indent = 6, 40, "   "
	var texts []string
	for _, answer := range t.Answers {
		if answer = wording.Clip(answer); len(texts) <= shown && (ordered || !slices.Contains(texts, answer)) {
			texts = append(texts, answer)
		}
	}
	if len(texts) > shown {
		texts[shown] = "…"
	}
	lines := cmp.Or(strings.Join(texts, " ; "), "false")
	if len(lines) > width {
		lines = cmp.Or(strings.Join(texts, " ;\n"), lines)
	}
	if t.output.whole != "" {
		lines = t.output.whole + "\n" + lines
	}
	return indent + strings.ReplaceAll(lines, "\n", "\n"+indent)
}

// The lines of an expectation that are not answers.
const noAnswer, writesLine, stepsLine = "false", "% writes ", "% steps "

// Expected writes what the reference does on the query, for a student's copy of the exercise.
func (t *Test) Expected() string {
	lines := []string{cmp.Or(strings.Join(t.Answers, "\n"), noAnswer), stepsLine + strconv.FormatInt(t.steps, 10)}
	if t.output.whole != "" {
		lines = append(lines, writesLine+strconv.Quote(t.output.whole))
	}
	return strings.Join(lines, "\n")
}

// expect makes the tests of a problem that has no reference.
func (s *Suite) expect() error {
	if len(s.Expected) != len(s.Queries) || len(s.Hidden) > 0 {
		return words.Errorf(`an exercise of kind program needs the field "reference"`)
	}
	for i, query := range s.Queries {
		t, err := newTest(s.base, query)
		if err != nil {
			return field.Error{Name: "query", Index: i, Err: words.Errorf("the query %s: %s", wording.Term(query), err)}
		}
		for line := range strings.SplitSeq(s.Expected[i], "\n") {
			if text, ok := strings.CutPrefix(line, writesLine); ok {
				t.output.whole, err = strconv.Unquote(text)
				t.output.early, s.Writes = t.output.whole, true
			} else if text, ok := strings.CutPrefix(line, stepsLine); ok {
				t.steps, err = strconv.ParseInt(text, 10, 64)
			} else if line != noAnswer && line != "" {
				t.Answers = append(t.Answers, line)
			}
			if err != nil {
				return field.Error{Name: "expect", Index: i, Err: words.Errorf("the line %s cannot be read", wording.Quote(line))}
			}
		}
		s.Tests = append(s.Tests, t)
	}
	return nil
}
