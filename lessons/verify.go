package lessons

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/semantics"
)

// limits bound the run of an example.
var limits = engine.Options{MaxSteps: 200_000}

// Verify checks, on all cores, that every program loads, that every example gets its
// verdict, and that each exercise accepts its solution and refuses its starting point.
// It warns of a spoiled reference that would pass. It returns the errors and the warnings in the order of the text. The only error is that of ctx.
func Verify(ctx context.Context, lessons ...*Lesson) ([]engine.Diagnostic, error) {
	var jobs []func(context.Context) error
	found := make([][][]engine.Diagnostic, len(lessons))
	for i, l := range lessons {
		found[i] = make([][]engine.Diagnostic, len(l.Blocks))
		for j, b := range l.Blocks {
			jobs = append(jobs, func(ctx context.Context) (err error) {
				found[i][j], err = l.verifyBlock(ctx, b)
				return err
			})
		}
	}
	if _, err := runAll(ctx, jobs); err != nil {
		return nil, err
	}
	var all []engine.Diagnostic
	for i, l := range lessons {
		own := append(slices.Concat(found[i]...), l.warnings...)
		slices.SortStableFunc(own, func(a, b engine.Diagnostic) int { return a.Line - b.Line })
		all = append(all, own...)
	}
	return all, nil
}

// runAll runs jobs on all cores, and returns their errors, or else that of ctx. The heap is the whole
// process's, so one job that fills it stops those beside it: they are then run again, one by one.
func runAll(ctx context.Context, jobs []func(context.Context) error) ([]error, error) {
	faults := make([]error, len(jobs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, job := range jobs {
		group.Go(func() error {
			if ctx.Err() == nil {
				faults[i] = job(ctx)
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	isFull := func(err error) bool { return errors.Is(err, budget.Memory) }
	if first := slices.IndexFunc(faults, isFull); first >= 0 && slices.ContainsFunc(faults[first+1:], isFull) {
		for i, job := range jobs {
			if isFull(faults[i]) {
				runtime.GC()
				faults[i] = job(ctx)
			}
		}
	}
	return faults, ctx.Err()
}

// verifyBlock also returns the error behind what it found, if that may be a limit.
func (l *Lesson) verifyBlock(ctx context.Context, b Block) ([]engine.Diagnostic, error) {
	switch own := budget.With(ctx, budget.ForMarking()); {
	case b.Program != "":
		return l.verifyProgram(own, b), nil
	case b.Example != nil:
		return l.verifyExample(own, b)
	case b.Exercise != nil:
		return l.verifyVersions(ctx, b.Exercise)
	}
	return nil, nil
}

// verifyProgram leaves out the warnings: a lesson may well show a mistake.
func (l *Lesson) verifyProgram(ctx context.Context, b Block) (faults []engine.Diagnostic) {
	p, err := engine.Load(ctx, limits, b.whole)
	if err != nil {
		return append(faults, l.fault(b.Line, words.Of(err)))
	}
	earlier := strings.Count(b.whole.Text, "\n") - strings.Count(b.Program, "\n")
	for _, d := range p.Diagnostics() {
		if !d.Warning && (d.Line > earlier || d.Line == 0) {
			faults = append(faults, l.place(d, b.Line+max(d.Line-earlier, 0)))
		}
	}
	return faults
}

// place moves a diagnostic about a block's text to its line in the lesson.
func (l *Lesson) place(d engine.Diagnostic, line int) engine.Diagnostic {
	own := d.SourceLine
	d.File, d.Line = l.File, line
	d = l.quote(d)
	if before, _, found := strings.Cut(d.SourceLine, own); found {
		d.Column += len([]rune(before))
	}
	return d
}

func (l *Lesson) verifyExample(ctx context.Context, b Block) ([]engine.Diagnostic, error) {
	x := b.Example
	p, err := engine.Load(ctx, limits, x.Program)
	if err != nil || slices.ContainsFunc(p.Diagnostics(), func(d engine.Diagnostic) bool { return !d.Warning }) {
		return nil, nil //nolint:nilerr // It is reported at the program.
	}
	j, err := semantics.Judge(ctx, p, x.Query, x.Strategy)
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		blank := slices.IndexFunc(l.lines[b.Line:], func(line string) bool { return !isBlank(line) })
		return []engine.Diagnostic{l.place(d, b.Line+blank+d.Line)}, nil
	} else if err != nil {
		return []engine.Diagnostic{l.fault(b.Line, words.Of(err))}, err
	}
	if string(j.Verdict) == x.expect || x.expect == "" && (j.Verdict == semantics.Success || j.Verdict == semantics.Failure) {
		return nil, nil
	}
	expected := words.Or(semantics.Success, semantics.Failure)
	if x.expect != "" {
		expected = semantics.Verdict(x.expect).Words()
	}
	if limit, met := j.Trace.Outcome().Limit(); met {
		err = limit
	}
	return []engine.Diagnostic{l.fault(b.Line, words.New("the verdict of this query is %s, not %s: %s", j.Verdict, expected, exercise.Grounds(j)))}, err
}

// inherits reports whether an error is in the lesson's current program, where it is reported once.
func (e *Exercise) inherits(err error) bool {
	about, _ := errors.AsType[field.Error](err)
	return about.Name == "program" && about.Line > 0 && e.lineOf(err) == e.line
}

func (l *Lesson) verifyExercise(ctx context.Context, e *Exercise) (found []engine.Diagnostic, err error) {
	task, err := e.Task(ctx)
	if err == nil {
		err = verifyTask(ctx, task)
	}
	if err != nil && e.inherits(err) {
		return nil, nil
	} else if err != nil {
		return []engine.Diagnostic{l.exerciseFault(e, err)}, err
	}
	for _, weakness := range exercise.Weaknesses(ctx, task) {
		d := l.exerciseFault(e, weakness)
		d.Warning = true
		found = append(found, d)
	}
	return found, nil
}

func verifyTask(ctx context.Context, task Task) error {
	solution := task.Solution()
	if mark, err := exercise.Mark(ctx, task, exercise.Submission{Source: engine.Source{Text: solution.Answer}, Reveal: true}); err != nil {
		return err
	} else if mark.Limit != "" {
		return words.Errorf("its solution does not pass: %s", mark.Limit)
	} else if !mark.Correct && solution.Answer != "" { // A student's copy has none.
		return words.Errorf("its solution does not pass: %s", mark.ReasonWords)
	}
	if mark, err := task.Check(ctx, task.Question().Start); err != nil {
		return err
	} else if mark.Correct {
		return field.In("start", words.Errorf("its starting point already passes, so there is nothing to do"))
	}
	if demo := solution.Demo; demo.Query != "" {
		p, err := engine.Load(budget.With(ctx, budget.ForMarking()), limits, demo.Program)
		if err == nil {
			_, err = p.Trace(demo.Query, engine.TraceOptions{Strategy: demo.Strategy})
		}
		return err
	}
	return nil
}
