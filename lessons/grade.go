package lessons

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/lessons/internal/grade"
)

// The parts of marking a folder.
type (
	// GradeOptions give each submission its limits, and name the worker's command.
	GradeOptions = grade.Options
	// A GradeReport holds the marks of a folder, and writes them as CSV or JSON.
	GradeReport = grade.Report
)

// AnswerFile is the setting behind the field File of [GradeOptions], for a printer's advice.
const AnswerFile = grade.AnswerFile

// Grade marks each file or subfolder of dir against an exercise of the lesson, in
// worker processes that call [ServeGrade]. A submission never causes an error.
func (l *Lesson) Grade(ctx context.Context, e *Exercise, dir string, o GradeOptions) (*GradeReport, error) {
	report, err := grade.Run(ctx, e.ID, e.spec, dir, o)
	if err != nil {
		return nil, err
	}
	report.Lesson = l.ID
	return report, nil
}

// ServeGrade is the work of a process that [Lesson.Grade] starts, given its standard
// input and output. The process must exit when it returns.
func ServeGrade(in io.Reader, out io.Writer) error { return grade.Serve(in, out) }
