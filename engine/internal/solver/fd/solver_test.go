package fd

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var models = flag.Int("models", 2500, "how many random models each property is tried on")

// A model is some constraints on four variables, in a store.
type model struct {
	maker
	store   *store.Store
	domains []set
	goals   []*term.Compound
	tests   []test
	text    string
}

// newModel draws the domains as goals among the others, so that a constraint may be posted on unbounded variables.
func newModel(seed int) *model {
	m := &model{maker: maker{Rand: rand.New(rand.NewPCG(uint64(seed), 16))}, store: &store.Store{Watermark: store.TrailAll}}
	effort := 0
	m.store.Meter = func(more int) error {
		if effort += more; effort > 1e7 {
			return errors.New("the propagation is too long")
		}
		return nil
	}
	for range 4 {
		lo := m.Int64N(5) - 3
		domain := intset.Range(intset.Of(lo), intset.Of(lo+2+m.Int64N(4))).Minus(intset.Only(intset.Of(m.Int64N(12))))
		v := m.store.New()
		m.vars, m.domains = append(m.vars, v), append(m.domains, domain)
		m.goals, m.tests = append(m.goals, term.New(inAtom, v, domain.Term()).(*term.Compound)), append(m.tests, nil)
	}
	for range 1 + m.IntN(3) {
		goal, holds := m.constraint()
		at := min(m.IntN(12), len(m.goals))
		m.goals, m.tests = slices.Insert(m.goals, at, goal), slices.Insert(m.tests, at, holds)
	}
	for _, goal := range m.goals {
		m.text += syntax.Format(goal, syntax.Style{VarName: func(v *term.Var) string { return string(rune('A' + v.ID)) }}) + ", "
	}
	return m
}

func (m *model) tell(t *testing.T, goal *term.Compound) bool {
	var ok bool
	var err error
	if goal.Name == term.Equals {
		ok = m.store.Unify(goal.Args[0], goal.Args[1])
	} else {
		ok, err = Post(m.store, goal)
	}
	if ok {
		ok, err = m.store.Propagate()
	}
	if err != nil {
		t.Fatalf("%s: %v", m.text, err)
	}
	return ok
}

func (m *model) post(t *testing.T) bool {
	return !slices.ContainsFunc(m.goals, func(goal *term.Compound) bool { return !m.tell(t, goal) })
}

// assignments lists those within some domains that pass all the tests.
func assignments(domains []set, tests ...test) (found [][]int64) {
	var extend func(env []int64)
	extend = func(env []int64) {
		if len(env) < len(domains) {
			for value := range domains[len(env)].Values() {
				n, _ := value.Word()
				extend(append(env, n))
			}
		} else if !slices.ContainsFunc(tests, func(holds test) bool { return holds != nil && !holds(env) }) {
			found = append(found, slices.Clone(env))
		}
	}
	extend(nil)
	return found
}

func (m *model) unknowns() Unknowns {
	u, _ := UnknownsOf([]term.Term{m.vars[0], m.vars[1], m.vars[2], m.vars[3]})
	return u
}

// solutions labels the variables, and checks that backtracking restores each state.
func (m *model) solutions(t *testing.T, l *Labelling) (found [][]int64) {
	d, _, more := l.First(m.unknowns())
	if !more {
		var env []int64
		for _, v := range m.vars {
			env = append(env, int64(term.Deref(v).(term.Int)))
		}
		return [][]int64{env}
	}
	state := func() string {
		return syntax.Format(term.List(m.store.Project(term.List(m.vars[0], m.vars[1]))...), syntax.Style{})
	}
	for mark, before := m.store.Mark(), state(); ; d, more = l.Next(d) {
		if ok, err := l.Take(d); err != nil {
			t.Fatalf("%s: %v", m.text, err)
		} else if ok {
			found = append(found, m.solutions(t, l)...)
		}
		if m.store.Undo(mark); len(found) < 3 && state() != before {
			t.Fatalf("%s: backtracking gives %s, not %s", m.text, state(), before)
		}
		if !more {
			return found
		}
	}
}

func TestLabellingAgreesWithEnumeration(t *testing.T) {
	for seed := range *models {
		m := newModel(seed)
		want := assignments(m.domains, m.tests...)
		var got [][]int64
		l := &Labelling{
			Selection: []Selection{Leftmost, FirstFail, MostConstrained, LeastLower, GreatestUpper}[seed%5],
			Branching: []Branching{Step, Enum, Bisect}[seed%3], Down: seed%2 == 0, store: m.store,
		}
		if m.post(t) {
			got = m.solutions(t, l)
			l.Objective = term.Make("min", term.Make("-", m.vars[0], term.Make("*", m.vars[1], m.vars[2])))
			best, err := l.Optimise(m.unknowns())
			better := func(x []int64) bool { return intset.Of(x[0] - x[1]*x[2]).Less(best.Value) }
			reached := func(x []int64) bool { return best.Value.Is(x[0] - x[1]*x[2]) }
			if err != nil || best.Found != (want != nil) || best.Found && (slices.ContainsFunc(want, better) || !slices.ContainsFunc(want, reached)) {
				t.Fatalf("%s: the optimum is not %+v (%v)", m.text, best, err)
			}
		}
		if l.Selection != Leftmost || l.Down {
			slices.SortFunc(got, slices.Compare)
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s with %+v gives\n%v, not\n%v", m.text, l, got, want)
		}
	}
}

