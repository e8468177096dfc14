package render

import (
	"io"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/stages"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Application shows an interpretation I and its image, as text or json, and says
// whether I is a model and whether it is a fixpoint.
func Application(w io.Writer, a semantics.Application, f Format, o Options) error {
	switch f {
	case FormatText:
		return writeLines(w, applicationLines(a, o))
	case FormatJSON:
		return applicationJSON(w, a)
	}
	return unwritable("an application", f)
}

func applicationLines(a semantics.Application, o Options) []string {
	p := o.Printer()
	set := func(name words.Sign, d semantics.Description) []string {
		lines := []string{p.Sign(name) + ":"}
		for _, piece := range StagePieces(d, o) {
			lines = append(lines, "  "+piece)
		}
		return lines
	}
	image := a.Operator.Sign() + "(I)"
	return slices.Concat(set("I", a.Given), set(image, a.Image), []string{""},
		safeLines(p, words.Lines(modelWords(a, image), fixpointWords(a, image), stages.Legend(a.Given, a.Image))))
}

func modelWords(a semantics.Application, image words.Sign) words.Message {
	axioms := semantics.System(a.Operator).Sign()
	if a.IsModel() {
		return words.New("I is a model of %s: it contains %s.", axioms, image)
	}
	return words.Lines(
		words.New("I is not a model of %s: %s is in %s but not in I.", axioms, words.Formula(a.Gained.Atom), image),
		groundsWords(a.Gained.Grounds, false))
}

func fixpointWords(a semantics.Application, image words.Sign) words.Message {
	fixpoint := words.New("a fixpoint of %s", a.Operator.Sign())
	if a.Operator == semantics.Beta {
		fixpoint = words.New("a fixpoint of T_β (a model of Ax_γ)")
	}
	switch {
	case a.IsFixpoint():
		return words.New("I is %s.", fixpoint)
	case a.Lost == nil:
		return words.New("So I is not %s.", fixpoint)
	}
	return words.Lines(
		words.New("I is not %s: %s is in I but not in %s.", fixpoint, words.Formula(a.Lost.Atom), image),
		groundsWords(a.Lost.Grounds, true))
}

func applicationJSON(w io.Writer, a semantics.Application) error {
	type example struct {
		Atom    string              `json:"atom"`
		Clauses []clauseGroundsJSON `json:"clauses"`
	}
	exampleOf := func(c *semantics.CounterExample) *example {
		if c == nil {
			return nil
		}
		return &example{c.Atom.ASCII, groundsJSON(c.Grounds)}
	}
	pieces := func(d semantics.Description) []string {
		if len(d.Pieces) == 0 {
			return []string{}
		}
		return StagePieces(d, Options{ASCII: true})
	}
	return record.NewEncoder(w).Encode(struct {
		Version  int                `json:"version"`
		Operator semantics.Operator `json:"operator"`
		Given    []string           `json:"given"`
		Image    []string           `json:"image"`
		Model    bool               `json:"model"`
		Fixpoint bool               `json:"fixpoint"`
		Gained   *example           `json:"gained"`
		Lost     *example           `json:"lost"`
	}{1, a.Operator, pieces(a.Given), pieces(a.Image), a.IsModel(), a.IsFixpoint(), exampleOf(a.Gained), exampleOf(a.Lost)})
}
