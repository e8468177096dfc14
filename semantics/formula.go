package semantics

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Connective is the principal sign of a [Formula].
type Connective string

// The connectives.
const (
	Truth       Connective = "true"
	Falsity     Connective = "false"
	Atomic      Connective = "atom"
	Equality    Connective = "equal"
	Disequality Connective = "differ"
	Negation    Connective = "not" // of one atom
	Conjunction Connective = "and"
	Disjunction Connective = "or"
	Existential Connective = "exists"
	Universal   Connective = "forall"
	Implication Connective = "if" // the first part holds if the second does
	Equivalence Connective = "iff"
)

// A Formula is a formula of the predicate calculus. Its names and terms are in the
// program's syntax, and no two variables in one scope have the same name.
type Formula struct {
	Connective Connective `json:"connective"`
	Predicate  string     `json:"predicate,omitempty"`
	Primed     bool       `json:"primed,omitempty"`    // the atom says that the predicate fails finitely
	Terms      []string   `json:"terms,omitempty"`     // an atom's arguments, or the two sides of an equation
	Variables  []string   `json:"variables,omitempty"` // that a quantifier binds
	Parts      []Formula  `json:"parts,omitempty"`
}

var connectives = map[axiom.Connective]Connective{
	axiom.And: Conjunction, axiom.Or: Disjunction, axiom.Exists: Existential, axiom.ForAll: Universal,
	axiom.Atom: Atomic, axiom.Equal: Equality, axiom.Differ: Disequality,
}

// A formulaWriter turns the terms of one axiom into text.
type formulaWriter struct {
	program *engine.Program
	names   logic.Names
	scope   []string
	initial string // of the variables that it makes up

	twoValued bool // a primed atom is written as a negated one
	absent    bool // each atom stands for its absence from a set
}

// formulaWriter returns a writer for an axiom whose first arity variables are
// those of its head, x1, ..., xn. The others keep their names where they can.
func (t *Theory) formulaWriter(names logic.Names, arity int) *formulaWriter {
	w := &formulaWriter{program: t.Program(), names: slices.Clone(names), initial: "Y"}
	head := "X"
	if x, err := t.Program().Parse("pp(x1)"); err == nil && len(x.Args) == 1 && x.Args[0].Kind == engine.Variable {
		head, w.initial = "x", "y"
	}
	for i := range arity {
		w.names[i] = head + strconv.Itoa(i+1)
	}
	w.scope = slices.Clone(w.names[:arity])
	return w
}

// bind brings a variable into scope, under a new name if it is anonymous or its own is taken.
func (w *formulaWriter) bind(v int) string {
	name := w.names[v]
	if name == "" || name == "_" || slices.Contains(w.scope, name) {
		for n := 1; n == 1 || slices.Contains(w.names, name); n++ {
			name = w.initial + strconv.Itoa(n)
		}
	}
	w.names[v], w.scope = name, append(w.scope, name)
	return name
}

func (w *formulaWriter) formula(f axiom.Formula) Formula {
	out := Formula{Connective: connectives[f.Connective]}
	switch {
	case out.Connective == Atomic && (w.absent || w.twoValued && f.Primed):
		return Formula{Connective: Negation, Parts: []Formula{w.atom(f.Atom, f.Primed && !w.twoValued)}}
	case out.Connective == Atomic:
		return w.atom(f.Atom, f.Primed)
	case out.Connective == Equality || out.Connective == Disequality:
		out.Terms = []string{w.side(f.Left), w.side(f.Right)}
	case out.Connective == Conjunction && len(f.Parts) == 0:
		out.Connective = Truth
	case out.Connective == Disjunction && len(f.Parts) == 0:
		out.Connective = Falsity
	}
	for _, v := range f.Vars {
		out.Variables = append(out.Variables, w.bind(v))
	}
	for _, part := range f.Parts {
		if p := w.formula(part); p.Connective == out.Connective && f.Vars == nil {
			out.Parts = append(out.Parts, p.Parts...)
		} else {
			out.Parts = append(out.Parts, p)
		}
	}
	w.scope = w.scope[:len(w.scope)-len(f.Vars)]
	return out
}

func (w *formulaWriter) atom(t *logic.Term, primed bool) Formula {
	out := Formula{Connective: Atomic, Predicate: w.term(logic.New(t.Symbol().Constant())), Primed: primed}
	for _, arg := range t.Args() {
		out.Terms = append(out.Terms, w.term(arg))
	}
	return out
}

// side writes one side of an equation, in brackets if its operator needs them there.
func (w *formulaWriter) side(t *logic.Term) string {
	text := w.term(t)
	if bracketed := "(" + text + ")"; strings.HasPrefix(w.term(logic.New(logic.Equals, t, t)), bracketed) {
		return bracketed
	}
	return text
}

func (w *formulaWriter) term(t *logic.Term) string { return w.program.Format(t.Export(w.names)) }
