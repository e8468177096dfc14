package limit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// A deriver finds closed forms for the true atoms of each predicate in T_β↑ω or T_δ↑ω.
type deriver struct {
	*program
	forms map[logic.Symbol][]schema.Form // a predicate is a key only if they are all its atoms

	// exact reports whether the atoms of an earlier component, or the primed ones, are
	// written out in full, so that a form may refer to them.
	exact func(p logic.Symbol, primed bool) bool
}

// derive tries the kinds of form on a component, the most telling first.
func (d *deriver) derive(component []logic.Symbol) {
	grammars := d.grammars(component)
	for _, p := range component {
		rules, unfolded := d.unfolded(p)
		var forms []schema.Form
		pumps, exits, ok := splitRules(rules)
		switch ok = ok && unfolded && (len(pumps) <= 1 || grammars == nil); {
		case ok && len(pumps) == 0:
			forms, ok = d.resolved(exits)
		case ok:
			forms, ok = pumped(pumps, exits)
		}
		for i := 0; ok && i < len(forms); i++ {
			forms[i], ok = d.finished(forms[i])
		}
		if ok {
			d.forms[p] = forms
		} else if grammars != nil {
			d.forms[p] = []schema.Form{grammars[p]}
		}
	}
}

// splitRules fails unless every recursive rule is a pump with one recursive goal.
func splitRules(rules []rule) (pumps []pump, exits []rule, ok bool) {
	for _, r := range rules {
		calls := r.callsTo(r.head.Symbol())
		if len(calls) == 0 {
			exits = append(exits, r)
			continue
		}
		p, ok := pumpOf(r, calls[0])
		if !ok || len(calls) > 1 {
			return nil, nil, false
		}
		pumps = append(pumps, p.indexed())
	}
	return pumps, exits, true
}

// pumped returns a form for each way to end n uses of the recursive rules.
func pumped(pumps []pump, exits []rule) (forms []schema.Form, ok bool) {
	p, ok := merged(pumps)
	if !ok {
		return nil, false
	}
	p = p.countable()
	for _, exit := range exits {
		exit = exit.apartFrom(p.end())
		unifier, outcome := logic.Unify(p.end(), exit.head)
		if outcome != logic.Unified { // it would hold for some n only
			return nil, false
		}
		forms = append(forms, schema.Form{Atom: p.head(), Given: exit.goals, Each: p.goals}.Map(unifier.Apply))
	}
	return forms, true
}

// resolved returns the forms of rules that are not recursive. The one goal of a rule is replaced
// by its own forms where that can be done; otherwise the goals stay, as conditions.
func (d *deriver) resolved(rules []rule) (all []schema.Form, ok bool) {
	for _, r := range rules {
		forms, ok := d.resolve(r)
		if !ok {
			forms = []schema.Form{{Atom: r.head, Given: r.goals}}
		}
		all = append(all, forms...)
	}
	return all, len(all) <= maxRules
}

func (d *deriver) resolve(r rule) (forms []schema.Form, ok bool) {
	if len(r.goals) != 1 {
		return nil, false
	}
	callees, ok := d.forms[r.goals[0].Symbol()]
	for _, f := range callees {
		f = f.Map(func(t *logic.Term) *logic.Term { return t.Shift(r.term().Vars()) })
		switch unifier, outcome := logic.Unify(r.goals[0], f.Atom); {
		case len(f.Rules) > 0:
			return nil, false
		case outcome == logic.Unified:
			f.Atom = r.head
			forms = append(forms, f.Map(unifier.Apply))
		case mayUnify(r.goals[0], f.Atom):
			return nil, false
		}
	}
	return forms, ok
}

// mayUnify reports whether two terms would unify if each repetition could be any term.
func mayUnify(a, b *logic.Term) bool {
	fresh := max(a.Vars(), b.Vars())
	open := schema.Rewrite(logic.Tuple(a, b), func(t *logic.Term) *logic.Term {
		if !schema.IsRepeat(t) {
			return nil
		}
		fresh++
		return logic.Var(fresh - 1)
	})
	_, outcome := logic.Unify(open.Args()[0], open.Args()[1])
	return outcome == logic.Unified || outcome == logic.TooLarge
}

