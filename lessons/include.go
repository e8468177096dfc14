package lessons

import (
	"errors"
	"path/filepath"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
)

// includeTests puts the text of a file of plunit tests in the place of its name, in each exercise that has one.
func (l *Lesson) includeTests(read func(string) (engine.Source, error)) error {
	var faults []error
	var all []*Exercise
	for _, e := range l.Exercises() {
		all = append(all, e.versions()...)
	}
	for _, e := range all {
		for _, name := range []string{"tests", "hidden-tests"} {
			file := e.spec.Field(name)
			if !exercise.NamesFile(file) {
				continue
			}
			source, err := engine.Source{}, words.Errorf("%s is not in or below the lesson's folder", file)
			if filepath.IsLocal(file) {
				source, err = read(filepath.ToSlash(filepath.Join(filepath.Dir(l.File), file)))
			}
			if err != nil {
				faults = append(faults, l.exerciseFault(e, field.In(name, err)))
			}
			e.spec.Fields[name] = []string{source.Text}
		}
	}
	return errors.Join(faults...)
}
