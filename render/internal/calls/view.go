package calls

import (
	"context"
	"io"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A View is a graph with how it is shown.
type View struct {
	Graph
	Words words.Printer
	Print bool
}

func (g Graph) has(test func(Call) bool) bool {
	return slices.ContainsFunc(g.Predicates, func(p *Predicate) bool { return slices.ContainsFunc(p.Calls, test) })
}

func (c Call) negatesItself() bool { return c.Negative && c.Recursive }

// Picture draws an arrow from each predicate to those that it calls.
func (v View) Picture(context.Context) (*picture.Picture, error) {
	p := &picture.Picture{Title: v.Words.Text(words.New("Dependency graph")), Partial: true, Words: v.Words}
	nodes := map[*Predicate]*picture.Node{}
	for _, predicate := range v.Predicates {
		n := &picture.Node{Kind: picture.Vertex, Label: picture.Text{{Text: predicate.Name}}, Print: v.Print}
		if predicate.Undefined {
			n.Kind, n.Note = picture.Failure, picture.Say(v.Words, words.New("(undefined)"))
		} else if predicate.Unknown {
			n.Note = picture.Say(v.Words, words.New("(calls a variable)"))
		}
		n.Marked = slices.ContainsFunc(predicate.Calls, func(c Call) bool { return c.Recursive })
		nodes[predicate], p.Graph = n, append(p.Graph, n)
	}
	for _, predicate := range v.Predicates {
		for _, call := range predicate.Calls {
			link := picture.Link{From: nodes[predicate], To: nodes[call.To], Stroke: picture.Solid, Heavy: call.Recursive}
			if call.Negative {
				link.Stroke, link.Label = picture.Dashed, picture.Text{{Text: "¬", Bold: true}}
				if v.Words.ASCII {
					link.Label[0].Text = `\+`
				}
			}
			p.Links = append(p.Links, link)
		}
	}
	var said []words.Message
	if v.has(func(c Call) bool { return c.Recursive }) {
		said = append(said, words.New("Heavy arrows are recursive calls."))
	}
	if v.has(func(c Call) bool { return c.Negative }) {
		said = append(said, words.New("Dashed arrows go through a negation or an aggregate."))
	}
	p.Caption = v.Words.Text(words.Sentences(append(said, v.strata())...))
	p.Brief = p.Caption
	return p, nil
}

// strata says so if a predicate depends on its own negation.
func (v View) strata() words.Message {
	if v.has(Call.negatesItself) {
		return words.New("The program is not stratified.")
	}
	return words.Message{}
}

// WriteSummary lists what each predicate calls.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	var lines []words.Message
	for _, p := range v.Predicates {
		var callees []words.Message
		for _, call := range p.Calls {
			switch name := words.Term(call.Name); {
			case call.negatesItself():
				callees = append(callees, words.New("%s (negative, recursive)", name))
			case call.Negative:
				callees = append(callees, words.New("%s (negative)", name))
			case call.Recursive:
				callees = append(callees, words.New("%s (recursive)", name))
			default:
				callees = append(callees, words.Verbatim(name))
			}
		}
		if p.Unknown {
			callees = append(callees, words.New("a goal known only at run time"))
		}
		switch name := words.Term(p.Name); {
		case p.Undefined:
			lines = append(lines, words.New("%s (undefined)", name))
		case len(callees) == 0:
			lines = append(lines, words.Verbatim(name))
		default:
			lines = append(lines, words.New("%s → %s", name, words.List(callees...)))
		}
	}
	if strata := v.strata(); !strata.IsZero() {
		lines = append(lines, words.Message{}, strata)
	}
	return text.WriteLines(w, v.Words, lines...)
}

// WriteJSON writes the graph as a list of predicates.
func (v View) WriteJSON(_ context.Context, w io.Writer) error {
	return record.NewEncoder(w).Encode(struct {
		Version    int          `json:"version"`
		Predicates []*Predicate `json:"predicates"`
	}{record.Version, v.Predicates})
}
