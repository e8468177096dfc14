package lessons

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxPractice is the most exercises of one kind that a sheet generates.
const maxPractice = 50

// A Sheet describes a printable sheet of exercises and its answer key. The same
// Sheet gives the same bytes.
type Sheet struct {
	Title   string // by default that of its only lesson, or "Exercises"
	Lessons []*Lesson
	Pick    int // how many of their exercises to draw; 0 is all
	Seed    uint64

	// Practice is how many exercises, up to 50, to generate of each of Kinds. Those are by default the
	// [PracticeKinds] that the lessons use, or else the unifier; with no lesson, all of them.
	Practice int
	Kinds    []string

	LaTeX              bool // for pdflatex, rather than Markdown
	NoQuestions, NoKey bool
	Language           words.Language // of all but the teacher's own text; by default [LanguageOf] the lessons
	Dir                string         // in which the sheet will lie, for the paths of images
}

// A problem is an exercise on a sheet.
type problem struct {
	*Exercise
	lesson *Lesson // nil for practice
	task   Task
}

// Write writes the sheet, or nothing if an exercise is faulty. The error then joins
// an engine.Diagnostic for each.
func (s Sheet) Write(ctx context.Context, w io.Writer) error {
	if s.Practice > maxPractice {
		return words.Errorf("a sheet has at most %d generated exercises of each kind", maxPractice)
	}
	s.Language = cmp.Or(s.Language, LanguageOf(s.Lessons...))
	s.Lessons = Translate(s.Lessons, s.Language)
	written, err := s.pose(ctx)
	if err != nil {
		return err
	}
	generated, err := s.generate(ctx)
	if err != nil {
		return err
	}
	problems := slices.Concat(written, generated)
	if len(problems) == 0 {
		return words.Errorf("the sheet would have no exercise: name a lesson that has some, or ask for practice")
	}
	d := newPrinting(s.LaTeX, s.Language, s.Dir)
	if len(s.Lessons) == 1 {
		s.Title = cmp.Or(s.Title, s.Lessons[0].Title)
	}
	s.Title = cmp.Or(s.Title, d.Text(words.New("Exercises")))
	number := d.Text(words.New("Sheet %d", s.Seed))
	if !s.NoQuestions {
		d.Title(s.Title, number)
		room := func(i int) { // in coarse steps, which give nothing away
			d.Room(min(2+strings.Count(problems[i].task.Solution().Answer, "\n"), 12)/4*4 + 3)
		}
		if err := d.questions(problems, room); err != nil {
			return err
		}
	}
	if !s.NoKey {
		d.Title(d.Text(words.New("%s: answer key", s.Title)), number)
		if err := d.key(ctx, problems); err != nil {
			return err
		}
	}
	return d.Finish(w)
}

// pose draws the lessons' exercises, which keep their order.
func (s Sheet) pose(ctx context.Context) ([]problem, error) {
	var problems []problem
	for _, l := range s.Lessons {
		for _, e := range l.Exercises() {
			problems = append(problems, problem{Exercise: e, lesson: l})
		}
	}
	for r := rand.New(rand.NewPCG(s.Seed, 0)); s.Pick > 0 && len(problems) > s.Pick; {
		i := r.IntN(len(problems))
		problems = slices.Delete(problems, i, i+1)
	}
	var jobs []func(context.Context) error
	for i, p := range problems {
		jobs = append(jobs, func(ctx context.Context) (err error) {
			problems[i].task, err = p.In(s.Language).Task(ctx)
			return err
		})
	}
	faults, err := runAll(ctx, jobs)
	if err != nil {
		return nil, err
	}
	for i, p := range problems {
		if faults[i] != nil {
			faults[i] = p.lesson.exerciseFault(p.Exercise, faults[i])
		}
	}
	return problems, errors.Join(faults...)
}

func (s Sheet) kinds() (kinds []string) {
	for _, kind := range s.Kinds {
		if !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	if len(kinds) > 0 {
		return kinds
	}
	kinds = PracticeOrder()
	if len(s.Lessons) == 0 {
		return kinds
	}
	used := map[string]bool{}
	for _, l := range s.Lessons {
		for _, e := range l.Exercises() {
			used[e.Kind] = true
		}
	}
	if kinds = slices.DeleteFunc(kinds, func(kind string) bool { return !used[kind] }); len(kinds) == 0 {
		return PracticeOrder()[:1]
	}
	return kinds
}

// generate draws the practice, never the same exercise twice.
func (s Sheet) generate(ctx context.Context) (problems []problem, err error) {
	r := rand.New(rand.NewPCG(s.Seed, 1))
	for _, kind := range s.kinds() {
		for made, tries := 0, 0; made < s.Practice; tries++ {
			if tries > 20*s.Practice {
				return nil, words.Errorf("only %d different exercises of kind %s were found; ask for fewer", made, kind)
			}
			p := problem{}
			if p.Exercise, err = Practice(ctx, kind, r.Uint64()); err != nil {
				return nil, err
			}
			if slices.ContainsFunc(problems, func(other problem) bool { return reflect.DeepEqual(other.spec, p.spec) }) {
				continue
			}
			if p.task, err = p.In(s.Language).Task(ctx); err != nil {
				return nil, err
			}
			problems, made = append(problems, p), made+1
		}
	}
	return problems, nil
}
