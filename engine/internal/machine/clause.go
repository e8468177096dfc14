package machine

import (
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Clause is a compiled fact or rule.
//
// Its Head and Body hold placeholders: variables that are never bound, whose ID
// is their slot in a frame. [Instantiate] puts real terms in their place.
type Clause struct {
	key key // of its first argument

	// Birth and Death are generations of the database. A call sees the clauses
	// alive when it began, which is the logical update view.
	Birth, Death int64

	args  []pattern
	guard *pattern
	first *Literal // nil for a fact
	Slots int
	plan  plan
	body  *lazyPattern // of a rule, for clause/2

	Head, Body     term.Term
	Written, Guard term.Term // as in syntax.Sentence
	Names          []string  // by slot, "" for an anonymous variable; nil if none has a name
	Order          int64     // increases along the predicate

	File       *source.File // nil for an asserted clause
	Start, End int          // its text in File
	Translated bool         // from a grammar rule, or from => rules

	commits bool // its body begins with a cut, perhaps after quick goals
}

const immortal = math.MaxInt64

// AliveAt reports whether the clause is in the database at a generation.
func (c *Clause) AliveAt(generation int64) bool {
	return c.Birth <= generation && generation < c.Death
}

// Erased reports whether the clause has been retracted.
func (c *Clause) Erased() bool { return c.Death != immortal }

// IsFact reports whether the clause has no body.
func (c *Clause) IsFact() bool { return c.first == nil }

// Term returns the clause as a term, with vars for its variables.
func (c *Clause) Term(vars []term.Term) term.Term {
	if c.first == nil {
		return Instantiate(c.Head, vars)
	}
	return Instantiate(term.New(term.Neck, c.Head, c.Body), vars)
}

// Fresh returns new variables for the slots of the clause.
func (c *Clause) Fresh(vars *term.Vars) []term.Term {
	fresh := make([]term.Term, c.Slots)
	for i := range fresh {
		fresh[i] = vars.New()
	}
	return fresh
}

// Literals calls visit on each literal of the body, those inside control
// constructs included, in the order of the text.
func (c *Clause) Literals(visit func(*Literal)) { walkLiterals(c.first, nil, visit) }

func walkLiterals(from, to *Literal, visit func(*Literal)) {
	type chain struct{ from, to *Literal }
	for todo := []chain{{from, to}}; len(todo) > 0; {
		c := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if c.from == c.to || c.from == nil {
			continue
		}
		lit := c.from
		visit(lit)
		todo = append(todo, chain{lit.next, c.to}, chain{lit.right, lit.next}, chain{lit.left, lit.next})
	}
}

// A Literal is a goal as it is written in a body.
type Literal struct {
	Op   Op
	Rank int32 // negative, and different for each literal of a body; it grows from left to right among the calls

	// Cuts tells whether this literal, or one that can run after it in the same
	// body, is a cut of the clause.
	Cuts bool

	Predicate Slot // for a call, and for the built-ins that have an Op of their own

	next        *Literal
	slots       []int32 // of each argument that is a variable, else -1
	args        []pattern
	left, right *Literal // the branches, each of which ends by linking to next
	owner       *Literal // the construct that a commit, a local cut or an end of search belongs to
	x, y        *expression
	test        func(term.Term) bool
	accepts     uint8 // for a comparison: a bit each for <, = and >
	constrains  bool  // it is #=, whose left side may turn out to be an expression

	source term.Term
	Clause *Clause // nil in a query or a called term, whose source holds real variables
	Offset int     // of its text in the clause's file, or -1
}

// Inner calls visit on the literal and on all those inside it.
func (l *Literal) Inner(visit func(*Literal)) { walkLiterals(l, l.next, visit) }

// An Op says how the machine runs a literal.
type Op uint8

// The kinds of literal.
const (
	OpCall    Op = iota
	OpUnify      // =/2, with a quick path
	OpIs         // is/2, with a quick path
	OpFunctor    // functor/3, with a quick path
	OpArg        // arg/3, with a quick path
	OpCompare    // an arithmetic comparison, with a quick path
	OpTest       // true, fail, a type test, ==, \== or \=, with a quick path
	OpClauses    // a call that goes to the clauses even though the predicate is tabled
	OpCut
	OpLocalCut // a cut inside a condition or a negation
	OpOr
	OpIf
	OpSoftIf
	OpCommit // ends the condition of an if-then-else
	OpSoftCommit
	OpNot
	OpAnswer // follows the query
	opEndSearch
	opEndCatch
)

// IsCall reports whether the literal calls a predicate.
func (op Op) IsCall() bool { return op <= OpClauses }

// isQuick reports whether the literal may run without calling its built-in.
func (op Op) isQuick() bool { return op >= OpUnify && op <= OpTest }

// inNeck reports whether the literal may run before its clause has a choice point.
func (op Op) inNeck() bool { return op.isQuick() || op == OpCut }

// IsCut reports whether the literal removes choice points.
func (op Op) IsCut() bool {
	return op == OpCut || op == OpLocalCut || op == OpCommit || op == OpSoftCommit
}
