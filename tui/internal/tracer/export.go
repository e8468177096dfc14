package tracer

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

func (t *tracer) askExport() { t.askExportFrom("") }

func (t *tracer) askExportFrom(path string) {
	var formats []string
	for _, f := range render.Formats() {
		formats = append(formats, fmt.Sprint(f))
	}
	t.prompt.Ask(prompt.Question{
		Label: "Export to:", Text: path, Default: "tree.svg", History: &t.exports, Accept: t.confirmExport,
		Advice: "Saves the tree as shown; for all of it, run to the end first. The extension picks the format: " +
			strings.Join(formats, ", ") + ".",
	})
}

func (t *tracer) confirmExport(path string) tea.Cmd {
	format, ok := render.FormatOf(path)
	if !ok {
		t.askExportFrom(path)
		t.complain("The extension of %s names no format. Try .svg, .dot, .json or .txt.", path)
		return nil
	}
	if _, err := os.Lstat(path); err != nil {
		return t.export(path, format)
	}
	t.prompt.Ask(prompt.Question{
		Label: "Overwrite? (y/n)", Advice: path + " already exists.", Default: "n",
		Accept: func(reply string) tea.Cmd {
			if reply = strings.ToLower(reply); reply == "y" || reply == "yes" {
				return t.export(path, format)
			}
			t.tell("Kept %s as it was.", path)
			return nil
		},
	})
	return nil
}

func (t *tracer) export(path string, format render.Format) tea.Cmd {
	r := t.run
	options := render.Options{ASCII: t.theme.ASCII, Until: r.outline.Until() + 1, Folded: r.outline.Folded}
	return t.jobs.Start(t.ctx, "Exporting", nil, func(ctx context.Context) func() tea.Cmd {
		err := render.WriteFile(path, func(w io.Writer) error { return render.Tree(ctx, w, r.trace, format, options) })
		cancelled := ctx.Err() != nil
		return func() tea.Cmd {
			switch {
			case err == nil:
				t.tell("Saved the tree in %s.", path)
			case cancelled:
				t.tell("Stopped: nothing was written.")
			default:
				t.complain("Cannot export: %v.", err)
			}
			return nil
		}
	})
}
