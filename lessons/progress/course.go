package progress

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// A Course is the progress in one set of lessons, which are named by their ids.
type Course struct {
	*Store
	id string
}

// BuiltIn returns the progress in the built-in course.
func (s *Store) BuiltIn() *Course { return &Course{s, "built-in"} }

// Named returns the progress in a course that has no folder, such as that of a web site.
func (s *Store) Named(name string) *Course { return &Course{s, "named:" + name} }

// InFolder returns the progress in a teacher's folder, whose lessons have these
// titles. A folder not seen before takes over from one that is gone and had
// mostly the same titles: it was moved.
func (s *Store) InFolder(path string, titles []string) *Course {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	c := &Course{s, s.state.identify(path, titles)}
	if old := s.state.Courses[c.id].Place; old.Path != path || !slices.Equal(old.Titles, titles) {
		c.add(course{Place: place{path, titles, now(old.Seen)}})
		s.dirty = true
		s.save()
	}
	return c
}

func (s state) identify(path string, titles []string) string {
	best, most := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Appendf(nil, "%q %q", path, titles))), 0
	for _, id := range slices.Sorted(maps.Keys(s.Courses)) {
		old := s.Courses[id].Place
		if old.Path == path {
			return id
		}
		shared := len(slices.DeleteFunc(slices.Clone(old.Titles), func(t string) bool { return !slices.Contains(titles, t) }))
		if 2*shared <= len(old.Titles) {
			continue
		}
		if shared > most || shared == most && s.Courses[id].work() > s.Courses[best].work() {
			if _, err := os.Stat(old.Path); errors.Is(err, fs.ErrNotExist) {
				best, most = id, shared
			}
		}
	}
	for most == 0 && s.Courses[best].Place.Path != "" { // that of a course which began here and moved away
		best += "+"
	}
	return best
}

// work counts the exercises that were begun.
func (c course) work() (n int) {
	for _, l := range c.Lessons {
		n += len(l.Exercises)
	}
	return n
}

// add merges a change into the course. The caller holds mu.
func (c *Course) add(change course) {
	c.state.Courses[c.id] = c.state.Courses[c.id].merged(change)
}

// Visit notes that a lesson was opened.
func (c *Course) Visit(id string) {
	c.change(func() {
		_, latest := c.last()
		c.add(course{Lessons: map[string]lesson{id: {Opened: now(latest)}}})
	})
}

// Visited reports whether a lesson was ever opened.
func (c *Course) Visited(id string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !c.state.Courses[c.id].Lessons[id].Opened.IsZero()
}

// Last returns the lesson that was opened last, or "".
func (c *Course) Last() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	id, _ := c.last()
	return id
}

func (c *Course) last() (id string, opened time.Time) {
	lessons := c.state.Courses[c.id].Lessons
	for _, each := range slices.Sorted(maps.Keys(lessons)) {
		if lessons[each].Opened.After(opened) {
			id, opened = each, lessons[each].Opened
		}
	}
	return id, opened
}

// A Status is how far an exercise has got.
type Status struct {
	Solved   bool
	Started  bool // an answer was typed
	Revealed bool // the solution was shown
	Hints    int  // how many were shown
}

// Status returns that of an exercise.
func (c *Course) Status(lessonID, exerciseID string) Status {
	c.mu.Lock()
	defer c.mu.Unlock()
	e := c.state.Courses[c.id].Lessons[lessonID].Exercises[exerciseID]
	return Status{Solved: len(e.Solutions) > 0, Started: len(e.Drafts) > 0, Revealed: e.Revealed, Hints: e.Hints}
}
