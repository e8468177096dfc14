package recur

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A tower is the ground terms base, context(base), context(context(base)), ..., such as the
// numerals. The context has the one variable 0.
type tower struct{ base, context *logic.Term }

// closeSets finds the branches that never repeat a call, such as that of two counters of which
// one runs down and is then refilled from the other (Payet's recurrent pairs, 2024). It lets
// every variable range over one tower, and keeps the links that lead only to the start of others.
func (f *Finder) closeSets() {
	const largestLink, mostBases, mostContexts = 40, 4, 6
	var links []link
	var bases, contexts []*logic.Term
	for _, t := range f.trees {
		links = append(links, t.links[:min(len(t.links), linksPerTree)]...)
	}
	links = slices.DeleteFunc(links, func(l link) bool { return l.from.Size()+l.to.Size() > largestLink || l.from.Vars() > 4 })
	for _, l := range links {
		for _, arg := range slices.Concat(l.from.Args(), l.to.Args()) {
			horn.Walk(arg, func(t *logic.Term) {
				switch {
				case t.IsVar():
				case t.Vars() == 0 && len(bases) < mostBases && !slices.ContainsFunc(bases, t.Equal):
					bases = append(bases, t)
				case len(contexts) < mostContexts && len(t.Variables()) == 1 && !slices.ContainsFunc(contexts, t.Canonical().Equal):
					contexts = append(contexts, t.Canonical())
				}
			})
		}
	}
	for _, base := range bases {
		for _, context := range contexts {
			w := tower{base, context}
			for _, l := range f.closedUnder(w, links) {
				found := family{link: link{from: l.from}, wild: l.from.Variables(), frozen: l.from, tower: &w}
				f.families[l.from.Symbol()] = append(f.families[l.from.Symbol()], found)
			}
		}
	}
}

func (f *Finder) closedUnder(w tower, links []link) []link {
	const splits = 3
	for {
		kept := slices.DeleteFunc(slices.Clone(links), func(l link) bool {
			// The variables that only the next call has are free, so one value will do.
			next := l.to.Replace(func(v *logic.Term) *logic.Term {
				if v.Index() >= l.from.Vars() {
					return w.base
				}
				return v
			})
			return !f.covered(w, next, links, splits)
		})
		if len(kept) == len(links) {
			return kept
		}
		links = kept
	}
}

// covered reports whether each instance of a call over the tower is such an instance of the start of a link.
func (f *Finder) covered(w tower, call *logic.Term, links []link, splits int) bool {
	if f.meter.Spend(symbolCost*(call.Size()+len(links))) != nil {
		return false
	}
	near := false
	for _, l := range links {
		if logic.Differ(l.from, call) {
			continue
		}
		if s, ok := logic.Match(l.from, call); ok && !slices.ContainsFunc(s, func(t *logic.Term) bool { return !w.holds(t) }) {
			return true
		}
		near = true
	}
	return near && splits > 0 && slices.ContainsFunc(call.Variables(), func(v *logic.Term) bool {
		with := func(value *logic.Term) *logic.Term {
			s := make(logic.Subst, v.Index()+1)
			s[v.Index()] = value
			return s.Apply(call)
		}
		return f.covered(w, with(w.base), links, splits-1) && f.covered(w, with(logic.Subst{v}.Apply(w.context)), links, splits-1)
	})
}

func (w tower) holds(t *logic.Term) bool {
	for !t.IsVar() && !t.Equal(w.base) {
		s, ok := logic.Match(w.context, t)
		if !ok {
			return false
		}
		t = s[0]
	}
	return true
}
