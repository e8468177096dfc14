package progress

import (
	"cmp"
	"slices"
	"time"
)

// version is that of the files; docs/learning.md describes them.
const version = 1

// A state is the content of a file. Merging is commutative, associative and
// idempotent, so files may be read in any order and any number of times.
type state struct {
	Version int               `json:"version"`
	Courses map[string]course `json:"courses"`
}

type course struct {
	Place   place             `json:"place,omitzero"`
	Lessons map[string]lesson `json:"lessons,omitempty"`
}

// A place is where a teacher's course was last seen, and what it held.
type place struct {
	Path   string    `json:"path"`
	Titles []string  `json:"titles"`
	Seen   time.Time `json:"seen"`
}

type lesson struct {
	Opened    time.Time           `json:"opened,omitzero"`
	Exercises map[string]exercise `json:"exercises,omitempty"`
}

type exercise struct {
	Solutions []string         `json:"solutions,omitempty"` // every right answer, sorted
	Hints     int              `json:"hints,omitempty"`
	Revealed  bool             `json:"revealed,omitempty"`
	Drafts    map[string]draft `json:"drafts,omitempty"` // by the attempt that alone writes it
}

// A draft that another attempt went on from is Replaced, and loses its text.
// If its own attempt goes on too, the higher revision brings it back.
type draft struct {
	Revision int       `json:"revision"`
	Written  time.Time `json:"written,omitzero"`
	Text     string    `json:"text,omitempty"`
	Replaced bool      `json:"replaced,omitempty"`
}

func newState() state { return state{Version: version, Courses: map[string]course{}} }

func (s state) merge(other state) { mergeMaps(s.Courses, other.Courses, course.merged) }

func (c course) merged(other course) course {
	if cmp.Or(other.Place.Seen.Compare(c.Place.Seen), cmp.Compare(other.Place.Path, c.Place.Path)) > 0 {
		c.Place = other.Place
	}
	c.Lessons = mergeMaps(c.Lessons, other.Lessons, lesson.merged)
	return c
}

func (l lesson) merged(other lesson) lesson {
	if other.Opened.After(l.Opened) {
		l.Opened = other.Opened
	}
	l.Exercises = mergeMaps(l.Exercises, other.Exercises, exercise.merged)
	return l
}

func (e exercise) merged(other exercise) exercise {
	return exercise{
		Solutions: slices.Compact(slices.Sorted(slices.Values(slices.Concat(e.Solutions, other.Solutions)))),
		Hints:     max(e.Hints, other.Hints),
		Revealed:  e.Revealed || other.Revealed,
		Drafts:    mergeMaps(e.Drafts, other.Drafts, draft.merged),
	}
}

func (d draft) merged(other draft) draft {
	if other.Revision > d.Revision || other.Revision == d.Revision && other.Replaced {
		return other
	}
	return d
}

// mergeMaps adds from to into, which it makes if need be.
func mergeMaps[V any](into, from map[string]V, merged func(V, V) V) map[string]V {
	if into == nil {
		into = map[string]V{}
	}
	for key, value := range from {
		into[key] = merged(into[key], value)
	}
	return into
}

// now is later than after, even if the clock is coarse or has been set back.
func now(after time.Time) time.Time {
	if t := time.Now().UTC(); t.After(after) {
		return t
	}
	return after.Add(time.Nanosecond)
}
