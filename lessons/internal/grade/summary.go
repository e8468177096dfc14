package grade

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
)

// A summary is how the students who handed something in did on one exercise.
type summary struct {
	ID      string     `json:"id"`
	Correct int        `json:"correct"`
	Of      int        `json:"of"`
	Mean    float64    `json:"mean"`
	Tests   []passRate `json:"tests"`
	Faults  []group    `json:"faults"` // the largest first
}

type passRate struct {
	Query  string `json:"query"`
	Hidden bool   `json:"hidden"`
	Passed int    `json:"passed"`
	Of     int    `json:"of"` // those whose program was run on it
}

// A symptom is what the answers of a group have in common: for programs, the kind of fault and
// the first test that fails; for other answers, the feedback.
type symptom struct {
	Status   string         `json:"status"`
	Fault    reference.Kind `json:"fault,omitempty"`
	Query    string         `json:"query,omitempty"`
	Feedback string         `json:"feedback,omitempty"`
}

type group struct {
	symptom
	Students []string `json:"students"`
}

// isOfTheWhole reports whether a program earns nothing, whatever it does on the tests.
func (a Answer) isOfTheWhole() bool {
	return a.Fault == reference.Absent || a.Fault == reference.Forbidden || a.Fault == reference.Listing
}

func symptomOf(a Answer) symptom {
	s := symptom{Status: a.Status, Fault: a.Fault}
	if a.Fault == "" && a.Status == wrong {
		s.Feedback = a.Feedback
	}
	if i := slices.IndexFunc(a.Tests, func(t Test) bool { return !t.Passed }); i >= 0 && !a.isOfTheWhole() && a.Fault != reference.NotLoaded {
		s.Query = a.Tests[i].Query
	}
	return s
}

func (r *Results) handedIn() []Row {
	return slices.DeleteFunc(slices.Clone(r.Rows), func(row Row) bool { return row.Absent })
}

func (r *Results) summaries() (all []summary) {
	rows := r.handedIn()
	for i, first := range r.Rows[0].Answers {
		s := summary{ID: first.ID, Of: len(rows), Tests: []passRate{}, Faults: []group{}}
		for _, row := range rows {
			s.add(row.student().String(), row.Answers[i])
		}
		s.Mean = hundredths(s.Mean / float64(max(len(rows), 1)))
		slices.SortStableFunc(s.Faults, func(a, b group) int { return len(b.Students) - len(a.Students) })
		all = append(all, s)
	}
	return all
}

func (s *summary) add(student string, a Answer) {
	s.Mean += a.Points
	for _, t := range a.Tests {
		i := slices.IndexFunc(s.Tests, func(p passRate) bool { return p.Query == t.Query })
		if i < 0 {
			i, s.Tests = len(s.Tests), append(s.Tests, passRate{Query: t.Query, Hidden: t.Hidden})
		}
		if s.Tests[i].Of++; t.Passed {
			s.Tests[i].Passed++
		}
	}
	if a.Status == correct {
		s.Correct++
		return
	}
	own := symptomOf(a)
	i := slices.IndexFunc(s.Faults, func(g group) bool { return g.symptom == own })
	if i < 0 {
		i, s.Faults = len(s.Faults), append(s.Faults, group{symptom: own})
	}
	s.Faults[i].Students = append(s.Faults[i].Students, student)
}

// SummaryWords gives each test's pass rate, the commonest faults with their students, and what is left to the teacher.
func (r *Results) SummaryWords() words.Message {
	var parts, review []words.Message
	for i, s := range r.summaries() {
		parts = append(parts, s.words(r.Rows[0].Answers[i].OutOf))
	}
	var total float64
	var absent, unlisted []string
	for _, row := range r.Rows {
		if total += row.Total; row.Absent {
			absent = append(absent, row.student().String())
		} else if row.Unlisted {
			unlisted = append(unlisted, row.student().String())
		}
		if ids := row.review(); len(ids) > 0 {
			review = append(review, words.New("  %s: %s", row.student().String(), words.List(ids...)))
		}
	}
	if len(review) > 0 {
		review = slices.Insert(review, 0, words.New("For you to mark by hand:"))
	}
	n := len(r.handedIn())
	return words.Paragraphs(words.Paragraphs(parts...), words.Lines(review...), words.Lines(
		when(absent, words.New("No submission from: %s.", words.List(absent...))),
		when(unlisted, words.New("Not found in the roster: %s.", words.List(unlisted...))),
		words.Count(n, "%d submission; the total is %s of %s.", "%d submissions; the mean total is %s of %s.", Number(hundredths(total/float64(max(n, 1)))), Number(r.Rows[0].OutOf))))
}

func (s summary) words(outOf float64) words.Message {
	const mostGroups = 5
	if i := slices.IndexFunc(s.Faults, func(g group) bool { return g.Status == toReview }); i >= 0 {
		return words.Count(len(s.Faults[i].Students), "%[2]s: %[1]d answer awaits your review", "%[2]s: %[1]d answers await your review", s.ID)
	}
	lines := []words.Message{words.New("%s: %d of %d correct; mean %s of %s", s.ID, s.Correct, s.Of, Number(s.Mean), Number(outOf))}
	for _, t := range s.Tests {
		if t.Hidden {
			lines = append(lines, words.New("  %d of %d pass %s (hidden)", t.Passed, t.Of, words.Term(t.Query)))
		} else {
			lines = append(lines, words.New("  %d of %d pass %s", t.Passed, t.Of, words.Term(t.Query)))
		}
	}
	var others []string
	for i, g := range s.Faults {
		if i < mostGroups {
			lines = append(lines, words.Count(len(g.Students), "  %d student: %s\n    %s", "  %d students: %s\n    %s", g.words(), some(g.Students)))
		} else {
			others = append(others, g.Students...)
		}
	}
	return words.Lines(append(lines, when(others, words.Count(len(others), "  %d student: another fault\n    %s", "  %d students: other faults\n    %s", some(others))))...)
}

var faultNames = map[reference.Kind]words.Message{
	reference.WrongAnswer:   words.New("a wrong answer"),
	reference.MissingAnswer: words.New("a missing answer"),
	reference.WrongOrder:    words.New("the wrong order"),
	reference.WrongOutput:   words.New("the wrong output"),
	reference.Raises:        words.New("an error"),
	reference.Halts:         words.New("a call of `halt`"),
	reference.Loops:         words.New("a loop"),
	reference.TooSlow:       words.New("too many steps"),
	reference.Unfinished:    words.New("a search that met a limit"),
	reference.NotLoaded:     words.New("a clause that does not load"),
	reference.Absent:        words.New("no clause for the exercise"),
	reference.Forbidden:     words.New("a forbidden goal"),
	reference.Listing:       words.New("a list of the answers"),
	reference.NotGeneral:    words.New("a further query that fails"),
}

func (s symptom) words() words.Message {
	name := cmp.Or(faultNames[s.Fault], words.Verbatim(cmp.Or(s.Feedback, string(s.Fault), s.Status)))
	if s.Query != "" {
		return words.New("%s, first on %s", name, words.Term(s.Query))
	}
	return name
}
