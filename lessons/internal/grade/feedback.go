package grade

import (
	"io"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
	"github.com/lucarne-lp/lucarne/render"
)

// FeedbackFiles returns a text for each student who handed something in, by the name of its file.
// Moodle takes back a zip of those whose submissions it named.
func (r *Results) FeedbackFiles() map[string][]byte {
	files, name := map[string][]byte{}, lms.Namer()
	for _, row := range r.Rows {
		if row.author.Moodle {
			files[lms.MoodleFile(row.author.Student, "feedback.txt")] = []byte(r.letter(row) + "\n")
		} else if !row.Absent {
			files[name(row.student())+".txt"] = []byte(r.letter(row) + "\n")
		}
	}
	return files
}

// letter is all that a student is told.
func (r *Results) letter(row Row) string {
	total := words.New("Total: %s of %s", Number(row.Total), Number(row.OutOf))
	if len(row.review()) > 0 {
		total = words.New("Total so far: %s of %s", Number(row.Total), Number(row.OutOf))
	}
	parts := []words.Message{words.Lines(words.Verbatim(r.Title), words.Verbatim(row.Student), total)}
	for i, a := range row.Answers {
		heading := words.New("Exercise %d (%s): %s of %s", i+1, a.ID, Number(a.Points), Number(a.OutOf))
		if a.Review {
			heading = words.New("Exercise %d (%s): left to your teacher, out of %s", i+1, a.ID, Number(a.OutOf))
		}
		parts = append(parts, words.Lines(heading, r.comment(a)))
	}
	return plain(r.printer.Text(words.Paragraphs(parts...)))
}

// comment gives the feedback on an answer and, if they explain its points, what became of the tests.
func (r *Results) comment(a Answer) words.Message {
	var tests []words.Message
	var hidden, passed int
	for _, t := range a.Tests {
		switch {
		case a.Status == correct || a.isOfTheWhole():
		case t.Hidden && !r.reveal:
			if hidden++; t.Passed {
				passed++
			}
		case t.Passed:
			tests = append(tests, words.New("  passed: %s", words.Term(t.Query)))
		default:
			tests = append(tests, words.New("  failed: %s", words.Term(t.Query)))
		}
	}
	if hidden > 0 {
		tests = append(tests, words.New("  hidden tests passed: %d of %d", passed, hidden))
	}
	return words.Paragraphs(words.Verbatim(a.Feedback), words.Verbatim(a.Detail), words.Lines(tests...))
}

// plain makes the control characters of some lines visible.
func plain(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = render.Plain(strings.ReplaceAll(line, "\t", " "))
	}
	return strings.Join(lines, "\n")
}

// Fill puts each total and its feedback in Moodle's worksheet, and says whom it leaves out:
// a total that awaits the teacher is not a grade.
func (r *Results) Fill(w *lms.Worksheet) words.Message {
	var filled int
	var waiting, unknown []string
	for _, row := range r.Rows {
		student := row.student()
		if row.author.Moodle {
			student = row.author.Student
		}
		switch {
		case row.Absent:
		case !w.Has(student):
			unknown = append(unknown, student.String())
		case len(row.review()) > 0 || row.OutOf == 0:
			waiting = append(waiting, student.String())
		default:
			w.Set(student, row.Total/row.OutOf, r.letter(row))
			filled++
		}
	}
	return words.Lines(words.Count(filled, "%d grade is filled in.", "%d grades are filled in."),
		when(waiting, words.New("Left for you to grade: %s.", words.List(waiting...))),
		when(unknown, words.New("Not found in the worksheet: %s.", words.List(unknown...))))
}

// when gives a message about some names, if there are any.
func when(names []string, m words.Message) words.Message {
	if len(names) == 0 {
		return words.Message{}
	}
	return m
}

// WriteGradescope writes the first student's marks as an autograder's results.json, with a test for each exercise.
func (r *Results) WriteGradescope(w io.Writer) error {
	row := r.Rows[0]
	g := lms.Gradescope{Score: row.Total, Format: "text"}
	g.Extra.Version = 1
	g.Output = r.printer.Text(when(row.review(), words.New("These exercises could not be marked, and have no points yet: %s.", words.List(row.review()...))))
	for i, a := range row.Answers {
		test := lms.GradescopeTest{Name: a.ID, Number: strconv.Itoa(i + 1), Score: a.Points, MaxScore: a.OutOf, Status: "failed", Format: "text"}
		if test.Output = plain(r.printer.Text(r.comment(a))); a.Status == correct {
			test.Status = "passed"
		}
		g.Tests = append(g.Tests, test)
	}
	return writeJSON(w, g)
}
