package progress

import (
	"cmp"
	"crypto/rand"
	"maps"
	"slices"
	"time"
)

// An Attempt is one sitting at an exercise. It goes on from the latest draft and
// replaces that one only, so whatever another copy types meanwhile is kept.
type Attempt struct {
	course           *Course
	lesson, exercise string

	id       string
	own      draft
	replaces map[string]draft
}

// Attempt begins a sitting.
func (c *Course) Attempt(lessonID, exerciseID string) *Attempt {
	c.Refresh()
	c.mu.Lock()
	defer c.mu.Unlock()
	a := &Attempt{course: c, lesson: lessonID, exercise: exerciseID, id: uniqueName(), replaces: map[string]draft{}}
	drafts := a.saved().Drafts
	if ids := newestFirst(drafts); len(ids) > 0 {
		latest := drafts[ids[0]]
		a.own = draft{Text: latest.Text, Written: latest.Written}
		a.replaces[ids[0]] = draft{Revision: latest.Revision, Replaced: true}
	}
	return a
}

// Text returns the answer as it was last typed, or "".
func (a *Attempt) Text() string { return a.own.Text }

// Others returns the student's texts other than Text: drafts left by other
// copies, newest first, and then the right answers given before.
func (a *Attempt) Others() []string {
	a.course.mu.Lock()
	defer a.course.mu.Unlock()
	saved := a.saved()
	var texts []string
	for _, id := range newestFirst(saved.Drafts) {
		texts = append(texts, saved.Drafts[id].Text)
	}
	seen := map[string]bool{"": true, a.own.Text: true}
	return slices.DeleteFunc(append(texts, saved.Solutions...), func(text string) bool {
		repeated := seen[text]
		seen[text] = true
		return repeated
	})
}

// Draft keeps the answer being typed. It is cheap enough to call at each key:
// the text is saved within a second, or by [Store.Close].
func (a *Attempt) Draft(text string) {
	a.course.mu.Lock()
	defer a.course.mu.Unlock()
	if text != a.own.Text {
		a.write(text)
		a.course.saveSoon()
	}
}

// Solve keeps a right answer. The exercise stays solved for ever.
func (a *Attempt) Solve(answer string) {
	a.course.change(func() {
		a.write(answer)
		a.add(exercise{Solutions: []string{answer}})
	})
}

// ShowHints notes that the first n hints were shown.
func (a *Attempt) ShowHints(n int) { a.course.change(func() { a.add(exercise{Hints: n}) }) }

// Reveal notes that the solution was shown.
func (a *Attempt) Reveal() { a.course.change(func() { a.add(exercise{Revealed: true}) }) }

func (a *Attempt) write(text string) {
	a.own = draft{Revision: a.own.Revision + 1, Written: now(a.own.Written), Text: text}
	a.add(exercise{Drafts: a.replaces})
	a.add(exercise{Drafts: map[string]draft{a.id: a.own}})
}

func (a *Attempt) add(change exercise) {
	a.course.add(course{Lessons: map[string]lesson{a.lesson: {Exercises: map[string]exercise{a.exercise: change}}}})
}

func (a *Attempt) saved() exercise {
	return a.course.state.Courses[a.course.id].Lessons[a.lesson].Exercises[a.exercise]
}

// newestFirst returns the keys of the drafts that are not replaced.
func newestFirst(drafts map[string]draft) []string {
	ids := slices.DeleteFunc(slices.Collect(maps.Keys(drafts)), func(id string) bool { return drafts[id].Replaced })
	slices.SortFunc(ids, func(a, b string) int {
		return cmp.Or(drafts[b].Written.Compare(drafts[a].Written), cmp.Compare(a, b))
	})
	return ids
}

// uniqueName returns a name that sorts by time and that no other copy will choose.
func uniqueName() string {
	return time.Now().UTC().Format("20060102T150405.000000-") + rand.Text()[:8]
}
