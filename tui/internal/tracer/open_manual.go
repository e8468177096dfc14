package tracer

import (
	"context"

	"github.com/lucarne-lp/lucarne/tui/internal/manual"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
)

func init() {
	studies = append(studies, studyKey{
		key: "m", help: "derive the query by hand: you pick each atom and each clause", needsQuery: true,
		open: func(ctx context.Context, s study.Subject) screen.Screen {
			return manual.New(ctx, manual.Config{Theme: s.Theme, Desk: s.Desk, Program: s.Program, Query: s.Query})
		},
	})
}
