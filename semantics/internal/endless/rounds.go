package endless

import (
	"context"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// The limits of a search for a cycle, which also bound its recursion.
const (
	maxRounds = 256
	maxAtoms  = 24 // that share variables
	maxForms  = 3  // assumed at once
)

// A Cycle shows that a derivation can go on for ever.
type Cycle struct {
	Goals []*logic.Term // that lead back to themselves
	Form  bool          // Goals is one atom, and each of its instances leads to another
}

// Infinite looks for a proof that an atom without a refutation has no finitely
// failed tree: that for each n, an instance of it is in T↓n.
//
// A round resolves each atom of a goal once, so the goal has an instance in T↓(n+1)
// if the result has one in T↓n. The proof is by induction on n. A goal needs no more
// rounds when an instance of it is part of an earlier goal. Nor does an instance of
// a form such as b(X), if rounds from b(c), for a new constant c, end in instances of
// the form. Only finite trees are unified, so the proof holds with or without the
// occurs check.
func (p Prover) Infinite(ctx context.Context, atom *logic.Term) (Cycle, bool) {
	f := p.fuel(ctx)
	for rounds := 4; rounds <= maxRounds && !f.spent(); rounds *= 2 {
		s := search{program: p.Program, fuel: f, tried: map[uint64]bool{}}
		if cycle, ok := s.group(logic.Tuple(atom), path{rounds: rounds}); ok {
			return cycle, cycle.Goals != nil
		}
		if !s.cutShort {
			break
		}
	}
	return Cycle{}, false
}

type search struct {
	*fuel
	program  *logic.Program
	tried    map[uint64]bool // the hashes of the forms that could not be proved
	cutShort bool            // a path ran out of rounds
}

// A path is what a goal may rely on. A goal is a tuple of atoms.
type path struct {
	earlier []*logic.Term // goals, each at least one round ago
	forms   []*logic.Term // being proved, likewise
	rounds  int           // that are left
}

// goal proves the atoms, and returns the most telling cycle that it used, if any.
func (s *search) goal(atoms []*logic.Term, at path) (cycle Cycle, ok bool) {
	var rest []*logic.Term
	for _, atom := range atoms {
		if form := s.formOf(atom, at); form != nil {
			cycle = Cycle{[]*logic.Term{form}, true}
		} else if !slices.ContainsFunc(rest, atom.Equal) {
			rest = append(rest, atom)
		}
	}
	for _, group := range independent(rest) {
		used, ok := s.group(logic.Tuple(group...).Canonical(), at)
		if !ok {
			return Cycle{}, false
		}
		if cycle.Goals == nil {
			cycle = used
		}
	}
	return cycle, true
}

// group proves a goal that shares no variable with the rest of the resolvent.
func (s *search) group(goal *logic.Term, at path) (Cycle, bool) {
	for _, earlier := range slices.Backward(at.earlier) {
		if s.embeds(goal.Args(), nil, earlier.Args()) {
			return Cycle{Goals: earlier.Args()}, true
		}
	}
	if at.rounds == 0 {
		s.cutShort = true
	}
	if at.rounds == 0 || len(goal.Args()) > maxAtoms {
		return Cycle{}, false
	}
	at.earlier, at.rounds = append(slices.Clip(at.earlier), goal), at.rounds-1
	return s.round(goal, len(goal.Args()), at)
}

// round resolves the first atoms of a goal in each possible way, and proves what is left.
func (s *search) round(goal *logic.Term, todo int, at path) (Cycle, bool) {
	atoms := goal.Args()
	if todo == 0 {
		return s.goal(atoms, at)
	}
	for _, c := range s.program.Clauses(atoms[0].Symbol()) {
		if !s.spend(c.Head) || logic.Differ(atoms[0], c.Head) {
			continue
		}
		unifier, outcome := logic.Unify(atoms[0], c.Head.Shift(goal.Vars()))
		if outcome != logic.Unified {
			continue
		}
		body := logic.Tuple(c.Body...).Shift(goal.Vars()).Args()
		next := unifier.Apply(logic.Tuple(slices.Concat(atoms[1:], body)...))
		if next.Size() > maxSize || !s.spend(next) {
			continue
		}
		if cycle, ok := s.round(next, todo-1, at); ok {
			return cycle, true
		}
	}
	return Cycle{}, false
}

// embeds reports whether one substitution takes each atom to one of the targets,
// and the first atoms to the images already chosen.
func (s *search) embeds(atoms, images, targets []*logic.Term) bool {
	n := len(images)
	if n == len(atoms) {
		return true
	}
	for _, target := range targets {
		if !logic.Subsumes(atoms[n], target) {
			continue
		}
		chosen := append(slices.Clip(images), target)
		if image := logic.Tuple(chosen...); s.spend(image) && logic.Subsumes(logic.Tuple(atoms[:n+1]...), image) &&
			s.embeds(atoms, chosen, targets) {
			return true
		}
	}
	return false
}

// formOf returns an assumed or proved form of which the atom is an instance, or nil.
// It tries what the atom has in common with each recent atom of its predicate.
func (s *search) formOf(atom *logic.Term, at path) *logic.Term {
	for _, form := range at.forms {
		if logic.Subsumes(form, atom) {
			return form
		}
	}
	if len(at.forms) == maxForms {
		return nil
	}
	const recent = 8
	for _, goal := range at.earlier[max(0, len(at.earlier)-recent):] {
		for _, earlier := range goal.Args() {
			if earlier.Symbol() != atom.Symbol() || earlier.Size() >= atom.Size() || !s.spend(atom) {
				continue
			}
			if form := generalise(earlier, atom); s.form(form, at) {
				return form
			}
		}
	}
	return nil
}

// form proves every instance of an atom.
func (s *search) form(form *logic.Term, at path) bool {
	if s.tried[form.Hash()] {
		return false
	}
	const rounds = 6
	arbitrary := form.Replace(func(v *logic.Term) *logic.Term {
		// No number is written with a slash at its start, so the constant is new.
		name := "/" + strconv.Itoa(len(at.forms)) + "/" + strconv.Itoa(v.Index())
		return logic.New(logic.SymbolOf(engine.Term{Kind: engine.Number, Name: name}))
	})
	_, ok := s.round(logic.Tuple(arbitrary), 1, path{forms: append(slices.Clip(at.forms), form), rounds: min(rounds, at.rounds)})
	s.tried[form.Hash()] = !ok
	return ok
}

// generalise returns the least general term of which a and b are both instances.
func generalise(a, b *logic.Term) *logic.Term {
	var pairs []*logic.Term
	var common func(a, b *logic.Term) *logic.Term
	common = func(a, b *logic.Term) *logic.Term {
		if a.IsVar() || a.Symbol() != b.Symbol() {
			pair := logic.Tuple(a, b)
			if !slices.ContainsFunc(pairs, pair.Equal) {
				pairs = append(pairs, pair)
			}
			return logic.Var(slices.IndexFunc(pairs, pair.Equal))
		}
		args := make([]*logic.Term, len(a.Args()))
		for i := range args {
			args[i] = common(a.Args()[i], b.Args()[i])
		}
		return logic.New(a.Symbol(), args...)
	}
	return common(a, b)
}

// independent splits atoms into the smallest groups that share no variable.
func independent(atoms []*logic.Term) (groups [][]*logic.Term) {
	label := make([]int, len(atoms)) // the least index of an atom in the same group
	first := map[int]int{}           // the first atom that holds each variable
	for i, atom := range atoms {
		label[i] = i
		for _, v := range atom.Variables() {
			j, seen := first[v.Index()]
			if !seen {
				first[v.Index()] = i
				continue
			}
			low, high := min(label[i], label[j]), max(label[i], label[j])
			for k := range i + 1 {
				if label[k] == high {
					label[k] = low
				}
			}
		}
	}
	groups = make([][]*logic.Term, len(atoms))
	for i, atom := range atoms {
		groups[label[i]] = append(groups[label[i]], atom)
	}
	return slices.DeleteFunc(groups, func(group []*logic.Term) bool { return group == nil })
}
