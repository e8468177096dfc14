package lessons

import (
	"context"
	"io"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exam"
	"github.com/lucarne-lp/lucarne/lessons/internal/grade"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// The parts of marking a folder.
type (
	// GradeOptions give each submission its limits, and name the worker's command.
	GradeOptions = grade.Options
	// A GradeReport holds the marks of a folder, and writes them as CSV or JSON.
	GradeReport = grade.Report
	// Results hold the marks of an assignment, and write them for a spreadsheet, a platform or the students.
	Results = grade.Results
	// A Worksheet is Moodle's offline grading worksheet, for [Results] to fill.
	Worksheet = lms.Worksheet
)

// AnswerFile is the setting behind the field File of [GradeOptions], for a printer's advice.
const AnswerFile = grade.AnswerFile

// Grade marks each file or subfolder of dir against an exercise of the lesson, in
// worker processes that call [ServeGrade]. A submission never causes an error.
func (l *Lesson) Grade(ctx context.Context, e *Exercise, dir string, o GradeOptions) (*GradeReport, error) {
	if e.varies() {
		return nil, words.Errorf("the exercise %s has variants, so mark the whole exam", e.ID)
	}
	all := l.questions()
	index := slices.IndexFunc(all, func(own grade.Exercise) bool { return own.ID == e.ID })
	if index < 0 {
		index, all = 0, []grade.Exercise{{ID: e.ID}}
	}
	all[index].Spec = e.spec
	report, err := grade.Run(ctx, all, index, dir, o)
	if err != nil {
		return nil, err
	}
	report.Lesson = l.ID
	return report, nil
}

func (l *Lesson) questions() (all []grade.Exercise) {
	for _, e := range l.Exercises() {
		all = append(all, grade.Exercise{ID: e.ID, Points: e.Points, Spec: e.spec})
	}
	return all
}

// ErrNoRecord is the error of an [Assignment] that has variants and no Record.
var ErrNoRecord = words.Errorf("the lesson has variants, so marking needs the record of who was asked what")

// An Assignment is a lesson whose exercises are all marked.
type Assignment struct {
	Lesson *Lesson
	Roster engine.Source // the file that lists the class, or none
	Record engine.Source // an [ExamRecord], which has its own roster; or none

	Single bool // the folder is one student's submission
	Reveal bool // feedback may show a hidden query
}

// Grade marks a folder of submissions, or a zip file of them, as [Lesson.Grade] does.
func (a Assignment) Grade(ctx context.Context, dir string, o GradeOptions) (r *Results, err error) {
	l := a.Lesson
	class := grade.Assignment{ID: l.ID, Title: l.Title, Exercises: l.questions(), Single: a.Single, Reveal: a.Reveal}
	var record exam.Record
	switch {
	case len(class.Exercises) == 0:
		err = words.Errorf("%s has no exercise", l.File)
	case a.Record != engine.Source{}:
		if record, class.Roster, err = exam.ReadRecord(a.Record); err == nil && record.Lesson != l.ID {
			err = words.Errorf("%s is the record of the lesson %s, not of %s", a.Record.Name, record.Lesson, l.ID)
		}
	case slices.ContainsFunc(l.Exercises(), (*Exercise).varies):
		err = ErrNoRecord
	case a.Roster != engine.Source{}:
		class.Roster, err = lms.ReadRoster(a.Roster)
	}
	if err != nil {
		return nil, err
	}
	for i, e := range l.Exercises() {
		if class.Exercises[i].Variants, err = e.variantsIn(record); err != nil {
			return nil, l.exerciseFault(e, err)
		}
	}
	return class.Run(ctx, dir, o)
}

// ReadWorksheet reads a worksheet that Moodle wrote in English or in French.
func ReadWorksheet(s engine.Source) (*Worksheet, error) { return lms.ReadWorksheet(s) }

// ServeGrade is the work of a process that [Lesson.Grade] starts, given its standard
// input and output. The process must exit when it returns.
func ServeGrade(in io.Reader, out io.Writer) error { return grade.Serve(in, out) }
