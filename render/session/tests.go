package session

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Tests are the plunit tests of a program that is being edited, with a cursor on one.
// The zero Tests have not been run.
type Tests struct {
	program *engine.Program
	results []engine.TestResult
	cursor  int
	stopped bool

	mended, broken int // since the run before
}

// Run runs the tests of a new version of the program. The cursor stays on its test if that
// still fails, and otherwise goes to the first failure.
func (t *Tests) Run(ctx context.Context, p *engine.Program, o engine.TestOptions) {
	type key struct{ unit, name, bindings string }
	keyOf := func(r engine.TestResult) key { return key{r.Unit, r.Name, r.Case} }
	before := map[key]engine.TestStatus{}
	for _, r := range t.results {
		before[keyOf(r)] = r.Status
	}
	pointed, _ := t.Pointed()
	*t = Tests{program: p, results: slices.Collect(semantics.RunTests(ctx, p, o)), cursor: -1}
	t.stopped = ctx.Err() != nil
	for i, r := range t.results {
		switch was := before[keyOf(r)]; {
		case r.Status == engine.TestPassed && was == engine.TestFailed:
			t.mended++
		case r.Status == engine.TestFailed && was == engine.TestPassed:
			t.broken++
		}
		if r.Status == engine.TestFailed && (t.cursor < 0 || keyOf(r) == keyOf(pointed)) {
			t.cursor = i
		}
	}
	t.Point(t.cursor)
}

// Program returns the program that was tested, or nil.
func (t *Tests) Program() *engine.Program { return t.program }

// Results returns those of the last run. The caller must not change the slice.
func (t *Tests) Results() []engine.TestResult { return t.results }

// Point puts the cursor on a test, or on the nearest one.
func (t *Tests) Point(i int) { t.cursor = max(0, min(i, len(t.results)-1)) }

// Move moves the cursor down by some tests.
func (t *Tests) Move(by int) { t.Point(t.cursor + by) }

// NextFailure moves the cursor to the next test that failed, going round.
func (t *Tests) NextFailure() Note {
	for i := range t.results {
		if next := (t.cursor + 1 + i) % len(t.results); t.results[next].Status == engine.TestFailed {
			t.cursor = next
			return Note{}
		}
	}
	return news(words.New("No test fails."))
}

// Pointed returns the test under the cursor, if there is any.
func (t *Tests) Pointed() (engine.TestResult, bool) {
	if len(t.results) == 0 {
		return engine.TestResult{}, false
	}
	return t.results[t.cursor], true
}

// Summary counts the results.
func (t *Tests) Summary() Note {
	switch {
	case len(t.results) == 0:
		return Note{}
	case t.stopped:
		return Note{words.New("stopped early: %s", engine.SummariseTests(t.results)), Caution}
	case slices.ContainsFunc(t.results, func(r engine.TestResult) bool { return r.Status == engine.TestFailed }):
		return Note{engine.SummariseTests(t.results), Bad}
	}
	return Note{engine.SummariseTests(t.results), Good}
}

// News gives the first error of loading, or else what has changed since the run before.
func (t *Tests) News() Note {
	if t.program == nil {
		return Note{}
	}
	for _, d := range t.program.Diagnostics() {
		if !d.Warning {
			return Note{d.Report(), Bad}
		}
	}
	var mended words.Message
	if t.mended > 0 {
		mended = words.Count(t.mended, "%d test that failed now passes.", "%d tests that failed now pass.")
	}
	if t.broken > 0 {
		return Note{words.Sentences(mended, words.Count(t.broken, "%d test that passed now fails.", "%d tests that passed now fail.")), Bad}
	}
	return Note{mended, Good}
}

var testTones = map[engine.TestStatus]Tone{
	engine.TestPassed: Good, engine.TestFailed: Bad, engine.TestBlocked: Faint, engine.TestSkipped: Faint, engine.TestFixme: Caution,
}

// List has a row for each test.
func (t *Tests) List() List {
	results := t.results
	return List{Title: words.New("Tests"), Len: len(results), Focus: t.cursor, Row: func(i int) Row {
		return Row{Label: Note{render.TestLabel(results[i].Status), testTones[results[i].Status]}, Text: Note{Words: words.Verbatim(results[i].Title())}}
	}}
}

// Details tells of the test under the cursor, in several lines.
func (t *Tests) Details() words.Message {
	r, ok := t.Pointed()
	switch {
	case !ok && (t.program == nil || t.stopped):
		return words.Message{}
	case !ok:
		return words.Lines(words.New("There is no test. Write some in the program, or in a file of the same name that ends in .plt:"),
			words.Verbatim(words.Block(":- begin_tests(lists).\ntest(two, L == [b,a]) :- reverse([a,b], L).\n:- end_tests(lists).")))
	}
	var query words.Message
	if r.Query != "" {
		query = words.Verbatim("?- " + text.Shorten(r.Query, longestTerm) + ".")
	}
	return words.Lines(r.Words, query, render.TestOutput(r))
}
