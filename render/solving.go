package render

import (
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/solving"
)

// SolvingFormats returns the formats of [Unify] and [Reduce].
func SolvingFormats() []Format { return []Format{"text", "json", "latex"} }

// Unify writes the steps of [engine.Program.Unify].
func Unify(w io.Writer, s engine.Solving, f Format, o Options) error {
	return writeSolving(w, f, o, solving.Sheet{Solving: s, Unification: true})
}

// Reduce writes the steps of [engine.Program.Reduce].
func Reduce(w io.Writer, s engine.Solving, f Format, o Options) error {
	return writeSolving(w, f, o, solving.Sheet{Solving: s})
}

func writeSolving(w io.Writer, f Format, o Options, s solving.Sheet) error {
	switch f {
	case "text":
		return s.WriteText(w, o.ASCII)
	case "json":
		return s.WriteJSON(w)
	case "latex":
		return s.WriteLaTeX(w)
	}
	return unwritable("the steps", f)
}
