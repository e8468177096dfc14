package lint

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// maxNesting bounds the recursion on control constructs; deeper goals go unchecked.
const maxNesting = 200

// A goal is a call in a body, at any depth.
type goal struct {
	id   indicator   // of the predicate called, with the arguments that a caller adds
	term term.Term   // as written
	args []term.Term // as written
	span syntax.Span

	free    term.VarSet // its variables that nothing before it can have bound
	leading bool        // nothing runs between the head and it
	caught  bool        // a catch/3 is ready for its errors
	grammar bool        // it is a nonterminal
	branch  int         // equal for the goals of one conjunction

	// tooEarly is a variable of this negative goal that the goal binder binds later.
	tooEarly *term.Var
	binder   *goal
}

func (g *goal) isFree(v *term.Var) bool { return g.free.Index(v) >= 0 }

// A fact is what is known of a variable at a point of the body: that it may be
// bound, or else that a negative goal of some scope has met it unbound.
type fact struct {
	v        *term.Var
	bound    bool
	negation *goal
	scope    int
}

// A walker goes through a body in the order in which it runs.
type walker struct {
	k         *Checker
	goals     []*goal
	variables term.VarSet
	facts     []fact // by number in variables
	trail     []fact // the earlier values of known
	leading   bool
	branches  int
}

// A context is what the constructs around a goal say about it.
type context struct {
	depth, scope, branch int
	grammar, caught      bool
	extra                int // arguments added by the caller
}

// goalsOf starts afresh, but for the memory of the last walk.
func (w *walker) goalsOf(c *clause) []*goal {
	if c.body == nil {
		return nil
	}
	*w = walker{
		k: w.k, goals: w.goals[:0], variables: term.VarSet{Vars: w.variables.Vars[:0]}, facts: w.facts[:0], trail: w.trail[:0], leading: true,
	}
	w.bind(c.args...)
	w.walk(c.body, c.bodySpan, context{grammar: c.grammar})
	return slices.Clone(w.goals)
}

// known returns the fact about v, which holds until the next call.
func (w *walker) known(v *term.Var) *fact {
	i, added := w.variables.Add(v)
	if added {
		w.facts = append(w.facts, fact{v: v})
	}
	return &w.facts[i]
}

func (w *walker) learn(f fact) {
	old := w.known(f.v)
	w.trail = append(w.trail, *old)
	*old = f
}

func (w *walker) bind(terms ...term.Term) {
	for t := range term.Subterms(terms...) {
		if v, ok := t.(*term.Var); ok && !w.known(v).bound {
			w.learn(fact{v: v, bound: true})
		}
	}
}

// forget goes back to a length of the trail, and returns what was learnt since.
func (w *walker) forget(mark int) (learnt []fact) {
	for len(w.trail) > mark {
		old := w.trail[len(w.trail)-1]
		current := w.known(old.v)
		learnt = append(learnt, *current)
		w.trail, *current = w.trail[:len(w.trail)-1], old
	}
	return learnt
}

func (w *walker) walk(t term.Term, span syntax.Span, in context) {
	if in.depth++; in.depth > maxNesting {
		w.bind(t)
		return
	}
	id, args := split(t)
	for ; in.extra == 0 && id.among(2, ",", "->", "*->"); id, args = split(t) {
		w.walk(args[0], span.Arg(0), in)
		t, span = args[1], span.Arg(1)
	}
	switch {
	case id.is(":", 2):
		w.walk(args[1], span.Arg(1), in)
	case in.extra == 0 && id.among(2, ";", "|"):
		w.alternatives(t, span, in)
	case in.grammar && id.is("{}", 1):
		in.grammar = false
		w.walk(args[0], span.Arg(0), in)
	case id.name == nil, id.name == term.Dot, id.name == term.Nil:
		w.bind(t)
		w.leading = false
	default:
		w.call(t, span, in)
	}
}

// alternatives walks each branch from the same state. Afterwards a variable may
// be bound if any branch binds it.
func (w *walker) alternatives(t term.Term, span syntax.Span, in context) {
	var learnt []fact
	mark, leading := len(w.trail), w.leading
	for more := true; more; {
		branch, branchSpan := t, span
		id, args := split(t)
		if more = id.among(2, ";", "|"); more {
			branch, branchSpan, t, span = args[0], span.Arg(0), args[1], span.Arg(1)
		}
		w.branches++
		in.branch, w.leading = w.branches, leading
		w.walk(branch, branchSpan, in)
		learnt = append(learnt, w.forget(mark)...)
		if first, _ := split(branch); first.among(2, "->", "*->") || w.cuts(in.branch) {
			leading = false
		}
	}
	for _, f := range learnt {
		if !w.known(f.v).bound {
			w.learn(f)
		}
	}
}

// cuts reports whether the branch just walked has a cut among its last goals.
func (w *walker) cuts(branch int) bool {
	for i := len(w.goals) - 1; i >= 0 && w.goals[i].branch == branch; i-- {
		if w.goals[i].id.name == term.Cut {
			return true
		}
	}
	return false
}

func (w *walker) call(t term.Term, span syntax.Span, in context) {
	id, args := split(t)
	g := &goal{id: id, term: t, args: args, span: span, leading: w.leading, caught: in.caught, branch: in.branch}
	if g.id.arity += in.extra; in.grammar && id.name != term.Cut && id.name != term.Not {
		g.id.arity, g.grammar = g.id.arity+listArguments, true
	}
	var unbound term.VarSet
	for sub := range term.Subterms(args...) {
		if v, ok := sub.(*term.Var); ok && !w.known(v).bound {
			unbound.Add(v)
		}
	}
	if in.extra == 0 {
		g.free = unbound
	}
	w.goals, w.leading = append(w.goals, g), false
	if w.k.predicates[g.id] == nil {
		if w.negation(g, in) || w.metaCall(g, in) {
			return
		}
	}
	for _, v := range unbound.Vars {
		if f := w.known(v); f.negation != nil && f.scope == in.scope && f.negation.binder == nil {
			f.negation.tooEarly, f.negation.binder = v, g
		}
		w.learn(fact{v: v, bound: true})
	}
}

// negation handles the goals that bind nothing and mislead when run too early.
func (w *walker) negation(g *goal, in context) bool {
	switch {
	case len(g.args) != g.id.arity:
		return false
	case g.id.among(1, `\+`, "not"):
		w.apart(in, func(in context) { w.walk(g.args[0], g.span.Arg(0), in) })
		if inner, _ := split(g.args[0]); inner.among(1, `\+`, "not") {
			return true // a double negation is meant to leave its variables free
		}
	case !g.id.among(2, `\=`, `\==`):
		return false
	}
	for _, v := range g.free.Vars {
		w.learn(fact{v: v, negation: g, scope: in.scope})
	}
	return true
}

// apart walks goals whose bindings do not last.
func (w *walker) apart(in context, walk func(context)) {
	mark := len(w.trail)
	w.branches++
	in.scope, in.branch = w.branches, w.branches
	walk(in)
	w.forget(mark)
}
