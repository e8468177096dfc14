package reference

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
)

// classes sorts answers by the expected answer to which they are equivalent. Most
// equivalent answers are printed alike; package system decides for the others.
type classes struct {
	trial
	known    map[string]int         // by text, the index of an equivalent expected answer
	expected map[int]*system.System // those that were needed; nil for one that cannot be read back
}

func newClasses(t trial) classes {
	c := classes{t, map[string]int{}, map[int]*system.System{}}
	for i, answer := range slices.Backward(t.Answers) {
		c.known[answer.String()] = i
	}
	return c
}

// of returns the index of an expected answer that is equivalent to a, or -1.
func (c classes) of(ctx context.Context, a engine.Answer) int {
	text := a.String()
	if _, ok := c.known[text]; !ok {
		c.known[text] = -1
		got := c.readBack(ctx, c.program, a)
		for i := 0; got != nil && i < len(c.Answers) && c.known[text] < 0; i++ {
			if c.equivalent(ctx, got, c.system(ctx, i)) {
				c.known[text] = i
			}
		}
	}
	return c.known[text]
}

// covered reports whether an expected answer is equivalent to one of some others.
func (c classes) covered(ctx context.Context, index int, others []int) bool {
	return slices.Contains(others, index) || slices.ContainsFunc(slices.Compact(slices.Sorted(slices.Values(others))), func(other int) bool {
		return c.equivalent(ctx, c.system(ctx, other), c.system(ctx, index))
	})
}

func (c classes) equivalent(ctx context.Context, a, b *system.System) bool {
	return a != nil && b != nil && c.reader.Compare(ctx, *a, *b) == system.Difference{}
}

func (c classes) system(ctx context.Context, index int) *system.System {
	if _, ok := c.expected[index]; !ok {
		c.expected[index] = c.readBack(ctx, c.suite.reference, c.Answers[index])
	}
	return c.expected[index]
}

// readBack reads an answer with the operators of the program that printed it, or returns nil.
func (c classes) readBack(ctx context.Context, printer *engine.Program, a engine.Answer) *system.System {
	r, err := system.NewReader(printer, c.Query)
	if err != nil {
		return nil
	}
	s, err := r.ReadBack(ctx, a)
	if err != nil {
		return nil
	}
	return &s
}
