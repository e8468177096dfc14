// Package exercise poses and marks the kinds of exercise.
//
// A [Spec] is what a teacher wrote. Its [Kind] makes a [Task] of it, and the
// engine computes the right answer: none is stored. Every answer is text, so the
// same marking serves the terminal, printed sheets and submitted files.
//
// Each kind is a file that calls register; unifier.go is a good one to read first.
// They share marking.go and these packages:
//
//   - typed cleans, splits and parses an answer, and atoms reads sets of atoms;
//   - terms compares finite terms, system the answers to a query, and sldtree trees;
//   - reference tests a program against the teacher's;
//   - wording quotes texts in feedback, and field places an error in an exercise.
package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A Spec describes an exercise.
type Spec struct {
	Kind    string
	Program engine.Source // its name's extension gives the dialect
	Fields  map[string][]string
}

// Field returns the value of a field that is given at most once, or "".
func (s Spec) Field(name string) string { return strings.Join(s.Fields[name], "\n") }

// countField returns a field that is a number from 1 to limit, or 0 if it is absent.
func (s Spec) countField(name string, limit int) (int, error) {
	if s.Field(name) == "" {
		return 0, nil
	}
	n, err := strconv.Atoi(s.Field(name))
	if err != nil || n < 1 || n > limit {
		return 0, field.Errorf(name, "the field %q must be a number from 1 to %d, not %q", name, limit, s.Field(name))
	}
	return n, nil
}

// choiceField returns a field that is one of some words, or the first of them if it is absent.
func (s Spec) choiceField(name string, words ...string) (string, error) {
	word, last := cmp.Or(s.Field(name), words[0]), len(words)-1
	if !slices.Contains(words, word) {
		return "", field.Errorf(name, "the field %q is %s or %s, not %q", name, strings.Join(words[:last], ", "), words[last], word)
	}
	return word, nil
}

// MaxAnswerSize is the limit in bytes of any answer but a submitted program.
const MaxAnswerSize = typed.MaxSize

// A Question is what the student is shown, after the teacher's prompt.
type Question struct {
	Text      string // what to do: sentences, with `code` in backquotes
	Program   string // to show with it, or ""
	Figure    string // lines to show as they are, such as a tree; or ""
	Advice    string // how to write the answer, in the same style, with an example that gives nothing away
	Start     string // the answer to begin from, or ""
	Multiline bool
}

// Feedback is the mark of an answer.
type Feedback struct {
	Correct bool
	Reason  string // specific to this answer: sentences, with `code` in backquotes
	Detail  string // paragraphs, among indented lines to show as they are, such as a proof; or ""
}

// A Demo is a run to open in the tracer.
type Demo struct {
	Program  engine.Source
	Query    string
	Strategy engine.Strategy
}

// A Solution is a right answer.
type Solution struct {
	Answer      string // as a student would type it
	Explanation string
	Demo        Demo // that shows it
}

// A Task is an exercise that is ready to mark. It is safe for concurrent use.
type Task interface {
	Question() Question
	Solution() Solution

	// Check marks an answer. One that cannot be read is wrong, with the reason;
	// the only error is that of ctx.
	Check(ctx context.Context, answer string) (Feedback, error)
}

// A Kind is a kind of exercise.
type Kind struct {
	Required, Optional, Repeated []string // its fields; an error is by default about the first

	// New computes the right answer. Its error says what is wrong with the spec.
	New func(ctx context.Context, s Spec) (Task, error)

	// Generate, if the kind has practice, draws the program and the fields of a
	// spec for which New succeeds.
	Generate func(ctx context.Context, r *rand.Rand) (Spec, error)
}

var kinds = map[string]Kind{}

func register(name string, k Kind) { kinds[name] = k }

// Kinds returns the names of the kinds, or of those that have practice, sorted.
func Kinds(practice bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(kinds)), func(name string) bool { return practice && kinds[name].Generate == nil })
}

// Validate checks the kind and the names of the fields, without running anything.
func (s Spec) Validate() error {
	k, ok := kinds[s.Kind]
	if !ok {
		return field.Errorf("kind", "there is no kind of exercise %q; the kinds are %s", s.Kind, strings.Join(Kinds(false), ", "))
	}
	known := slices.Concat(k.Required, k.Optional)
	for _, name := range slices.Sorted(maps.Keys(s.Fields)) {
		if !slices.Contains(known, name) {
			return field.Errorf(name, "an exercise of kind %s has no field %q; it takes %s", s.Kind, name, strings.Join(known, ", "))
		}
		if len(s.Fields[name]) > 1 && !slices.Contains(k.Repeated, name) {
			return field.Error{Name: name, Index: 1, Err: fmt.Errorf("the field %q is given twice", name)}
		}
	}
	for _, name := range k.Required {
		if s.Field(name) == "" {
			return fmt.Errorf("an exercise of kind %s needs the field %q", s.Kind, name)
		}
	}
	return nil
}

// New makes the task of a spec. An error about one field is a [field.Error].
func New(ctx context.Context, s Spec) (Task, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	k := kinds[s.Kind]
	task, err := k.New(ctx, s)
	if _, placed := errors.AsType[field.Error](err); err != nil && !placed && len(k.Required) > 0 {
		return nil, field.Error{Name: k.Required[0], Err: err}
	}
	return task, err
}

// Generate draws a practice exercise. The same seed gives the same one.
func Generate(ctx context.Context, kind string, seed uint64) (Spec, error) {
	generate := kinds[kind].Generate
	if generate == nil {
		return Spec{}, fmt.Errorf("there is no practice for %q; there is for %s", kind, strings.Join(Kinds(true), ", "))
	}
	s, err := generate(ctx, rand.New(rand.NewPCG(seed, 0)))
	s.Kind = kind
	return s, err
}

// budget is the step limit of any one search made to pose or to mark an exercise.
const budget = 200_000

// load loads a program of the teacher's, which must have no error.
func load(ctx context.Context, source engine.Source, o engine.Options) (*engine.Program, error) {
	o.MaxSteps = budget
	p, err := engine.Load(ctx, o, source)
	if err != nil {
		return nil, err
	}
	if d, found := reference.FirstError(p); found {
		return nil, field.Error{Name: "program", Line: d.Line, Err: fmt.Errorf("line %d of its program: %s", d.Line, wording.Message(d.Message))}
	}
	return p, nil
}
