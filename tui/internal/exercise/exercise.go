// Package exercise is the screen on which a student answers an exercise.
package exercise

import (
	"context"

	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Room is what the screens of a course share.
type Room struct {
	Theme    *theme.Theme
	Desk     *export.Desk
	Progress *progress.Course
}

// Practice returns the screen on generated exercises of a kind, from a seed onwards.
func Practice(_ context.Context, r Room, kind string, _ uint64) screen.Screen {
	return screen.Pager(r.Theme, kind, func(int) []string { return nil })
}
