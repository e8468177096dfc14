package exercise

import (
	"context"
	"regexp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/formula"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("completion", Kind{Title: words.New("Write the completion"), Required: []string{"predicate"}, New: newCompletion})
}

// A completing asks for the completed definition of a predicate.
//
// A definition is turned back into clauses, by distributing its disjunctions and solving its equations.
// Two definitions are equivalent if each clause of one is subsumed by a clause of the other. Without
// negation the converse holds too (Sagiv and Yannakakis, 1980).
type completing struct {
	program   *engine.Program
	predicate string
	want      []definingCase
}

// A definingCase is a clause without equations: its head, then its literals.
type definingCase struct {
	atoms  []engine.Term
	clause int // of the program, or 0
}

// maxCases bounds the disjuncts of a definition, once it is multiplied out.
const maxCases = 64

func newCompletion(ctx context.Context, s Spec) (Task, error) {
	p, err := loadForTree(ctx, s)
	if err != nil {
		return nil, err
	}
	rules, err := p.Rules()
	if err != nil {
		return nil, field.Error{Name: "program", Err: err}
	}
	c := completing{program: p, predicate: s.Field("predicate")}
	var head engine.Term
	for _, r := range rules {
		if terms.Indicator(r.Head) == c.predicate {
			cases, err := c.cases(r.Head, terms.Conjunction(r.Body), r.Clause.Number)
			if err != nil {
				return nil, err
			}
			head, c.want = r.Head, append(c.want, cases...)
		}
	}
	if head.Name == "" {
		return nil, words.Errorf("the program has no clause for %s; write the predicate as name/arity", wording.Term(c.predicate))
	}
	theory, err := semantics.NewTheory(p, c.predicate)
	if err != nil {
		return nil, field.Error{Name: "program", Err: err}
	}
	axioms, err := theory.Axioms(semantics.AxGamma, true)
	if err != nil {
		return nil, err
	}
	solution := Solution{
		ExplanationWords: words.New("Each clause gives one disjunct. The arguments of its head become equations, and its other variables go under ∃."),
		Demo:             Demo{Program: onFiniteTrees(s.Program, p)},
	}
	for _, axiom := range axioms {
		atom := axiom
		for len(atom.Parts) > 0 {
			atom = atom.Parts[0]
		}
		if atom.Predicate == p.Format(terms.New(head.Name)) && len(atom.Terms) == len(head.Args) {
			solution.Answer = axiom.String()
		}
	}
	return task{Question{
		TextWords: words.New("Write the formula that Clark's completion gives for %s.", words.Code(c.predicate)), Program: s.Program.Text, Multiline: true,
		AdviceWords: words.New("Write it as in `u(X) <=> X = c or exists Y (v(X,Y) and not w(Y))`, or with the signs of logic."),
	}, solution, markText(c.mark)}.proven(ctx)
}

// disjuncts multiplies a body out into conjunctions of literals.
func disjuncts(body engine.Term) (all [][]engine.Term, err error) {
	switch {
	case isTrue(body):
		return [][]engine.Term{nil}, nil
	case terms.Is(body, "false", 0), terms.Is(body, "fail", 0):
		return nil, nil
	case terms.Is(body, "dif", 2):
		return disjuncts(terms.New(`\=`, body.Args...))
	case terms.Is(body, "not", 1):
		return disjuncts(terms.New(`\+`, body.Args...))
	case terms.Is(body, `\+`, 1) && terms.Is(body.Args[0], "=", 2):
		return disjuncts(terms.New(`\=`, body.Args[0].Args...))
	case !terms.Is(body, ",", 2) && !terms.Is(body, ";", 2):
		return [][]engine.Term{{body}}, nil
	}
	left, err := disjuncts(body.Args[0])
	if err != nil {
		return nil, err
	}
	right, err := disjuncts(body.Args[1])
	if body.Name == ";" {
		all = slices.Concat(left, right)
	} else {
		for _, l := range left {
			for _, r := range right {
				all = append(all, slices.Concat(l, r))
			}
		}
	}
	if len(all) > maxCases {
		return nil, words.Errorf("it has more than %d disjuncts", maxCases)
	}
	return all, err
}

