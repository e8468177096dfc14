// Package lesson is the screen that shows a lesson as one page.
package lesson

import (
	"context"

	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
)

// New returns the screen on course[index], from which the student can go on to the later lessons.
func New(_ context.Context, r exercise.Room, course []*lessons.Lesson, index int) screen.Screen {
	return screen.Pager(r.Theme, course[index].Title, func(int) []string { return nil })
}
