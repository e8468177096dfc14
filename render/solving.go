package render

import (
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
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

// A SolvingLine shows a system or a substitution under its label, or else says what is done next.
type SolvingLine struct {
	Depth        int // 1 inside the trial of an inequation
	Label, Words words.Message
}

// SolvingLines gives what [Unify] or [Reduce] writes of a step, for a shell to set.
// It has no heading, and its last line is the verdict.
func SolvingLines(s engine.StepSolving) (lines []SolvingLine) {
	sheet := solving.Sheet{Solving: s.Solving, Unification: s.Finite}
	for _, l := range sheet.Lines() {
		lines = append(lines, SolvingLine{l.Depth, l.Label(), l.Words})
	}
	return append(lines, SolvingLine{Words: sheet.Verdict()})
}

func writeSolving(w io.Writer, f Format, o Options, s solving.Sheet) error {
	switch f {
	case "text":
		return s.WriteText(w, o.printer(f))
	case "json":
		return s.WriteJSON(w)
	case "latex":
		return s.WriteLaTeX(w, o.printer(f))
	}
	return unwritable("the steps", f)
}
