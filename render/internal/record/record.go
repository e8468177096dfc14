// Package record holds the JSON shapes that the tree and the trace share.
package record

import (
	"encoding/json"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
)

// Version is the "version" field of every top-level object.
const Version = 1

// NewEncoder writes one value a line, and leaves < and > readable.
func NewEncoder(w io.Writer) *json.Encoder {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e
}

// A Clause identifies a clause of the program.
type Clause struct {
	Predicate   string `json:"predicate"`
	Number      int    `json:"number"`
	Text        string `json:"text"`
	Translation string `json:"translation,omitempty"` // of a grammar rule
	Renamed     string `json:"renamed,omitempty"`
	File        string `json:"file,omitempty"`
	Line        int    `json:"line,omitempty"`
}

// OfClause describes c.
func OfClause(c engine.Clause) *Clause {
	return &Clause{
		Predicate: c.Predicate, Number: c.Number, Text: c.Text, Translation: c.Translation,
		File: c.Start.File, Line: c.Start.Line,
	}
}

// A Step says how a node came from its parent.
type Step struct {
	Label   string            `json:"label,omitempty"`
	Clause  *Clause           `json:"clause"`
	Unifier map[string]string `json:"unifier"`
}

// NoStep is the Step of what no step made.
func NoStep() Step { return Step{Unifier: map[string]string{}} }

// An Extent is how much of a node is spelt out. The zero Extent is all of it.
type Extent struct {
	Items int // goals and choice points
	Width int // of a term
}

// ExtentOf gives the extent of brief JSON, in which a node's size does not grow with its depth, or of whole JSON.
func ExtentOf(brief bool) Extent {
	if brief {
		return Extent{Items: 8, Width: 120}
	}
	return Extent{}
}

// StepTo describes the step that made n.
func (x Extent) StepTo(n engine.Node) Step {
	edge := n.Edge(x.Width)
	s := Step{Label: edge.Label, Unifier: bindings(edge.Unifier)}
	if c, ok := n.Clause(); ok {
		s.Clause = OfClause(c)
		s.Clause.Renamed = edge.Renamed
	}
	return s
}

// An Answer has the shape of an answer of the run command.
type Answer struct {
	Bindings    map[string]string `json:"bindings"`
	Constraints []string          `json:"constraints"`
}

// OfAnswer describes a.
func OfAnswer(a engine.Answer) *Answer {
	return &Answer{bindings(a.Bindings), append([]string{}, a.Constraints...)}
}

// Resolvent gives n's goals, the index of the selected one or nil, and whether goals are left out.
func (x Extent) Resolvent(n engine.Node) (goals []string, selected *int, more bool) {
	all, index, more := n.Goals(x.Items, x.Width)
	if index >= 0 {
		selected = &index
	}
	return append([]string{}, all...), selected, more
}

func bindings(list []engine.Binding) map[string]string {
	m := make(map[string]string, len(list))
	for _, b := range list {
		m[b.Variable] = b.Value
	}
	return m
}
