package page

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

const (
	maxClauses    = 1000 // beyond these, only the clauses that a step applies are listed
	maxClauseSize = 4000 // bytes
)

// A listing is the program, followed by any other clauses that the run applies.
type listing struct {
	Clauses []clause
	index   map[clauseKey]int
	numbers *notation.Numbering
}

type clause struct {
	Index        int
	Number, Text string
	Opens        bool // it is the first of its predicate
	Foreign      bool // it was asserted or is the library's, and shows only while in use
	start, end   engine.Position
	applied      bool
}

type clauseKey struct {
	start  engine.Position
	text   string
	number int // tells apart asserted clauses, which have no position
}

func keyOf(c engine.Clause) clauseKey {
	if c.Start == (engine.Position{}) {
		return clauseKey{text: c.Text, number: c.Number}
	}
	return clauseKey{start: c.Start, text: c.Text}
}

// newListing gives the clauses in the order of the text, after any that directives asserted.
func newListing(p *engine.Program, style notation.Style) *listing {
	l := &listing{index: map[clauseKey]int{}, numbers: style.Numbering(p)}
	for _, c := range notation.InOrder(p) {
		l.add(c, false)
	}
	return l
}

func (l *listing) add(c engine.Clause, foreign bool) {
	source := clip(c.Text, maxClauseSize)
	if len(source) < len(c.Text) {
		source += string(words.Ellipsis)
	}
	l.index[keyOf(c)] = len(l.Clauses)
	l.Clauses = append(l.Clauses, clause{
		Index: len(l.Clauses), Number: l.numbers.Of(c), Text: text.Plain(source), Opens: c.Number == 1, Foreign: foreign, start: c.Start, end: c.End,
	})
}

// marks gives the clause that an event applies, if any, and those that it tries in vain.
func (l *listing) marks(e engine.Event) (applied *int, refused []int) {
	mismatches, _ := e.Mismatches(maxMismatches)
	for _, m := range mismatches {
		if i, ok := l.index[keyOf(m.Clause)]; ok && !l.Clauses[i].Foreign {
			refused = append(refused, i)
		}
	}
	c, ok := e.Node.Clause()
	if !ok || e.Kind != engine.Resolve {
		return nil, refused
	}
	if _, ok := l.index[keyOf(c)]; !ok {
		l.add(c, true)
	}
	i := l.index[keyOf(c)]
	l.Clauses[i].applied = true
	return &i, refused
}

// cutBy gives the clause whose cut an event runs, if it runs one.
func (l *listing) cutBy(e engine.Event) *int {
	if e.Kind != engine.Resolve || e.Node.Label() != "!" {
		return nil
	}
	at := e.Node.Parent().GoalPosition()
	order := func(a, b engine.Position) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }
	i := slices.IndexFunc(l.Clauses, func(c clause) bool {
		return !c.Foreign && c.start.File == at.File && order(c.start, at) <= 0 && order(at, c.end) < 0
	})
	if i < 0 {
		return nil
	}
	return &i
}

// trim shortens a long listing, and returns how many clauses it took out.
func (l *listing) trim() int {
	var kept []clause
	for i, c := range l.Clauses {
		if i < maxClauses || c.applied {
			kept = append(kept, c)
		}
	}
	left := len(l.Clauses) - len(kept)
	l.Clauses = kept
	return left
}

// clip gives the longest prefix of s, within size bytes, that ends between two characters.
func clip(s string, size int) string {
	if len(s) <= size {
		return s
	}
	for size > 0 && !utf8.RuneStart(s[size]) {
		size--
	}
	return s[:size]
}