// cases returns the disjuncts of a body whose equations have a solution, with that solution applied.
func (c completing) cases(head, body engine.Term, clause int) (cases []definingCase, err error) {
	all, err := disjuncts(body)
	for _, literals := range all {
		atoms, left, right := terms.New("", head), terms.New("t"), terms.New("t")
		for _, l := range literals {
			if terms.Is(l, "=", 2) {
				left.Args, right.Args = append(left.Args, l.Args[0]), append(right.Args, l.Args[1])
			} else {
				atoms.Args = append(atoms.Args, l)
			}
		}
		solving, err := c.program.Unify(c.program.Format(left), c.program.Format(right))
		if err != nil {
			return nil, err
		} else if solving.Outcome == engine.TooLarge {
			return nil, words.Errorf("there are more than %d symbols", maxUnifierSymbols)
		} else if solving.Outcome != engine.Solved {
			continue
		}
		unifier := terms.Subst{}
		for _, b := range solving.Unifier {
			if unifier[b.Variable], err = c.program.Parse(b.Value); err != nil {
				return nil, err
			}
		}
		cases = append(cases, definingCase{unifier.Apply(atoms).Args, clause})
	}
	return cases, err
}

// uncovered returns the index of a case that none of the others subsumes, or -1.
func uncovered(ctx context.Context, cases, others []definingCase) int {
	return slices.IndexFunc(cases, func(d definingCase) bool {
		literals := slices.Clone(d.atoms[1:])
		for _, l := range d.atoms[1:] {
			if terms.Is(l, `\=`, 2) {
				literals = append(literals, terms.New(l.Name, l.Args[1], l.Args[0]))
			}
		}
		return !slices.ContainsFunc(others, func(other definingCase) bool { return embeds(ctx, other.atoms, d.atoms[:1], literals, false) })
	})
}

// logicVariable is a variable as a book of logic writes it.
var logicVariable = regexp.MustCompile(`^[u-z]\d*$`)

func (c completing) mark(ctx context.Context, text string) (Feedback, error) {
	d, err := formula.Read(c.program, text)
	switch isBound := func(t engine.Term) bool { return t.Kind != engine.Variable }; {
	case err != nil:
		return Feedback{}, err
	case d.Implies:
		return wrong(words.New("That is an implication. The completion says \"if and only if\".")), nil
	case terms.Indicator(d.Head) != c.predicate:
		return Feedback{}, words.Errorf("it must begin with an atom of %s", words.Term(c.predicate))
	case slices.ContainsFunc(d.Head.Args, func(t engine.Term) bool { return isBound(t) && logicVariable.MatchString(t.Name) }):
		return Feedback{}, words.Errorf("a variable begins with a capital letter")
	case slices.ContainsFunc(d.Head.Args, isBound) || len(terms.Variables(d.Head)) < len(d.Head.Args):
		return wrong(words.New("The arguments on the left must be distinct variables, so that the formula is about every atom of %s. Use equations on the right.", words.Term(c.predicate))), nil
	case d.Free != "":
		return wrong(words.New("%s is not an argument on the left, so it must be under ∃ wherever it occurs.", words.Term(d.Free))), nil
	}
	got, err := c.cases(d.Head, d.Body, 0)
	if err != nil {
		return Feedback{}, err
	}
	missing, extra := uncovered(ctx, c.want, got), uncovered(ctx, got, c.want)
	switch {
	case missing >= 0:
		return wrong(words.New("No part of your formula allows all that clause %d does. Check the equations for its head, and the goals of its body.", c.want[missing].clause)), nil
	case extra >= 0:
		return wrong(words.New("Your formula allows a case that no clause gives. Check that each disjunct has all the equations and all the goals of its clause.")), nil
	}
	return right(words.New("That says exactly when %s holds.", words.Term(c.predicate))), nil
}
