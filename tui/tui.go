// Package tui is Lucarne's terminal interface.
package tui

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine"
)

// Config says what the tracer opens.
type Config struct {
	// Files are read now, and again whenever they change on disk.
	Files []string
	// Sources are texts already read, such as standard input. They are loaded after Files and are not watched.
	Sources []engine.Source
	// Query is the first query; when empty, the first one written in the program is used.
	Query   string
	Options engine.Options
	Trace   engine.TraceOptions
	// ASCII draws with ASCII characters only.
	ASCII bool
}

// Run shows the tracer until the user quits or ctx is cancelled.
func Run(ctx context.Context, c Config) error {
	return errors.New("the tracer is not built yet")
}
