package reference

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// classes sorts answers by the expected answer to which they are equivalent.
//
// Most equivalent answers are printed alike. For the others the solvers decide: A entails B
// if adding B to A changes nothing in what is printed. That covers renaming, infinite trees
// and constraints alike, and never takes two different answers for the same.
type classes struct {
	trial
	known map[string]int // by text, the index of an equivalent expected answer
}

func newClasses(t trial) classes {
	c := classes{t, map[string]int{}}
	for i, answer := range slices.Backward(t.Answers) {
		c.known[answer.String()] = i
	}
	return c
}

// of returns the index of an expected answer that is equivalent to a, or -1.
func (c classes) of(ctx context.Context, a engine.Answer) int {
	text := a.String()
	if _, ok := c.known[text]; !ok {
		c.known[text] = slices.IndexFunc(c.Answers, func(b engine.Answer) bool { return c.equivalent(ctx, c.program, a, b) })
	}
	return c.known[text]
}

// covered reports whether an expected answer is equivalent to one of some others.
func (c classes) covered(ctx context.Context, index int, others []int) bool {
	return slices.Contains(others, index) || slices.ContainsFunc(slices.Compact(slices.Sorted(slices.Values(others))), func(other int) bool {
		return c.equivalent(ctx, c.suite.reference, c.Answers[other], c.Answers[index])
	})
}

// equivalent compares an answer that a program printed with one of the reference.
func (c classes) equivalent(ctx context.Context, printer *engine.Program, a, expected engine.Answer) bool {
	p := c.suite.reference
	query, err := p.Parse(c.Query)
	if err != nil {
		return false
	}
	head := engine.Term{Name: "holds"}
	for t := range subterms(query) {
		if t.Kind == engine.Variable && !strings.HasPrefix(t.Name, "_") && !hasVariable(head, t.Name) {
			head.Args = append(head.Args, *t)
		}
	}
	left, leftOK := goalsOf(printer, a, head, "1")
	right, rightOK := goalsOf(p, expected, head, "2")
	entails := func(a, b []engine.Term) bool {
		both := solved(ctx, p, head, slices.Concat(a, b))
		return both != "" && both == solved(ctx, p, head, a)
	}
	return leftOK && rightOK && entails(left, right) && entails(right, left)
}

func hasVariable(head engine.Term, name string) bool {
	return slices.ContainsFunc(head.Args, func(v engine.Term) bool { return v.Name == name })
}

// madeUp finds a quotation, or a variable such as _A, which the dialects print but do not read.
var madeUp = regexp.MustCompile(`"[^"]*"|\b_[A-Z]\w*`)

// goalsOf reads an answer back. Its variables that are not in head are renamed with a suffix.
func goalsOf(p *engine.Program, a engine.Answer, head engine.Term, suffix string) ([]engine.Term, bool) {
	text := a.String()
	if text == "true" {
		return nil, true
	} else if len(text) > maxBytes {
		return nil, false
	}
	if p.Options().Dialect != engine.Edinburgh {
		text = "{" + madeUp.ReplaceAllStringFunc(text, func(name string) string {
			if name[0] == '"' {
				return name
			}
			spelling := "v0"
			for _, r := range name {
				spelling += strconv.Itoa(int(r))
			}
			return spelling
		}) + "}"
	}
	conjunction, err := p.Parse(text)
	if err != nil {
		return nil, false
	}
	goals := conjunction.Conjuncts()
	for t := range subterms(goals...) {
		if t.Kind == engine.Variable && !hasVariable(head, t.Name) {
			t.Name += "#" + suffix
		}
	}
	return goals, true
}

// solved prints what some goals say of the variables of head, or returns "" if they fail.
func solved(ctx context.Context, p *engine.Program, head engine.Term, goals []engine.Term) string {
	q, err := p.WithRules([]engine.Rule{{Head: head, Body: goals}})
	if err != nil {
		return ""
	}
	run, err := q.Run(q.Format(head), engine.RunOptions{})
	if err != nil {
		return ""
	}
	answer, ok := run.Next(ctx)
	if !ok {
		return ""
	}
	answer.Constraints = slices.Compact(slices.Sorted(slices.Values(answer.Constraints)))
	return answer.String()
}
