package progress

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Export returns the progress in the course as a file, in the format of a save.
func (c *Course) Export() []byte {
	c.Refresh()
	c.mu.Lock()
	defer c.mu.Unlock()
	own := state{version, map[string]course{c.id: {Lessons: c.state.Courses[c.id].Lessons}}}
	data, _ := json.MarshalIndent(own, "", "\t") // It holds only texts, numbers and times.
	return append(data, '\n')
}

// Import merges what a file holds of the course, whose lessons have these ids. A teacher's course has
// another name in a browser than in a folder, so it is known by its lessons. Nothing is lost.
func (c *Course) Import(data []byte, lessonIDs []string) error {
	file := newState()
	if err := file.mergeSaved([]byte(strings.TrimPrefix(string(data), "\uFEFF"))); errors.Is(err, errDamaged) {
		return words.Errorf("that is not a file of Lucarne's progress")
	} else if err != nil {
		return words.Errorf("that progress was not read: %s", err)
	}
	found, builtIn := course{}, c.BuiltIn().id
	for id, other := range file.Courses {
		for name, l := range other.Lessons {
			if id == c.id || id != builtIn && c.id != builtIn && slices.Contains(lessonIDs, name) {
				found = found.merged(course{Lessons: map[string]lesson{name: l}})
			}
		}
	}
	if _, own := file.Courses[c.id]; !own && len(found.Lessons) == 0 {
		return words.Errorf("that file holds no progress in these lessons")
	}
	c.change(func() { c.add(found) })
	return nil
}
