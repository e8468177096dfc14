package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/stages"
	"github.com/lucarne-lp/lucarne/semantics"
)

// StageFormats returns the formats of [Stages].
func StageFormats() []Format { return []Format{"text", "json", "markdown", "latex"} }

// Stages writes iterations: side by side in Markdown and LaTeX, in turn in text and
// JSON. The last two also list the atoms to a depth, which for text may be negative: no list.
func Stages(w io.Writer, tables []semantics.StageTable, depth int, f Format, o Options) error {
	return StagesContext(context.Background(), w, tables, depth, f, o)
}

// StagesContext is [Stages], with the lists of atoms made on the budget of a context.
func StagesContext(ctx context.Context, w io.Writer, tables []semantics.StageTable, depth int, f Format, o Options) error {
	var write func(semantics.StageTable) error
	switch f {
	case FormatMarkdown:
		return stages.WriteMarkdown(w, tables, o.Printer())
	case FormatLaTeX:
		return stages.WriteLaTeX(w, tables, o.Words)
	case FormatJSON:
		write = func(t semantics.StageTable) error { return stages.WriteJSON(ctx, w, t, depth) }
	case FormatText:
		write = func(t semantics.StageTable) error { return stages.WriteText(ctx, w, t, o.Printer(), depth) }
	default:
		return stageFigure(ctx, w, tables, f, o)
	}
	for _, t := range tables {
		if err := write(t); err != nil {
			return err
		}
	}
	return nil
}

// StageName names a stage, as in T_δ↑ω+1.
func StageName(op semantics.Operator, down bool, stage semantics.Ordinal, o Options) string {
	return o.Printer().Sign(op.StageSign(down, stage))
}

// StagePieces returns a line for each piece of a set, such as "c′(X), X ≠ a", then
// one that counts those left out. The empty set is one line.
func StagePieces(d semantics.Description, o Options) []string {
	return stages.Plain(o.Printer()).Pieces(d)
}