// finished refuses a form that would not read as one: its conditions must be simple,
// be about its atom, and refer to what is itself written out.
func (d *deriver) finished(f schema.Form) (schema.Form, bool) {
	if !schema.Has(logic.Tuple(f.Atom, logic.Tuple(f.Given...)), schema.IsRepeat) {
		f.Each = nil // n = 0 will do
	}
	nested := func(t *logic.Term) bool { return schema.IsRepeat(t) && schema.Has(t.Args()[1], schema.IsRepeat) }
	if f.Term().Size() > maxAtomSize || schema.Has(f.Term(), nested) || schema.Has(logic.Tuple(f.Each...), schema.IsRepeat) {
		return f, false
	}
	local := func(t *logic.Term) bool { return (t.IsVar() || isElement(t)) && !schema.Has(f.Atom, t.Equal) }
	for _, goal := range slices.Concat(f.Given, f.Each) {
		negated := goal.Symbol() == logic.Not
		if negated {
			goal = goal.Args()[0]
		}
		if s := goal.Symbol(); schema.Has(goal, local) || s != logic.Equals && s != schema.Chooses && !d.exact(s, negated) {
			return f, false
		}
	}
	return f.Map((*logic.Term).Canonical), true
}

// grammars returns a grammar for each predicate of a component, or nil.
func (d *deriver) grammars(component []logic.Symbol) map[logic.Symbol]schema.Form {
	grammars := map[logic.Symbol]schema.Form{}
	for _, p := range component {
		ok := false
		for k := 0; k < p.Arity() && !ok; k++ {
			grammars[p], ok = d.grammar(p, k)
		}
		if !ok {
			return nil
		}
	}
	return grammars
}

// grammar reads each rule of p as an alternative for argument k. The others must be passed on.
func (d *deriver) grammar(p logic.Symbol, k int) (schema.Form, bool) {
	args := make([]*logic.Term, p.Arity())
	for i := range args {
		args[i] = logic.Var(i)
	}
	args[k] = schema.Nonterminal(p)
	f := schema.Form{Atom: logic.New(p, args...)}
	for _, r := range d.rules[p] {
		alternative, ok := d.alternative(r, k)
		if !ok {
			return f, false
		}
		f.Rules = append(f.Rules, alternative)
	}
	return f, len(f.Rules) > 0 && len(f.Rules) <= maxRules
}

func (d *deriver) alternative(r rule, k int) (*logic.Term, bool) {
	p, tree := r.head.Symbol(), r.head.Args()[k]
	meaning := make(logic.Subst, r.term().Vars())
	for i, arg := range r.head.Args() {
		if i == k {
			continue
		}
		if !arg.IsVar() || meaning[arg.Index()] != nil {
			return nil, false
		}
		meaning[arg.Index()] = logic.Var(i)
	}
	// give says what a variable stands for. It must have one place in the tree, and no other meaning.
	give := func(v, what *logic.Term) bool {
		if !v.IsVar() || meaning[v.Index()] != nil || occurrences(v, tree) != 1 {
			return false
		}
		meaning[v.Index()] = what
		return true
	}
	for _, goal := range r.goals {
		q, ok := goal.Symbol(), false
		switch {
		case q == p:
			passed := slices.Clone(goal.Args())
			passed[k] = tree
			ok = logic.New(p, passed...).Equal(r.head) && give(goal.Args()[k], schema.Nonterminal(p))
		case q.Arity() == 1 && q != logic.Not && q.Name() != p.Name():
			ok = (d.exact(q, false) || d.mutual(p, q) && p.Arity() == 1) && give(goal.Args()[0], schema.Nonterminal(q))
		}
		if !ok {
			return nil, false
		}
	}
	for _, v := range tree.Variables() {
		if meaning[v.Index()] == nil && !give(v, schema.Anything) {
			return nil, false
		}
	}
	return meaning.Apply(tree), true
}
