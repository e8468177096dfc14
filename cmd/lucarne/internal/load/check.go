package load

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// RegisterCheck is [Flags.Register] for a command that runs no query. The flags
// that mean nothing to it are accepted, but left out of its help.
func (f *Flags) RegisterCheck(cmd *cobra.Command) {
	f.RegisterPlain(cmd, 5_000_000)
	for _, name := range []string{"query", "answers", "occurs-check", "ascii", "max-steps"} {
		cmd.Flags().Lookup(name).Hidden = true
	}
}

// Check prints the mistakes in the files, and fails if any of them is an error.
func (f *Flags) Check(ctx context.Context, c *console.Console, files []string) error {
	sources, err := f.Sources(files)
	if err != nil {
		return err
	}
	diagnostics, err := engine.Check(ctx, f.Start(), sources...)
	if err != nil {
		return err
	}
	switch {
	case f.JSON:
		err = writeDiagnostics(c, diagnostics)
	case len(diagnostics) == 0:
		c.Say(words.New("No mistakes found."))
	default:
		for _, d := range diagnostics {
			c.Diagnose(d)
		}
	}
	if err == nil && slices.ContainsFunc(diagnostics, func(d engine.Diagnostic) bool { return !d.Warning }) {
		return exit.With(exit.Usage)
	}
	return err
}

func writeDiagnostics(c *console.Console, diagnostics []engine.Diagnostic) error {
	type entry struct {
		File     string `json:"file"`
		Line     int    `json:"line"`
		Column   int    `json:"column"`
		Severity string `json:"severity"`
		Code     string `json:"code"`
		Message  string `json:"message"`
	}
	document := struct {
		Version     int     `json:"version"`
		Diagnostics []entry `json:"diagnostics"`
	}{1, []entry{}}
	for _, d := range diagnostics {
		severity := "error"
		if d.Warning {
			severity = "warning"
		}
		document.Diagnostics = append(document.Diagnostics, entry{d.File, d.Line, d.Column, severity, d.Code, c.Words.Text(d.Words)})
	}
	encoder := json.NewEncoder(c)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(document)
}
