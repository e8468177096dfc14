package grade

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// An Assignment is a lesson whose exercises are all marked.
type Assignment struct {
	ID, Title string
	Exercises []Exercise

	Roster lms.Roster // may be nil
	Single bool       // the folder is one student's submission
	Reveal bool       // feedback may show a hidden query
}

// Run marks each student's answer to each exercise. No worker outlives it.
func (a Assignment) Run(ctx context.Context, dir string, o Options) (*Results, error) {
	order := newOrder(a.Exercises, o)
	order.Reveal = a.Reveal
	f, class, err := a.open(ctx, dir, order.Outline, o)
	if err != nil {
		return nil, err
	}
	defer f.close()
	r := &Results{Lesson: a.ID, Title: a.Title, Skipped: f.skipped, printer: words.Printer{Language: o.Words.Language}, reveal: a.Reveal}
	jobs := make([][]job, len(a.Exercises))
	for _, seat := range a.seat(class) {
		row := Row{Student: seat.student.Name, ID: seat.student.ID, Late: seat.Late, Answers: make([]Answer, len(a.Exercises)), author: seat.Entry}
		row.Absent, row.Unlisted = len(seat.entries) == 0, a.Roster != nil && seat.index < 0
		files := f.files(ctx, seat.submission)
		for i := range a.Exercises {
			switch e := &a.Exercises[i]; {
			case row.Absent:
				row.Answers[i] = order.marked(empty, words.New("Nothing was handed in."))
			case e.Variants == nil:
				jobs[i] = append(jobs[i], job{i, &e.Spec, files, &row.Answers[i]})
			case row.Unlisted:
				row.Answers[i] = order.marked(ambiguous, words.New("The submission is not plainly that of one student of the roster, so its variant is unknown."))
			default:
				jobs[i] = append(jobs[i], job{i, e.Variants[seat.index], files, &row.Answers[i]})
			}
		}
		r.Rows = append(r.Rows, row)
	}
	if err := share(ctx, order, bySpec(slices.Concat(jobs...)), o); err != nil {
		return nil, err
	}
	for i := range r.Rows {
		r.Rows[i].count(a.Exercises)
	}
	sortByName(r.Rows, o.Words, Row.student)
	return r, nil
}

func (a Assignment) open(ctx context.Context, dir string, outline outline, o Options) (*folder, []submission, error) {
	if !a.Single {
		f, err := openFolder(ctx, dir, o)
		if err != nil {
			return nil, nil, err
		}
		return f, f.byStudent(outline), nil
	}
	at, err := filepath.Abs(dir)
	if err == nil {
		at, err = filepath.EvalSymlinks(at)
	}
	if err != nil {
		return nil, nil, words.Errorf("cannot read the folder %s: %s", dir, cause(err))
	}
	info, err := os.Stat(at)
	e := entry{filepath.Base(at), readable(filepath.Base(at)), err == nil && info.IsDir()}
	f := &folder{dir: filepath.Dir(at), entries: []entry{e}, words: o.Words}
	return f, f.each(), nil
}

// A seat is a submission with its student.
type seat struct {
	submission
	student lms.Student
	index   int // in the roster, or -1
}

// seat gives a seat to each submission, and to each student of the roster who has none.
// If two submissions seem to be one student's, neither is taken for it.
func (a Assignment) seat(class []submission) (seats []seat) {
	find, claims := a.Roster.Finder(), make([]int, len(a.Roster))
	for _, s := range class {
		i := find(s.Student)
		if seats = append(seats, seat{s, s.Student, i}); i >= 0 {
			claims[i]++
		}
	}
	for i, s := range seats {
		if s.index >= 0 && claims[s.index] == 1 {
			seats[i].student = a.Roster[s.index]
		} else {
			seats[i].index = -1
		}
	}
	for i, student := range a.Roster {
		if claims[i] == 0 {
			seats = append(seats, seat{student: student, index: i})
		}
	}
	return seats
}

// bySpec puts together the jobs of each variant, so that a worker poses it once.
func bySpec(jobs []job) []job {
	rank := map[*exercise.Spec]int{}
	for i, j := range slices.Backward(jobs) {
		rank[j.spec] = i
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return rank[a.spec] - rank[b.spec] })
	return jobs
}

// count turns shares into points. The total is that of the points as they are shown.
func (r *Row) count(all []Exercise) {
	for i, e := range all {
		a := &r.Answers[i]
		a.ID, a.OutOf, a.Points = e.ID, e.Points, min(hundredths(a.Share*e.Points), e.Points)
		a.Review = slices.Contains([]string{unreadable, toReview, ambiguous, timeLimit, crash}, a.Status)
		r.Total, r.OutOf = hundredths(r.Total+a.Points), hundredths(r.OutOf+e.Points)
	}
}

func hundredths(x float64) float64 { return math.Round(x*100) / 100 }
