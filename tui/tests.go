package tui

import (
	"context"
	"os/exec"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

// Tests is [Run] for the screen that runs the plunit tests of a program whenever it is saved.
func Tests(ctx context.Context, c Config, o engine.TestOptions) error {
	files, err := workspace.OpenIn(c.Decoder, c.Files, c.Sources)
	if err != nil {
		return err
	}
	look := c.theme()
	return show(ctx, look, tracer.Tests(ctx, look, tracer.Config{Workspace: files, Options: c.Options}, o))
}

// Editor gives the command that opens a file at a line in $VISUAL or $EDITOR, and ends when the user has done.
func Editor(path string, line int) (*exec.Cmd, error) { return workspace.EditorAt(path, line) }
