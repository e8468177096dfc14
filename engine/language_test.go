package engine_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// A case of testdata/language is a comment in a program:
//
//	% ?- member(X, [a,b]), write(X).
//	%@ X = a
//	%@ X = b
//	%@ output "ab"
//
// The lines after the query are its answers, or "false"; then "..." if there are
// more, or "error TERM", or another outcome; then what it wrote, if anything.
type languageCase struct {
	line  int
	query string
	want  []string
}

func readCases(text string) (cases []languageCase) {
	for i, line := range strings.Split(text, "\n") {
		if query, ok := strings.CutPrefix(line, "% ?- "); ok {
			cases = append(cases, languageCase{line: i + 1, query: query})
		} else if want, ok := strings.CutPrefix(line, "%@ "); ok {
			last := &cases[len(cases)-1]
			last.want = append(last.want, want)
		}
	}
	return cases
}

// limit returns the number of answers to ask for.
func (c languageCase) limit() int {
	if i := slices.Index(c.want, "..."); i >= 0 {
		return i
	}
	return len(c.want) + 1
}

func transcript(answers []string, outcome engine.Outcome, exception *engine.Exception, output string) []string {
	switch {
	case outcome == engine.Unfinished:
		answers = append(answers, "...")
	case outcome == engine.Raised:
		answers = append(answers, "error "+exception.Term)
	case outcome != engine.Exhausted:
		answers = append(answers, string(outcome))
	case len(answers) == 0:
		answers = append(answers, "false")
	}
	if output != "" {
		answers = append(answers, "output "+strconv.Quote(output))
	}
	return answers
}

func (c languageCase) run(t *testing.T, p *engine.Program) []string {
	var output strings.Builder
	r, err := p.Run(c.query, engine.RunOptions{Output: &output})
	if err != nil {
		return []string{err.Error()}
	}
	var answers []string
	for len(answers) < c.limit() {
		a, ok := r.Next(t.Context())
		if !ok {
			break
		}
		answers = append(answers, a.String())
	}
	return transcript(answers, r.Outcome(), r.Exception(), output.String())
}

// trace also reads the first events as the tracer would, which must change nothing.
func (c languageCase) trace(t *testing.T, p *engine.Program, o engine.TraceOptions) []string {
	trace, err := p.Trace(c.query, o)
	if err != nil {
		return []string{err.Error()}
	}
	for len(trace.Answers()) < c.limit() && trace.Grow(t.Context()) {
		if e := trace.At(trace.Len() - 1); e.Index < 100 {
			e.Sentence()
			e.Ports(40)
			e.Stack(10)
			e.Mismatches(3)
			e.Node.Constraints(40)
			trace.At(e.Index / 2).Node.Children()
		}
	}
	var answers []string
	for _, n := range trace.Answers() {
		answers = append(answers, n.Answer().String())
	}
	return transcript(answers, trace.Outcome(), trace.Exception(), trace.At(trace.Len()-1).Output())
}

// TestLanguage runs each case unrecorded, recorded, and recorded inside the library.
func TestLanguage(t *testing.T) {
	files, err := filepath.Glob("testdata/language/*")
	if err != nil || len(files) == 0 {
		t.Fatal("no test programs", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			source, err := engine.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 2_000_000}, source)
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range p.Diagnostics() {
				if !d.Warning {
					t.Error(d)
				}
			}
			for _, c := range readCases(source.Text) {
				expect := func(how string, got []string) bool {
					same := slices.Equal(got, c.want)
					if !same {
						t.Errorf("\n%s: %s %s\n got %q\nwant %q", fmt.Sprint(file, ":", c.line), how, c.query, got, c.want)
					}
					return same
				}
				_ = expect("run", c.run(t, p)) && expect("trace", c.trace(t, p, engine.TraceOptions{})) &&
					expect("trace inside the library", c.trace(t, p, engine.TraceOptions{EnterLibrary: true}))
			}
		})
	}
}
