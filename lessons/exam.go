package lessons

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exam"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/grade"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// ExamRecord is the file of an exam that says what each student was asked.
const ExamRecord = "variants.json"

// NewExamKey returns the text of a file with a random key.
func NewExamKey() string { return exam.NewKey() }

// An Exam gives each student of a roster a paper of their own. The same Exam gives the same bytes,
// and a student's paper does not depend on who else is in the roster.
type Exam struct {
	Lesson      *Lesson
	Roster, Key engine.Source // the files

	Title    string         // by default the lesson's
	LaTeX    bool           // for pdflatex, rather than Markdown
	Language words.Language // by default the lesson's

	Dir     string        // in which the files will lie, for the paths of images
	Earlier engine.Source // the record that is there already, if any: it must come from the same key
}

// Files returns a paper and an answer key for each student in papers/ and keys/, the same again in one
// file each, and the [ExamRecord]; by their paths with slashes. The error may join an [engine.Diagnostic] for each fault.
func (x Exam) Files(ctx context.Context) (map[string][]byte, error) {
	x.Language = cmp.Or(x.Language, x.Lesson.Language)
	x.Lesson = x.Lesson.In(x.Language)
	roster, rosterErr := lms.ReadRoster(x.Roster)
	key, keyErr := exam.ReadKey(x.Key)
	if err := errors.Join(rosterErr, keyErr); err != nil {
		return nil, err
	}
	if earlier, _, err := exam.ReadRecord(x.Earlier); err == nil && (earlier.Key != key.Fingerprint() || earlier.Lesson != x.Lesson.ID) {
		return nil, words.Errorf("%s is the record of an exam with another key or another lesson, and marking it needs that file; write this one in another folder", x.Earlier.Name)
	} else if len(x.Lesson.Exercises()) == 0 {
		return nil, words.Errorf("%s has no exercise", x.Lesson.File)
	}
	record := exam.Record{Version: exam.Version, Lesson: x.Lesson.ID, Key: key.Fingerprint()}
	for _, s := range roster {
		record.Papers = append(record.Papers, exam.Paper{Student: s.Name, ID: s.ID, Variants: map[string]exam.Variant{}})
	}
	papers := make([][]problem, len(roster))
	var faults []error
	for _, e := range x.Lesson.Exercises() {
		draw, err := x.drawer(ctx, e)
		for i := 0; i < len(roster) && err == nil; i++ {
			var p problem
			var v exam.Variant
			if p, v, err = draw(key.Seed(x.Lesson.ID, e.ID, roster[i])); e.varies() {
				record.Papers[i].Variants[e.ID] = v
			}
			papers[i] = append(papers[i], p)
		}
		faults = append(faults, err)
	}
	if err := cmp.Or(ctx.Err(), errors.Join(faults...)); err != nil {
		return nil, err
	}
	files, err := x.print(ctx, roster, papers)
	if err == nil {
		files[ExamRecord], err = json.MarshalIndent(record, "", " ")
	}
	return files, err
}

// drawer returns the function that gives the variant of a seed.
func (x Exam) drawer(ctx context.Context, e *Exercise) (func(seed uint64) (problem, exam.Variant, error), error) {
	pose := func(e *Exercise) (problem, error) {
		task, err := e.In(x.Language).Task(ctx)
		if err != nil {
			err = x.Lesson.exerciseFault(e, err)
		}
		return problem{e, x.Lesson, task}, err
	}
	if e.generated {
		family, err := exercise.NewFamily(ctx, e.spec)
		return func(seed uint64) (problem, exam.Variant, error) {
			spec, err := family.Draw(ctx, seed)
			if err != nil {
				return problem{}, exam.Variant{}, x.Lesson.exerciseFault(e, err)
			}
			own := *e
			own.spec, own.generated = spec, false
			p, err := pose(&own)
			return p, exam.Variant{Program: spec.Program.Text, Fields: spec.Fields}, err
		}, err
	}
	var all []problem
	for _, version := range e.versions() {
		p, err := pose(version)
		if err != nil {
			return nil, err
		}
		all = append(all, p)
	}
	return func(seed uint64) (problem, exam.Variant, error) {
		i := int(seed % uint64(len(all)))
		return all[i], exam.Variant{Number: i + 1, Digest: exam.Digest(all[i].Prompt, all[i].spec)}, nil
	}, nil
}

