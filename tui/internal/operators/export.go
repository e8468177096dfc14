package operators

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

var formats = map[string]render.Format{".md": "markdown", ".tex": "latex"}

func (b *board) askExport(path string) {
	b.prompt.Ask(prompt.Question{
		Label: "Export to:", Text: path, Default: "stages.md", Accept: b.confirmExport,
		Advice: "Saves the stages up to this one, as Markdown (.md) or LaTeX (.tex).",
	})
}

func (b *board) confirmExport(path string) tea.Cmd {
	format, ok := formats[strings.ToLower(filepath.Ext(path))]
	if b.notice = ""; !ok {
		b.notice = "That extension names no format."
		b.askExport(path)
		return nil
	}
	if _, err := os.Lstat(path); err != nil {
		return b.export(path, format)
	}
	b.prompt.Ask(prompt.Question{
		Label: "Overwrite? (y/n)", Advice: path + " already exists.", Default: "n",
		Accept: func(reply string) tea.Cmd {
			if reply = strings.ToLower(reply); reply == "y" || reply == "yes" {
				return b.export(path, format)
			}
			b.notice = "Kept " + path + " as it was."
			return nil
		},
	})
	return nil
}

func (b *board) export(path string, format render.Format) tea.Cmd {
	return b.runner.Start(b.ctx, "Exporting", nil, func(ctx context.Context) func() tea.Cmd {
		var tables []semantics.StageTable
		for _, c := range b.columns {
			tables = append(tables, c.table(ctx, b.path))
		}
		notice := "Saved the stages in " + path + "."
		if ctx.Err() != nil {
			notice = "Stopped: nothing was written."
		} else if err := render.WriteFile(path, func(w io.Writer) error { return render.Stages(w, format, b.options, -1, tables...) }); err != nil {
			notice = "Cannot export: " + err.Error() + "."
		}
		return keymap.Act(func() { b.notice = notice })
	})
}

// table describes some stages. Unlike Iteration.Table it does not search for the closure.
func (c *column) table(ctx context.Context, stages []semantics.Ordinal) semantics.StageTable {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	it := c.iteration
	t := semantics.StageTable{Operator: it.Operator(), Down: it.Down(), Note: it.Theory().Note()}
	for _, o := range stages {
		row, err := c.describe(ctx, o)
		if t.Rows = append(t.Rows, row); t.Stopped == nil {
			t.Stopped = err
		}
	}
	if c.fixpoint {
		if closure, proved, err := it.Closure(ctx); proved && err == nil {
			t.Closure = &closure
		}
	}
	return t
}
