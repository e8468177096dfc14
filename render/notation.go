package render

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
)

// A Notation holds the choices on which courses differ, and says which parts of a
// tree to draw. It applies to pictures and to text, not to JSON or a summary.
// A proof heeds Prefix, Naming, NoClauseNumbers, Clauses, Print, Legend, Blank,
// ProgramNumbers, Listing, Hide and Names.
type Notation struct {
	Prefix string        // before each resolvent, such as "?-", ":-" or "←"
	Binds  string        // in a unifier, such as "=", "←" or "↦"; by default "/", and "=" in Prolog III
	Naming engine.Naming // of the variables of clauses

	// The marks replace "✓ success" and "✗ failure". A SuccessMark of "□" or "[]"
	// leaves the empty clause to speak for itself.
	SuccessMark, FailureMark string

	NoClauseNumbers bool // on edges
	Clauses         bool // edges show the renamed clause
	NoUnifiers      bool // on edges
	GoalBindings    bool // unifiers leave out the variables of the clause

	Domains       bool // nodes show the finite domains of their variables
	VisitNumbers  bool // nodes are numbered in the order of the search
	Mismatches    bool // a leaf stands for each clause that was tried and did not apply
	NoPruned      bool // the branches that a cut or an exception removed are left out
	OnlySuccesses bool // so are the branches that hold no success
	FoldFailures  bool // a subtree that is known to fail finitely is drawn as one node
	Subtree       int  // the root of the picture, by its id in the JSON of the main tree

	Print  bool // no colour
	Legend bool // of the kinds of node in the picture
	Blank  bool // only the root and the shape, for students to fill in

	PrunedWhole    bool   // what a cut removed is drawn whole, shaded, with an arc from the cut
	Unroll         int    // an infinite branch of a [Tree] makes so many rounds; see [engine.Trace.Unrolled]
	ProgramNumbers bool   // clauses are numbered through the program, not in each predicate
	Listing        bool   // the numbered program stands beside the tree
	Hide           string // predicates whose calls are one step, as name/arity, one to a line
	MergeBuiltins  bool   // a run of built-in steps is one edge
	Names          string // names for ground terms, as "T = f(a)", one to a line

	// These apply to every diagram.
	NoCaption bool
	Caption   string // replaces the usual one
	Layout    Layout
	Width     float64 // that a compact layout tries to fit, in millimetres, with goals in 10-point type
	Aspect    float64 // likewise, as width over height; by default that of a slide
}

// A Preset is a [Notation] with a name.
type Preset string

var presets = []struct {
	name     Preset
	notation Notation
}{
	{"textbook", Notation{Prefix: "←", Naming: engine.Subscripts, SuccessMark: "□", FailureMark: "fail", GoalBindings: true, Print: true}},
	{"slides", Notation{Naming: engine.Subscripts, SuccessMark: "✓", FailureMark: "✗", GoalBindings: true}},
	{"toplevel", Notation{Prefix: "?-", Binds: "=", Naming: engine.Anonymous, SuccessMark: "true", FailureMark: "false", GoalBindings: true}},
	{"detailed", Notation{Prefix: ":-", Clauses: true, VisitNumbers: true, Mismatches: true, Legend: true}},
	{"lecture", Notation{
		Naming: engine.Subscripts, SuccessMark: "□", FailureMark: "✗", GoalBindings: true,
		PrunedWhole: true, Unroll: 3, ProgramNumbers: true, Listing: true, Layout: LayoutCompact,
	}},
}

// Presets lists the presets.
func Presets() []Preset {
	names := make([]Preset, len(presets))
	for i, p := range presets {
		names[i] = p.name
	}
	return names
}

// Notation gives the preset's choices, or the zero Notation if p is none of [Presets].
func (p Preset) Notation() Notation {
	for _, preset := range presets {
		if preset.name == p {
			return preset.notation
		}
	}
	return Notation{}
}

// loneMarks spells the two signs that ASCII could not tell apart without the word after them.
var loneMarks = strings.NewReplacer(string(words.SuccessMark), "=> yes", string(words.FailureMark), "=> no")

func (o Options) style() notation.Style {
	n, p := o.Notation, o.Printer()
	sign := func(s string) string {
		if p.ASCII {
			s = loneMarks.Replace(s)
		}
		return p.Sign(words.Sign(s))
	}
	s := notation.Style{
		Prefix: sign(n.Prefix), SuccessMark: sign(n.SuccessMark), FailureMark: sign(n.FailureMark),
		NoClauseNumbers: n.NoClauseNumbers, Clauses: n.Clauses, NoUnifiers: n.NoUnifiers, GoalBindings: n.GoalBindings,
		Domains: n.Domains, VisitNumbers: n.VisitNumbers, Mismatches: n.Mismatches, NoPruned: n.NoPruned,
		OnlySuccesses: n.OnlySuccesses, FoldFailures: n.FoldFailures, Subtree: n.Subtree,
		Print: n.Print, Legend: n.Legend, Blank: n.Blank,
		PrunedWhole: n.PrunedWhole, MergeBuiltins: n.MergeBuiltins, ProgramNumbers: n.ProgramNumbers, Listing: n.Listing,
		Hidden: map[string]bool{},
	}
	for predicate := range strings.Lines(n.Hide) {
		s.Hidden[strings.TrimSpace(predicate)] = true
	}
	if s.Prefix != "" {
		s.Prefix += " "
	}
	return s
}

func (o Options) naming() engine.Naming {
	if o.Printer().ASCII && o.Notation.Naming == engine.Subscripts {
		return engine.Suffixes
	}
	return o.Notation.Naming
}
