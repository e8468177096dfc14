package lessons

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// limits bound the run of an example.
var limits = engine.Options{MaxSteps: 200_000, MaxMemory: 1 << 30}

// Verify checks, on all cores, that every program loads, that every example gets its
// verdict, and that each exercise accepts its solution and refuses its starting point.
// It returns the errors and the warnings in the order of the text. The only error is that of ctx.
func Verify(ctx context.Context, lessons ...*Lesson) ([]engine.Diagnostic, error) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	found := make([][][]engine.Diagnostic, len(lessons))
	for i, l := range lessons {
		found[i] = make([][]engine.Diagnostic, len(l.Blocks))
		for j, b := range l.Blocks {
			group.Go(func() error {
				switch {
				case ctx.Err() != nil:
				case b.Program != "":
					found[i][j] = l.verifyProgram(ctx, b)
				case b.Example != nil:
					found[i][j] = l.verifyExample(ctx, b)
				case b.Exercise != nil:
					if err := b.Exercise.verify(ctx); err != nil && !b.Exercise.inherits(err) {
						found[i][j] = append(found[i][j], l.exerciseFault(b.Exercise, err))
					}
				}
				return ctx.Err()
			})
		}
	}
	if err := group.Wait(); err != nil {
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

// verifyProgram leaves out the warnings: a lesson may well show a mistake.
func (l *Lesson) verifyProgram(ctx context.Context, b Block) (faults []engine.Diagnostic) {
	p, err := engine.Load(ctx, limits, b.whole)
	if err != nil {
		return append(faults, l.fault(b.Line, "%s", err))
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

func (l *Lesson) verifyExample(ctx context.Context, b Block) []engine.Diagnostic {
	x := b.Example
	p, err := engine.Load(ctx, limits, x.Program)
	if err != nil || slices.ContainsFunc(p.Diagnostics(), func(d engine.Diagnostic) bool { return !d.Warning }) {
		return nil // It is reported at the program.
	}
	j, err := semantics.Judge(ctx, p, x.Query, x.Strategy)
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		blank := slices.IndexFunc(l.lines[b.Line:], func(line string) bool { return !isBlank(line) })
		return []engine.Diagnostic{l.place(d, b.Line+blank+d.Line)}
	} else if err != nil {
		return []engine.Diagnostic{l.fault(b.Line, "%s", err)}
	}
	if string(j.Verdict) == x.expect || x.expect == "" && (j.Verdict == semantics.Success || j.Verdict == semantics.Failure) {
		return nil
	}
	return []engine.Diagnostic{l.fault(b.Line, "the verdict of this query is %s, not %s: %s",
		j.Verdict, cmp.Or(x.expect, "success or failure"), strings.TrimSuffix(wording.Message(j.Reason), "."))}
}

// inherits reports whether an error is in the lesson's current program, where it is reported once.
func (e *Exercise) inherits(err error) bool {
	about, _ := errors.AsType[field.Error](err)
	return about.Name == "program" && about.Line > 0 && e.lineOf(err) == e.line
}

func (e *Exercise) verify(ctx context.Context) error {
	task, err := e.Task(ctx)
	if err != nil {
		return err
	}
	solution := task.Solution()
	if mark, err := task.Check(ctx, solution.Answer); err != nil {
		return err
	} else if !mark.Correct {
		return errors.New("its solution does not pass: " + mark.Reason)
	}
	if mark, err := task.Check(ctx, task.Question().Start); err != nil {
		return err
	} else if mark.Correct {
		return field.Errorf("start", "its starting point already passes, so there is nothing to do")
	}
	if demo := solution.Demo; demo.Query != "" {
		p, err := engine.Load(ctx, limits, demo.Program)
		if err == nil {
			_, err = p.Trace(demo.Query, engine.TraceOptions{Strategy: demo.Strategy})
		}
		return err
	}
	return nil
}