// The residual constraints, posted on other variables, have the solutions of the model.
func TestProjectionKeepsTheSolutions(t *testing.T) {
	for seed := range *models / 2 {
		m := newModel(seed)
		if !m.post(t) {
			continue
		}
		vars := term.List(m.vars[0], m.vars[1], m.vars[2], m.vars[3])
		twin := newModel(seed)
		parts, _ := term.Items(term.Copy(term.List(append(m.store.Project(vars), vars)...), &twin.store.Vars))
		twin.store.Unify(parts[len(parts)-1], term.List(twin.vars[0], twin.vars[1], twin.vars[2], twin.vars[3]))
		twin.goals = nil
		for _, goal := range parts[:len(parts)-1] {
			twin.goals = append(twin.goals, goal.(*term.Compound))
		}
		var got [][]int64
		if twin.post(t) {
			got = twin.solutions(t, &Labelling{Selection: Leftmost, Branching: Step, store: twin.store})
		}
		if want := assignments(m.domains, m.tests...); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s: its residue has\n%v, not\n%v", m.text, got, want)
		}
	}
}

// No value is removed that the constraint blamed for it allows, given the domains that the report names.
func TestEveryNarrowingFollowsFromItsConstraint(t *testing.T) {
	window, checked := intset.Range(intset.Of(-3), intset.Of(5)), 0
	for seed := range *models / 5 {
		m := newModel(seed)
		told := 0
		m.store.Place = func() int { return told }
		m.store.Watch = func(r store.Reduction) {
			n, ok := r.Fact.(*Narrowing)
			if !ok || n.By.IsBinding() || n.Reason == Cycle || m.tests[n.By.Place] == nil {
				return
			}
			domains := make([]set, len(m.vars))
			for i, v := range m.vars {
				domains[i] = window
				if value, bound := intset.OfTerm(term.Deref(v)); bound && !slices.Contains(n.By.Vars, v) {
					domains[i] = intset.Only(value) // it had that value when the constraint was posted
				}
			}
			for _, g := range n.Given {
				domains[g.Var.ID] = g.Domain.Intersect(window)
			}
			if n.Var != nil {
				domains[n.Var.ID] = n.Before.Minus(n.After).Intersect(window)
			}
			aliases := func(env []int64) bool {
				return !slices.ContainsFunc(m.vars, func(v *term.Var) bool {
					w, aliased := v.Ref.(*term.Var)
					return aliased && env[v.ID] != env[w.ID]
				})
			}
			checked++
			if found := assignments(domains, aliases, m.tests[n.By.Place]); found != nil {
				t.Fatalf("%s: goal %d allows %v, but reports %+v", m.text, n.By.Place+1, found[0], n)
			}
		}
		for told < len(m.goals) && m.tell(t, m.goals[told]) {
			told++
		}
		for _, v := range m.vars {
			if domain, _ := Domain(v); told < len(m.goals) || v.Ref == nil && !m.tell(t, term.New(term.Equals, v, domain.Min().Term()).(*term.Compound)) {
				break
			}
		}
	}
	if checked < *models/10 {
		t.Errorf("only %d narrowings were reported", checked)
	}
}

func TestAllDistinctKeepsJustTheValuesOfSolutions(t *testing.T) {
	for seed := range *models / 5 {
		m := newModel(seed)
		var xs []term.Term
		var domains []set
		m.goals, m.vars = nil, nil
		for range 5 {
			var domain set
			for range 2 + m.IntN(3) {
				domain = domain.Union(intset.Only(intset.Of(m.Int64N(6) * int64(1+seed%2*40))))
			}
			v := m.store.New()
			xs, domains, m.goals = append(xs, v), append(domains, domain), append(m.goals, term.New(inAtom, v, domain.Term()).(*term.Compound))
		}
		m.goals = append(m.goals, term.Make("all_distinct", term.List(xs...)).(*term.Compound))
		solutions := assignments(domains, func(x []int64) bool { return len(slices.Compact(slices.Sorted(slices.Values(x)))) == len(x) })
		if m.post(t) != (solutions != nil) {
			t.Fatalf("%v has %d solutions", domains, len(solutions))
		}
		for i := 0; solutions != nil && i < len(xs); i++ {
			var want set
			for _, x := range solutions {
				want = want.Union(intset.Only(intset.Of(x[i])))
			}
			if got, _ := Domain(xs[i].(*term.Var)); !got.Equal(want) {
				t.Fatalf("of %v, domain %d becomes %s, not %s", domains, i+1, got, want)
			}
		}
	}
}
