package tui

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/home"
)

// Learn shows the home screen as [Run] shows the tracer, and keeps the student's
// progress in the user's data folder. The course is what [lessons.Open] finds by
// that name; a single lesson opens at once, among the others of its course.
// Of the Config, the Options and the Trace apply to the programs opened from there.
// The built-in course is in the language of its Words.
func Learn(ctx context.Context, name string, c Config) error {
	config, place, err := findCourse(name)
	if err != nil {
		return err
	}
	begin := slices.Index(config.Course, config.Begin)
	if config.Course = lessons.Translate(config.Course, c.Words.Language); begin >= 0 {
		config.Begin = config.Course[begin]
	}
	store := progress.OpenFolder(progress.Folder())
	look := c.theme()
	config.Room = exercise.Room{Theme: look, Desk: export.NewDesk(look), Progress: progressIn(store, config.Course, place)}
	// A lesson's examples take the limits, but nothing that would change what they show.
	config.Room.Options = engine.Options{MaxSteps: c.Options.MaxSteps, MaxMemory: c.Options.MaxMemory, ASCII: c.Options.ASCII}
	if place != "" {
		if absolute, err := filepath.Abs(place); err == nil {
			place = absolute
		}
		config.Title = filepath.Base(place)
	}
	config.Folder, config.Options, config.Trace = ".", c.Options, c.Trace
	warned := !store.Warning().IsZero()
	err = show(ctx, look, home.New(ctx, config))
	if !store.Close() && !warned {
		return errors.Join(err, &words.Error{Message: store.Warning()})
	}
	return err
}

// Progress opens the progress that [Learn] keeps for a name, and gives the lessons of its course.
func Progress(name string) (*progress.Course, []*lessons.Lesson, error) {
	config, place, err := findCourse(name)
	if err != nil {
		return nil, nil, err
	}
	return progressIn(progress.OpenFolder(progress.Folder()), config.Course, place), config.Course, nil
}

func progressIn(store *progress.Store, course []*lessons.Lesson, place string) *progress.Course {
	if place == "" {
		return store.BuiltIn()
	}
	var titles []string
	for _, l := range course {
		titles = append(titles, l.Title)
	}
	return store.InFolder(place, titles)
}

// findCourse also returns the path under which a teacher's course keeps its progress.
func findCourse(name string) (c home.Config, place string, err error) {
	c.Course, c.Fault = lessons.Open(name)
	if len(c.Course) == 0 {
		return c, "", c.Fault
	}
	if name == "" {
		return c, "", nil
	}
	first := c.Course[0]
	if builtIn, fault := lessons.Course(); slices.Contains(builtIn, first) {
		return home.Config{Course: builtIn, Fault: fault, Begin: first}, "", nil
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return c, name, nil
	}
	folder := filepath.Dir(name)
	siblings, _ := lessons.ReadDir(folder) // Its other Markdown files need not be lessons.
	for _, l := range siblings {
		if l.File == filepath.Clean(name) {
			return home.Config{Course: siblings, Begin: l}, folder, nil
		}
	}
	c.Begin = first
	return c, name, nil
}