func (x Exam) print(ctx context.Context, roster lms.Roster, papers [][]problem) (map[string][]byte, error) {
	extension := ".md"
	if x.LaTeX {
		extension = ".tex"
	}
	files, title := map[string][]byte{}, cmp.Or(x.Title, x.Lesson.Title)
	finish := func(name string, d printing) error {
		var b bytes.Buffer
		err := d.Finish(&b)
		files[name+extension] = b.Bytes()
		return err
	}
	for _, part := range []string{"papers", "keys"} {
		whole, name := newPrinting(x.LaTeX, x.Language, x.Dir), lms.Namer()
		for i, student := range roster {
			own := newPrinting(x.LaTeX, x.Language, filepath.Join(x.Dir, part))
			var err error
			if part == "papers" { // The path of an image differs between the two.
				err = cmp.Or(own.paper(title, student, papers, i), whole.paper(title, student, papers, i))
			} else {
				own.Title(own.Text(words.New("%s: answer key", title)), student.String())
				err = own.key(ctx, papers[i])
				whole.Add(own.Document)
			}
			if err := cmp.Or(ctx.Err(), err, finish(part+"/"+name(student), own)); err != nil {
				return nil, err
			}
		}
		if err := finish(part, whole); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// paper prints one student's questions. The room for an answer is the same on every paper, and so gives nothing away.
func (d printing) paper(title string, student lms.Student, papers [][]problem, i int) error {
	var total float64
	for _, p := range papers[i] {
		total += p.Points
	}
	d.Title(title, student.String())
	d.say(words.New("Points in all: %s. If you type your answers in one file, begin each with a line such as `%% Exercise 1`.", grade.Number(total)), true)
	return d.questions(papers[i], func(j int) {
		lines := 0
		for _, other := range papers {
			lines = max(lines, strings.Count(other[j].task.Solution().Answer, "\n"))
		}
		d.Box(min(lines, 20)/4*6 + 8)
	})
}

// verifyVersions verifies each variant of an exercise, and warns of one that is plainly easier or harder than the first.
func (l *Lesson) verifyVersions(ctx context.Context, e *Exercise) (all []engine.Diagnostic, cause error) {
	var first exercise.Difficulty
	for i, version := range e.versions() {
		found, err := l.verifyExercise(ctx, version)
		if all, cause = append(all, found...), cmp.Or(cause, err); cause != nil || len(e.variants) < 2 {
			continue
		}
		var unlike words.Message
		switch d, err := exercise.Measure(ctx, version.spec); {
		case i == 0:
			first = d
		case err != nil:
		case d.Telling != first.Telling:
			unlike = words.New("exercise %s: variant %d may not be as hard as variant 1, since their searches or unifications end in different ways", e.ID, i+1)
		case max(d.Size, first.Size) > 2*min(d.Size, first.Size)+1:
			unlike = words.New("exercise %s: variant %d may not be as hard as variant 1, since one answer is more than twice the other's size", e.ID, i+1)
		}
		if !unlike.IsZero() {
			all = append(all, l.fault(version.line, unlike))
			all[len(all)-1].Warning = true
		}
	}
	return all, cause
}

// variantsIn gives each student's variant of an exercise, from the record of an exam.
func (e *Exercise) variantsIn(record exam.Record) (specs []*exercise.Spec, err error) {
	versions := e.versions()
	for _, paper := range record.Papers {
		v, varied := paper.Variants[e.ID]
		i := slices.IndexFunc(versions, func(own *Exercise) bool { return exam.Digest(own.Prompt, own.spec) == v.Digest })
		if n := v.Number - 1; 0 <= n && n < len(versions) && exam.Digest(versions[n].Prompt, versions[n].spec) == v.Digest {
			i = n // Two variants may differ only in their references.
		}
		switch {
		case !varied && !e.varies():
			return nil, nil
		case e.generated && v.Fields != nil:
			specs = append(specs, &exercise.Spec{Kind: e.Kind, Format: e.Format, Program: engine.Source{Name: "practice.pl", Text: v.Program}, Fields: v.Fields})
		case i >= 0:
			specs = append(specs, &versions[i].spec)
		default:
			return nil, words.Errorf("it no longer asks what %s was asked; undo the change, or write the exam again with the same key if the question means the same", paper.Student)
		}
	}
	return specs, nil
}
