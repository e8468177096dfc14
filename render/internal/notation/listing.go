package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// InOrder gives the clauses of a program in the order of its text, after any that directives asserted.
func InOrder(p *engine.Program) []engine.Clause {
	files := map[string]int{}
	for i, source := range p.Sources() {
		files[source.Name] = i + 1
	}
	clauses := p.Clauses()
	slices.SortStableFunc(clauses, func(a, b engine.Clause) int {
		return cmp.Or(files[a.Start.File]-files[b.Start.File], a.Start.Line-b.Start.Line, a.Start.Column-b.Start.Column)
	})
	return clauses
}

// A Numbering gives clauses their numbers, and remembers which a picture has asked for.
type Numbering struct {
	clauses []engine.Clause // those that are written in the program
	places  map[engine.Position]int
	through bool
	used    map[engine.Position]bool
	called  map[string]bool
}

// Numbering numbers the clauses of p as the style asks: in each predicate, or through the program.
func (s Style) Numbering(p *engine.Program) *Numbering {
	n := &Numbering{through: s.ProgramNumbers, places: map[engine.Position]int{}, used: map[engine.Position]bool{}, called: map[string]bool{}}
	if s.ProgramNumbers || s.Listing {
		n.clauses = slices.DeleteFunc(InOrder(p), func(c engine.Clause) bool { return c.Start == engine.Position{} })
	}
	for i, c := range n.clauses {
		n.places[c.Start] = i + 1
	}
	return n
}

// Of gives the number of a clause. One that is not in the program's text has its predicate in front.
func (n *Numbering) Of(c engine.Clause) string {
	n.used[c.Start], n.called[c.Predicate] = true, true
	if !n.through {
		return strconv.Itoa(c.Number)
	}
	if place, ok := n.places[c.Start]; ok {
		return strconv.Itoa(place)
	}
	return c.Predicate + ":" + strconv.Itoa(c.Number)
}

// What a listing holds.
const fewClauses, mostClauses, clauseLines = 16, 60, 12

// Listing gives the numbered program. Of a long one it keeps the predicates, or else the clauses, that were asked for.
func (n *Numbering) Listing(p words.Printer) picture.Key {
	listed := slices.Clone(n.clauses)
	if len(listed) > fewClauses {
		listed = slices.DeleteFunc(listed, func(c engine.Clause) bool { return !n.called[c.Predicate] })
	}
	if len(listed) > mostClauses {
		listed = slices.DeleteFunc(listed, func(c engine.Clause) bool { return !n.used[c.Start] })
		listed = listed[:min(len(listed), mostClauses)]
	}
	key, width := picture.Key{Title: p.Text(words.New("Program")), Program: true}, 1
	if len(listed) < len(n.clauses) {
		key.Title = p.Text(words.New("Part of the program"))
	}
	for _, c := range listed {
		width = max(width, len(n.Of(c)))
	}
	for _, c := range listed {
		number, lines := n.Of(c), strings.Split(strings.NewReplacer("\r", "", "\t", "    ").Replace(c.Text), "\n")
		if len(lines) > clauseLines {
			lines = append(lines[:clauseLines-1], p.Sign(words.Ellipsis))
		}
		for _, line := range lines {
			key.Lines, number = append(key.Lines, fmt.Sprintf("%*s  %s", width, number, line)), ""
		}
	}
	return key
}
