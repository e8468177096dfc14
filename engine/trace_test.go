package engine_test

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

var randomFeatures = map[string]randprog.Features{
	"pure":       {},
	"control":    {Control: true, Output: true},
	"arithmetic": {Control: true, Output: true, Arithmetic: true},
	"assert":     {Control: true, Output: true, Assert: true},
	"wide":       {Control: true, Assert: true, Wide: true},
	"delay":      {Control: true, Output: true, Delay: true},
	"prolog2":    {Dialect: "prolog2", Control: true, Output: true, Arithmetic: true, Delay: true, Wide: true},
	"prolog3":    {Dialect: "prolog3", Cuts: true, Arithmetic: true, Delay: true, Wide: true},
}

// forRandomPrograms checks a property on programs of each kind, some of which
// reach the step limit.
func forRandomPrograms(t *testing.T, property func(t *rapid.T, p *engine.Program, query string)) {
	for name, features := range randomFeatures {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			steps := int64(60)
			if features.Wide {
				steps = 16 // each may double a term, which is then printed
			}
			options := engine.Options{
				MaxSteps:    steps - rapid.Int64Range(0, steps-1).Draw(t, "fewer steps"),
				OccursCheck: rapid.Bool().Draw(t, "occurs check"),
			}
			p, err := engine.Load(t.Context(), options, engine.Source{Name: drawn.Name, Text: drawn.Text})
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range p.Diagnostics() {
				if !d.Warning {
					t.Fatal(d)
				}
			}
			property(t, p, drawn.Query)
		}))
	}
}

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Context() context.Context
}

// traceTo returns a new trace grown to an event, or to its end if that comes first.
func traceTo(t tester, p *engine.Program, query string, event int) *engine.Trace {
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	growTo(t, trace, event)
	return trace
}

func growTo(t tester, trace *engine.Trace, event int) {
	for trace.Len() <= event {
		if !trace.Grow(t.Context()) {
			return
		}
	}
}

// stateAt writes out all that a tracer shows at an event.
func stateAt(e engine.Event) string {
	var b strings.Builder
	line := func(name string, values ...any) { fmt.Fprintln(&b, name+":", values) }
	goals, selected, _ := e.Node.Goals(0, 0)
	line("event", e.Kind, e.Level(), e.Node.Number(), e.Node.StatusAt(e.Index))
	line("goals", goals, selected)
	line("edge", e.Node.Edge(0))
	for _, entry := range e.Stack(0) {
		line("stack", entryText(entry))
	}
	for _, entry := range e.Removed(0) {
		line("removed", entryText(entry))
	}
	mismatches, total := e.Mismatches(3)
	line("mismatches", mismatches, total)
	line("ports", e.Ports(0))
	line("sentence", e.Sentence())
	line("output", e.Output())
	line("answers", e.Answers(), e.Node.Answer())
	return b.String()
}

func entryText(entry engine.StackEntry) string {
	if entry.CutMark {
		return "!"
	}
	return fmt.Sprintf("node %d, next %d", entry.Node.Number(), entry.Next)
}

// lookAround reads the children of a node's ancestors, as an outline does. That
// runs the machine on the branches that were pruned.
func lookAround(n engine.Node) {
	for ; n.Valid(); n = n.Parent() {
		for _, child := range n.Children() {
			child.Edge(0)
		}
	}
}

func TestAnyWalkShowsWhatAFreshTraceShows(t *testing.T) {
	forRandomPrograms(t, func(t *rapid.T, p *engine.Program, query string) {
		walked, at := traceTo(t, p, query, 0), 0
		move := rapid.OneOf(rapid.Just(1), rapid.Just(-1), rapid.IntRange(-40, 80))
		for _, by := range rapid.SliceOfN(move, 8, 16).Draw(t, "moves") {
			growTo(t, walked, at+by)
			at = max(0, min(at+by, walked.Len()-1))
			got, want := stateAt(walked.At(at)), stateAt(traceTo(t, p, query, at).At(at))
			if got != want {
				t.Fatalf("at event %d, the walk shows\n%s\nand a fresh trace\n%s", at, got, want)
			}
			lookAround(walked.At(at).Node)
		}
	})
}

// A searchResult is what a whole search comes to.
type searchResult struct {
	Answers []string
	Output  string
	Outcome engine.Outcome
	Steps   int64
}

func TestTraceAgreesWithRun(t *testing.T) {
	forRandomPrograms(t, func(t *rapid.T, p *engine.Program, query string) { compareRunAndTrace(t, p, query) })
}

func compareRunAndTrace(t tester, p *engine.Program, query string) {
	var output strings.Builder
	run, err := p.Run(query, engine.RunOptions{Output: &output})
	if err != nil {
		t.Fatal(err)
	}
	var want searchResult
	for answer, ok := run.Next(t.Context()); ok; answer, ok = run.Next(t.Context()) {
		want.Answers = append(want.Answers, answer.String())
	}
	want.Output, want.Outcome, want.Steps = output.String(), run.Outcome(), run.Steps()

	trace := traceTo(t, p, query, math.MaxInt)
	got := searchResult{Output: trace.At(trace.Len() - 1).Output(), Outcome: trace.Outcome(), Steps: trace.Steps()}
	for _, n := range trace.Answers() {
		got.Answers = append(got.Answers, n.Answer().String())
	}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("the trace gives\n%+v\nand the run\n%+v", got, want)
	}
}
