// Package stages writes the iterates of an operator.
//
// A [Notation] spells ordinals and symbolic sets (notation.go). With it, text.go
// lists one iteration, table.go sets several side by side in Markdown or LaTeX,
// and json.go writes data.
package stages

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// maxDisequations is how many of a piece's disequations are spelled out.
const maxDisequations = 12

// A Notation is a way to spell sets. Its methods return text that is ready for its medium.
type Notation struct {
	prime, differs, empty, dots, up, down string

	operators map[semantics.Operator]string
	ordinal   func(semantics.Ordinal) string
	term      func(string) string // escapes the user's text
	exponent  func(string) string
	condition func(string) string
	formula   func(string) string // encloses one
}

func same(s string) string { return s }

// Plain returns the notation for a terminal.
func Plain(ascii bool) Notation {
	if ascii {
		return Notation{
			prime: "'", differs: ` \= `, empty: "{}", dots: "...", up: " up ", down: " down ",
			operators: map[semantics.Operator]string{semantics.Beta: "T_beta", semantics.Delta: "T_delta", semantics.Theta: "T_theta"},
			ordinal:   semantics.Ordinal.String, term: text.Line, exponent: caret, condition: same, formula: same,
		}
	}
	return Notation{
		prime: "′", differs: " ≠ ", empty: "∅", dots: "…", up: "↑", down: "↓",
		operators: map[semantics.Operator]string{semantics.Beta: "T_β", semantics.Delta: "T_δ", semantics.Theta: "T_θ"},
		ordinal:   semantics.Ordinal.Unicode, term: text.Line, exponent: superscript, formula: same,
		condition: strings.NewReplacer(">=", "≥", "<=", "≤", "=<", "≤", "!=", "≠", `\=`, "≠").Replace,
	}
}

func caret(exponent string) string {
	if len(exponent) == 1 || strings.Trim(exponent, "0123456789") == "" {
		return "^" + exponent
	}
	return "^(" + exponent + ")"
}

func superscript(exponent string) string {
	const low = "0123456789+-nmkijlpr"
	high := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐᵏⁱʲˡᵖʳ")
	var b strings.Builder
	for i, r := range exponent {
		at := strings.IndexRune(low, r)
		if at < 0 || at < 10 && i > 0 && exponent[i-1] >= 'a' { // n1 is not n¹
			return caret(exponent)
		}
		b.WriteRune(high[at])
	}
	return b.String()
}

// Name names a stage: T_δ↑ω+1.
func (n Notation) Name(op semantics.Operator, down bool, o semantics.Ordinal) string {
	return n.name(op, down, n.ordinal(o))
}

func (n Notation) name(op semantics.Operator, down bool, stage string) string {
	if down {
		return n.formula(strings.TrimSpace(n.operators[op] + n.down + stage))
	}
	return n.formula(strings.TrimSpace(n.operators[op] + n.up + stage))
}

// Pieces spells each piece of a set, then how many were left out. It spells the empty set too.
func (n Notation) Pieces(d semantics.Description) []string {
	var pieces []string
	for _, p := range d.Pieces {
		pieces = append(pieces, n.piece(p))
	}
	if d.Omitted > 0 {
		return append(pieces, n.formula(n.dots)+" "+text.Count(d.Omitted, "more piece"))
	}
	if len(pieces) == 0 {
		return []string{n.formula(n.empty)}
	}
	return pieces
}

func (n Notation) piece(p semantics.Piece) string {
	if len(p.Unless) <= maxDisequations {
		return n.wholePiece(p)
	}
	more := len(p.Unless) - maxDisequations
	p.Unless = p.Unless[:maxDisequations]
	return fmt.Sprintf("%s, %s %s", n.wholePiece(p), n.formula(n.dots), text.Count(more, "more exception"))
}

func (n Notation) wholePiece(p semantics.Piece) string {
	atom := n.term(p.Predicate)
	if p.Primed {
		atom += n.prime
	}
	if len(p.Args) > 0 {
		atom += "(" + n.towers(p.Args) + ")"
	}
	parts := []string{n.formula(atom)}
	for _, d := range p.Unless {
		left, right := n.towers(d.Left), n.towers(d.Right)
		if len(d.Left) != 1 {
			left, right = "("+left+")", "("+right+")"
		}
		parts = append(parts, n.formula(left+n.differs+right))
	}
	for _, c := range p.Conditions {
		parts = append(parts, n.formula(n.condition(c)))
	}
	return strings.Join(parts, ", ")
}

func (n Notation) towers(towers []semantics.Tower) string {
	parts := make([]string, len(towers))
	for i, t := range towers {
		parts[i] = n.term(t.Base)
		if t.Exponent != "" {
			parts[i] = n.term(t.Function) + n.exponent(t.Exponent) + "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, ",")
}

// change returns the label and the pieces of what a stage changes, or no label if it changes nothing.
func (n Notation) change(t semantics.StageTable, r semantics.StageRow) (label string, pieces []string) {
	switch {
	case len(r.Change.Pieces)+r.Change.Omitted == 0:
		return "", nil
	case t.Down:
		return "gone", n.Pieces(r.Change)
	case r.Ordinal == semantics.Ordinal{Finite: 1}:
		return "new", []string{"all of it"}
	}
	return "new", n.Pieces(r.Change)
}

// conclusion says where an iteration ends.
func (n Notation) conclusion(t semantics.StageTable) string {
	if t.Closure == nil {
		return "The closure ordinal of " + n.name(t.Operator, t.Down, "") + " is undetermined: no stage is proved to be the first fixpoint."
	}
	which := "least"
	if t.Down {
		which = "greatest"
	}
	return fmt.Sprintf("%s is the %s fixpoint: the closure ordinal is %s.", n.Name(t.Operator, t.Down, *t.Closure), which, n.formula(n.ordinal(*t.Closure)))
}

func isFixpoint(t semantics.StageTable, r semantics.StageRow) bool {
	return r.Proved && t.Closure != nil && t.Closure.Compare(r.Ordinal) <= 0
}
