package reference

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
)

// classes sorts the answers of a run by the expected answer to which they are equivalent.
// Most equivalent answers are printed alike; package system decides for the others.
type classes struct {
	trial
	known map[string]int  // by text, the index of an equivalent expected answer, or unmatched
	loose []system.System // the partial answers
	first string          // of those
}

// The classes of an answer that is equivalent to no expected one.
const (
	unexpected = -1
	partial    = -2 // each of its solutions is expected
)

// mostCompared bounds the answers that are compared as sets of solutions.
const mostCompared = 40

func newClasses(t trial) *classes {
	c := &classes{trial: t, known: map[string]int{}}
	for i, answer := range slices.Backward(t.Answers) {
		c.known[answer] = i
	}
	return c
}

func (c *classes) reader() *system.Reader {
	r, _ := system.NewReader(c.program, c.Query) // The query was read when it was posed.
	return r
}

// of returns the class of an answer.
func (c *classes) of(ctx context.Context, answer string) int {
	class, ok := c.known[answer]
	if !ok {
		class = c.classify(ctx, answer)
		c.known[answer] = class
	}
	return class
}

func (c *classes) classify(ctx context.Context, answer string) int {
	if len(c.Answers) == 0 {
		return unexpected
	}
	got := c.readBack(ctx, c.candidate.Program, answer)
	if got == nil {
		return unexpected
	}
	r := c.reader()
	if i := slices.IndexFunc(c.systems(), func(want *system.System) bool {
		return want != nil && r.Compare(ctx, *got, *want) == system.Difference{}
	}); i >= 0 {
		return c.known[c.Answers[i]]
	}
	if c.suite.Ordered || len(c.loose) == mostCompared || !r.Covered(ctx, *got, c.some(func(int) bool { return true })...) {
		return unexpected
	}
	c.loose, c.first = append(c.loose, *got), cmp.Or(c.first, answer)
	return partial
}

// some returns the first expected answers whose index passes a test.
func (c *classes) some(test func(int) bool) (systems []system.System) {
	for i, s := range c.systems() {
		if s != nil && test(i) && len(systems) < mostCompared {
			systems = append(systems, *s)
		}
	}
	return systems
}

// covered reports whether the answers that were found have every solution of an expected one.
func (c *classes) covered(ctx context.Context, index int, found map[int]bool) bool {
	if found[c.known[c.Answers[index]]] || len(found) == 0 {
		return len(found) > 0
	}
	want := c.systems()[index]
	if want == nil {
		return false
	}
	r, others := c.reader(), append(c.some(func(i int) bool { return found[i] }), c.loose...)
	return slices.ContainsFunc(others, func(other system.System) bool { return r.Compare(ctx, other, *want) == system.Difference{} }) || r.Covered(ctx, *want, others...)
}
