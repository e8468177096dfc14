// Package lessons reads, checks and marks lessons, and holds the built-in course.
//
// A [Lesson] is a Markdown file whose fenced blocks are programs, live queries and
// exercises; docs/lessons.md describes the format and read.go reads it. An
// [Exercise] is marked by its [Task], for which the engine computes the right answer.
//
// [Open] finds lessons, in the course or in files, and [Verify] checks what they claim.
// [Lesson.In] translates a lesson of the course.
// For teachers, [Create] starts a lesson, [Lesson.Handout] is the students' copy, a [Sheet] or an [Exam]
// prints exercises, and an [Assignment] marks a class. [Samples] are the example programs.
// Package progress keeps what a student has done, and package prose reads a lesson's Markdown.
package lessons

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
)

// MaxAnswerSize is the size in bytes of the largest answer that a [Task] marks.
const MaxAnswerSize = exercise.MaxAnswerSize

// A Lesson is one file.
type Lesson struct {
	ID, Title string
	File      string // the name of its source
	Blocks    []Block
	Format    int // for package prose

	// Language is the one that its header states, or that [Lesson.In] put it in, or "". Its questions should follow it.
	Language words.Language

	english  *Lesson  // for a lesson of the course, that from which it is translated
	lines    []string // of the file
	heading  string   // the title, in Markdown
	credits  []entry
	warnings []engine.Diagnostic
}

// A Block is a part of a lesson. Exactly one of Markdown, Program, Example and
// Exercise is set.
type Block struct {
	Line     int // where it begins in the file
	Markdown string
	Program  string // the text of this block, which may continue an earlier one
	Example  *Example
	Exercise *Exercise

	whole engine.Source // the program that ends with Program
	end   int           // the line of its closing fence
}

// An Example is a query on the lesson's current program.
type Example struct {
	Demo

	expect string // the verdict that the text relies on, or "" for success or failure
}

// An Exercise is a question that marks itself.
type Exercise struct {
	ID, Kind string
	Prompt   string   // the teacher's words, in Markdown; may be empty
	Hints    []string // in Markdown, to show one by one
	Points   float64  // for a right answer
	Format   int      // of its lesson

	spec   exercise.Spec
	line   int     // of its fence
	fields []entry // as they are written

	// In an exam, it stands for one of these, of which it is the first; or for one that is generated.
	variants  []*Exercise
	generated bool
}

// The parts of an exercise that is ready to mark.
type (
	// A Task poses an exercise, marks answers and gives a solution.
	Task = exercise.Task
	// A Question is what the student is shown.
	Question = exercise.Question
	// Feedback is the mark of an answer.
	Feedback = exercise.Feedback
	// A Solution is a right answer.
	Solution = exercise.Solution
	// A Demo is a run to open in the tracer.
	Demo = exercise.Demo
)

// Task computes the right answer. Its error says what is wrong with the exercise.
func (e *Exercise) Task(ctx context.Context) (Task, error) {
	spec := e.spec
	if e.generated {
		family, err := exercise.NewFamily(ctx, spec)
		if err == nil {
			spec, err = family.Draw(ctx, 0)
		}
		if err != nil {
			return nil, err
		}
	}
	return exercise.New(ctx, spec)
}

func (e *Exercise) varies() bool { return e.generated || e.variants != nil }

// versions returns the teacher's variants, or else the exercise.
func (e *Exercise) versions() []*Exercise {
	if e.variants == nil {
		return []*Exercise{e}
	}
	return e.variants
}

// In returns the same exercise with its figures, which are not messages, in a language.
func (e *Exercise) In(language words.Language) *Exercise {
	other := *e
	other.spec.Language = language
	return &other
}

// KindTitle says in a few words what a kind of exercise asks for.
func KindTitle(kind string) words.Message { return exercise.Title(kind) }

// Exercises returns the lesson's exercises in order.
func (l *Lesson) Exercises() []*Exercise {
	var all []*Exercise
	for _, b := range l.Blocks {
		if b.Exercise != nil {
			all = append(all, b.Exercise)
		}
	}
	return all
}

// PracticeKinds returns the kinds of exercise that [Practice] can generate.
func PracticeKinds() []string { return exercise.Kinds(true) }

// PracticeOrder returns the same kinds in the order of teaching.
func PracticeOrder() []string {
	order := []string{"unifier", "tree", "verdicts", "iterate"}
	return append(order, slices.DeleteFunc(PracticeKinds(), func(kind string) bool { return slices.Contains(order, kind) })...)
}

// Practice generates an exercise. The same kind and seed give the same one.
func Practice(ctx context.Context, kind string, seed uint64) (*Exercise, error) {
	spec, err := exercise.Generate(ctx, kind, seed)
	if err != nil {
		return nil, err
	}
	return &Exercise{ID: "practice", Kind: kind, Points: 1, spec: spec}, nil
}

// fault is an error about a whole line of the lesson.
func (l *Lesson) fault(line int, m words.Message) engine.Diagnostic {
	return l.quote(fault(l.File, line, m))
}

// exerciseFault places an error at the field that it is about, or else at the fence.
func (l *Lesson) exerciseFault(e *Exercise, err error) engine.Diagnostic {
	if d, ok := errors.AsType[engine.Diagnostic](err); ok && d.Error() == err.Error() {
		return l.fault(e.lineOf(err), words.New("exercise %s: in its query, %s", e.ID, d.Words))
	}
	return l.fault(e.lineOf(err), words.New("exercise %s: %s", e.ID, err))
}

func (e *Exercise) lineOf(err error) int {
	about, _ := errors.AsType[field.Error](err)
	named := slices.DeleteFunc(slices.Clone(e.fields), func(f entry) bool { return f.name != about.Name })
	switch {
	case about.Index >= len(named):
		return e.line
	case about.Line > 0:
		return named[about.Index].valueLine + min(about.Line-1, strings.Count(named[about.Index].value, "\n"))
	}
	return named[about.Index].line
}

// quote adds the line that d is about.
func (l *Lesson) quote(d engine.Diagnostic) engine.Diagnostic {
	if 1 <= d.Line && d.Line <= len(l.lines) {
		d.SourceLine = l.lines[d.Line-1]
	}
	return d
}
