package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Application shows an interpretation I and its image, as text or json, and says
// whether I is a model and whether it is a fixpoint.
func Application(w io.Writer, a semantics.Application, f Format, o Options) error {
	switch f {
	case "text":
		return writeLines(w, applicationLines(a, o))
	case "json":
		return applicationJSON(w, a)
	}
	return unwritable("an application", f)
}

func applicationLines(a semantics.Application, o Options) []string {
	operator := operatorName(a.Operator, o)
	image, axioms, completion := operator+"(I)", "Ax"+strings.TrimPrefix(operator, "T"), "Ax_γ"
	if o.ASCII {
		completion = "Ax_gamma"
	}
	set := func(name string, d semantics.Description) []string {
		lines := []string{name + ":"}
		for _, piece := range StagePieces(d, o) {
			lines = append(lines, "  "+piece)
		}
		return lines
	}
	lines := slices.Concat(set("I", a.Given), set(image, a.Image), []string{""})
	if a.IsModel() {
		lines = append(lines, fmt.Sprintf("I is a model of %s: it contains %s.", axioms, image))
	} else {
		lines = append(lines, fmt.Sprintf("I is not a model of %s: %s is in %s but not in I.", axioms, statementText(a.Gained.Atom, o), image))
		lines = append(lines, groundsLines(a.Gained.Grounds, false, o)...)
	}
	fixpoint := "a fixpoint of " + operator
	if a.Operator == semantics.Beta {
		fixpoint += " (a model of " + completion + ")"
	}
	switch {
	case a.IsFixpoint():
		return append(lines, "I is "+fixpoint+".")
	case a.Lost == nil:
		return append(lines, "So I is not "+fixpoint+".")
	}
	lines = append(lines, fmt.Sprintf("I is not %s: %s is in I but not in %s.", fixpoint, statementText(a.Lost.Atom, o), image))
	return append(lines, groundsLines(a.Lost.Grounds, true, o)...)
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
