// Package exercise poses and marks the kinds of exercise.
//
// A [Spec] is what a teacher wrote. Its [Kind] makes a [Task] of it, and the
// engine computes the right answer: none is stored, except in choice.go. Every answer is text, so the
// same marking serves the terminal, printed sheets and submitted files.
//
// Each kind is a file that calls register; unifier.go is a good one to read first.
// They share marking.go and these packages:
//
//   - typed cleans, splits and parses an answer, and formula reads one of logic;
//   - terms builds finite terms; system compares the answers to a query, and sldtree trees;
//   - reference tests a program against the teacher's;
//   - wording quotes texts in feedback, and field places an error in an exercise.
package exercise

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
)

// A Spec describes an exercise.
type Spec struct {
	Kind    string
	Program engine.Source // its name's extension gives the dialect
	Fields  map[string][]string

	Format   int            // of its lesson; 0 is as 1
	Language words.Language // of figures, which are printed when they are made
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
		return 0, field.In(name, words.Errorf(`the field "%s" must be a number from 1 to %d, not "%s"`, name, limit, wording.Clip(s.Field(name))))
	}
	return n, nil
}

// choiceField returns a field that is one of some choices, or the first of them if it is absent.
func (s Spec) choiceField(name string, choices ...string) (string, error) {
	choice := cmp.Or(s.Field(name), choices[0])
	if !slices.Contains(choices, choice) {
		return "", field.In(name, words.Errorf(`the field "%s" is %s, not "%s"`, name, words.Or(choices...), wording.Clip(choice)))
	}
	return choice, nil
}

// figures says how to print a figure.
func (s Spec) figures() render.Options {
	return render.Options{Words: words.Printer{Language: s.Language}}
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

	TextWords, AdviceWords words.Message // Text and Advice, for a printer
	Nodes                  int           // if the answer names nodes: the lines of Figure, numbered from 1
}

// Feedback is the mark of an answer.
type Feedback struct {
	Correct bool
	Reason  string // specific to this answer: sentences, with `code` in backquotes
	Detail  string // paragraphs, among indented lines to show as they are, such as a proof; or ""

	ReasonWords, DetailWords words.Message // Reason and Detail, for a printer
	Unreadable               bool          // it was not marked, and a person may find it right
	Review                   bool          // it is Unreadable only because the teacher marks this exercise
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

	AnswerWords      words.Message // Answer, for a printer
	ExplanationWords words.Message // Explanation, for a printer
	Figure           string        // for a printed key: that of the question, with the answer marked in it; or ""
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
	Title                        words.Message // what it asks for, in a few words
	Required, Optional, Repeated []string      // its fields; an error is by default about the first
	Since2                       []string      // its optional fields that need format 2

	// Validate, which may be nil, checks what the lists of fields cannot say.
	Validate func(s Spec) error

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

// Title says in a few words what a kind asks for.
func Title(kind string) words.Message { return cmp.Or(kinds[kind].Title, words.Verbatim(kind)) }

// Validate checks the kind and the names of the fields, without running anything.
func (s Spec) Validate() error {
	k, ok := kinds[s.Kind]
	if !ok {
		return field.In("kind", words.Errorf(`there is no kind of exercise "%s"; the kinds are %s`, s.Kind, words.List(Kinds(false)...)))
	}
	known := slices.Concat(k.Required, k.Optional)
	if s.Format >= 2 {
		known = append(known, k.Since2...)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Fields)) {
		if s.Format < 2 && slices.Contains(k.Since2, name) {
			return NeedsFormat2(name)
		} else if !slices.Contains(known, name) {
			return field.In(name, words.Errorf(`an exercise of kind %s has no field "%s"; it takes %s`, s.Kind, name, words.List(known...)))
		}
		if len(s.Fields[name]) > 1 && !slices.Contains(k.Repeated, name) {
			return field.Error{Name: name, Index: 1, Err: words.Errorf("the field \"%s\" is given twice", name)}
		}
	}
	for _, name := range k.Required {
		if s.Field(name) == "" {
			return words.Errorf("an exercise of kind %s needs the field \"%s\"", s.Kind, name)
		}
	}
	if k.Validate != nil {
		return k.Validate(s)
	}
	return nil
}

// NeedsFormat2 is the error for a field that a lesson of format 1 cannot have.
func NeedsFormat2(name string) error {
	return field.In(name, words.Errorf(`the field "%s" needs "format: 2" in the header`, name))
}

// New makes the task of a spec. An error about one field is a [field.Error].
// It has the budget of one marking, and wraps a [budget.Limit] if that is spent.
func New(ctx context.Context, s Spec) (Task, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	k := kinds[s.Kind]
	ctx = budget.With(ctx, budget.ForMarking())
	task, err := k.New(ctx, s)
	if _, met := errors.AsType[budget.Limit](err); !met {
		err = cmp.Or(budget.Of(ctx).Poll(), err) // What was cut short may be wrong, in an error too.
	}
	if limit, bare := err.(budget.Limit); bare { //nolint:errorlint // An error that wraps one says more.
		task, err = nil, words.Errorf("its answer was not computed: %s; ask something smaller", limit)
	}
	if _, placed := errors.AsType[field.Error](err); err != nil && !placed && len(k.Required) > 0 {
		return nil, field.Error{Name: k.Required[0], Err: err}
	}
	return task, err
}

// Generate draws a practice exercise. The same seed gives the same one.
func Generate(ctx context.Context, kind string, seed uint64) (Spec, error) {
	generate := kinds[kind].Generate
	if generate == nil {
		return Spec{}, words.Errorf("there is no practice for \"%s\"; there is for %s", kind, words.List(Kinds(true)...))
	}
	s, err := generate(ctx, rand.New(rand.NewPCG(seed, 0)))
	s.Kind = kind
	return s, err
}

// maxSteps is the step limit of any one search made to pose or to mark an exercise.
const maxSteps = 200_000

// load loads a program of the teacher's, which must have no error.
func load(ctx context.Context, source engine.Source, o engine.Options) (*engine.Program, error) {
	o.MaxSteps = maxSteps
	p, err := engine.Load(ctx, o, source)
	if err != nil {
		return nil, err
	}
	if d, found := reference.FirstError(p); found {
		return nil, field.Error{Name: "program", Line: d.Line, Err: words.Errorf("line %d of its program: %s", d.Line, d.Words)}
	}
	return p, nil
}
