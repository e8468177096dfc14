package reference

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// The bounds on further queries.
const (
	furtherCount  = 40   // that a program is tried on
	furtherSteps  = 5000 // of the reference, on one
	furtherSize   = 300  // in symbols
	furtherTries  = 8    // times the count: the queries that the reference is run on
	longListItems = 40   // in a query that shows how the steps grow
)

// A derivation finds queries near the tests, on which the reference ends.
type derivation struct {
	*Suite
	admits func(call engine.Term) bool
	keeps  func(context.Context, *Test) bool
	wild   bool
}

// sound keeps to the queries that the exercise is surely about. That a query should fail, or
// leave a variable free, is part of it only if a test in the same mode says so.
func (s *Suite) sound() derivation {
	return derivation{Suite: s, admits: s.fits, keeps: func(ctx context.Context, t *Test) bool {
		sh := s.shapeOf(t.term)
		fails := func(t *Test) bool { return len(t.Answers) == 0 }
		return (!fails(t) || sh.hasMode(t.term, fails)) && (!t.free || sh.hasMode(t.term, func(t *Test) bool { return t.free })) && s.isSteadfast(ctx, sh, t)
	}}
}

// bold takes most queries in the mode of a test that have an answer.
func (s *Suite) bold() derivation {
	return derivation{Suite: s, admits: s.mayFit,
		keeps: func(ctx context.Context, t *Test) bool {
			return len(t.Answers) > 0 && s.isSteadfast(ctx, s.shapeOf(t.term), t)
		}}
}

func (s *Suite) furtherTests() []*Test {
	ctx := repeatable()
	tests := s.sound().derive(ctx, furtherCount)
	if s.TestsOnly {
		tests = nil
	}
	for _, t := range s.Tests {
		if long := s.lengthened(ctx, t); long != nil {
			return append(tests, long)
		}
	}
	return tests
}

func (s *Suite) bolderTests() []*Test { return s.bold().derive(repeatable(), furtherCount) }

// lengthened returns a test with long lists, if the steps are bounded: on short ones any method is quick.
func (s *Suite) lengthened(ctx context.Context, t *Test) *Test {
	if s.Steps == 0 || len(t.Answers) == 0 || terms.IsGround(t.term) || terms.IsControl(t.term) {
		return nil
	}
	call := t.term
	for i, arg := range call.Args {
		if items, _, ok := listItems(arg); ok && len(items) > 1 {
			call = withArgument(call, i, s.grown(arg, max(0, longListItems-len(items)), call))
		}
	}
	long, err := s.pose(ctx, s.reference, s.reference.Format(call), nil)
	if err != nil || len(long.Answers) == 0 || terms.Equal(call, t.term) {
		return nil
	}
	return long
}

// isSteadfast reports whether the reference agrees with itself when an argument that
// a test leaves free is compared afterwards. One with a red cut may not.
func (s *Suite) isSteadfast(ctx context.Context, sh shape, t *Test) bool {
	for i, arg := range t.term.Args {
		free := withArgument(t.term, i, terms.Var("Free"))
		if arg.Kind == engine.Variable || s.base.Options().Dialect != engine.Edinburgh || !sh.hasMode(free, anyTest) {
			continue
		}
		later, err := s.pose(ctx, within(s.reference, furtherSteps), s.reference.Format(terms.New(",", free, terms.New("=", free.Args[i], arg))), nil)
		if err == nil && (len(later.Answers) == 0) != (len(t.Answers) == 0) {
			return false
		}
	}
	return true
}

// neighbours returns the calls that are one change away from a call: first those that keep its form.
func (d derivation) neighbours(call engine.Term) (alike, others []engine.Term) {
	alike = []engine.Term{d.renamed(call, call), shifted(call, 1)}
	if terms.IsControl(call) {
		return alike[:1], nil
	}
	for i, arg := range call.Args {
		for _, t := range d.shapeOf(call).tests {
			alike = append(alike, withArgument(call, i, t.term.Args[i]))
		}
		variations := d.variations(arg, call, d.wild)
		if len(arg.Args) == 0 && arg.Kind != engine.Variable { // an item of another argument
			variations = append(variations, slices.DeleteFunc(d.data(call), func(c engine.Term) bool { return c.Kind != arg.Kind || isListEnd(arg) })...)
		}
		for _, other := range variations {
			others = append(others, withArgument(call, i, other))
		}
	}
	return alike, others
}

// solved lets the reference choose each argument of a ground call in turn, since a change at random seldom keeps it true.
func (d derivation) solved(ctx context.Context, call engine.Term) (instances []engine.Term) {
	const steps, answers = 300, 8
	for i := range call.Args {
		if !terms.IsGround(call) || terms.IsControl(call) {
			break
		}
		for _, node := range answerNodes(ctx, within(d.reference, steps), d.reference.Format(withArgument(call, i, terms.Var("V1"))), answers) {
			if _, instance, err := node.Terms(); err == nil && terms.SameSymbol(instance, call) {
				variables, values := terms.Variables(instance), terms.Subst{}
				for i, word := range d.newWords(len(variables), engine.Term{}, instance) {
					values[variables[i]] = word
				}
				instances = append(instances, values.Apply(instance))
			}
		}
	}
	return instances
}

// test returns the test of a call, or nil if it is not wanted.
func (d derivation) test(ctx context.Context, call engine.Term) *Test {
	t, err := d.pose(ctx, within(d.reference, furtherSteps), d.reference.Format(call), nil)
	if err != nil || !d.keeps(ctx, t) {
		return nil
	}
	return t
}

// derive returns up to count tests, the smallest first. They are always the same.
func (d derivation) derive(ctx context.Context, count int) (tests []*Test) {
	const rounds, parents = 3, 12
	random, meter := rand.New(rand.NewPCG(1, 1)), budget.Of(ctx)
	seen := map[string]bool{}
	var calls []engine.Term
	for _, t := range d.Tests {
		if terms.Fits(t.term, furtherSize) {
			calls, seen[d.reference.Format(t.term)] = append(calls, t.term), true
		}
	}
	shuffle := func(calls []engine.Term) []engine.Term {
		random.Shuffle(len(calls), func(i, j int) { calls[i], calls[j] = calls[j], calls[i] })
		return calls
	}
	for round := range rounds {
		var alike, solved, others []engine.Term
		for _, call := range calls[:min(len(calls), parents)] {
			a, o := d.neighbours(call)
			alike, solved, others = append(alike, a...), append(solved, d.solved(ctx, call)...), append(others, o...)
		}
		// The first round fills most of the count, and no one kind of change fills it all.
		for k, batch := range [][]engine.Term{alike, solved, others} {
			most, tries := count*min(4+round, 5)/5, furtherTries*count/rounds
			if k < 2 {
				most = min(most, len(tests)+count/(3+k))
			}
			for _, call := range shuffle(batch) {
				if len(tests) >= most || tries == 0 || meter.Spend(50*terms.Size(call)) != nil {
					break
				}
				if text := d.reference.Format(call); !seen[text] && terms.Fits(call, furtherSize) && d.admits(call) {
					seen[text], tries = true, tries-1
					if t := d.test(ctx, call); t != nil {
						tests = append(tests, t)
					}
				}
			}
		}
		calls = shuffle(others)
	}
	slices.SortStableFunc(tests, func(a, b *Test) int { return cmp.Compare(weight(a.term), weight(b.term)) })
	return tests
}

// weight orders calls by their symbols, then by their numbers.
func weight(call engine.Term) float64 {
	sum := 0.0
	for _, n := range numbersIn(call) {
		sum += math.Abs(n)
	}
	return float64(terms.Size(call)) + sum/(sum+1)
}

// differs returns the fault of a program on a further test, if it is beyond doubt.
func (s *Suite) differs(ctx context.Context, c *candidate, test *Test) *Fault {
	t := trial{s, c, test}
	f := t.run(ctx, t.short())
	if f != nil && f.Limit == budget.Work {
		f = t.loop(budget.Share(ctx, 0.1))
	}
	switch {
	case f == nil || f.Kind == Unfinished:
		return nil
	case len(test.Answers) == 0 && f.Kind != WrongAnswer && f.Kind != Loops: // An error may be how it refuses the query.
		return nil
	case f.Kind == Raises && slices.ContainsFunc(test.term.Args, func(arg engine.Term) bool { return len(arg.Args) > 0 && !terms.IsGround(arg) }):
		return nil // It may need another part of the argument to be known than the reference does.
	case f.Kind == WrongAnswer && t.isFreeOrder(ctx, f.answer):
		return nil
	}
	return f
}

// isFreeOrder reports whether an answer differs from an expected one only by the order of its parts, where the
// tests leave that open: which of two equal items is kept, or whether a set is sorted, is seldom part of an exercise.
func (t trial) isFreeOrder(ctx context.Context, answer string) bool {
	anagram := func(text string) []rune { return slices.Sorted(slices.Values([]rune(text))) }
	if !slices.ContainsFunc(t.Answers, func(expected string) bool { return slices.Equal(anagram(expected), anagram(answer)) }) {
		return false
	}
	data := t.suite.data(t.term)
	if len(slices.CompactFunc(slices.SortedFunc(slices.Values(data), compareConstants), terms.Equal)) < len(data) {
		return true
	}
	unsorted := func(answer engine.Term) bool {
		return slices.ContainsFunc(answer.Args, func(item engine.Term) bool { return !slices.IsSortedFunc(t.suite.data(item), compareConstants) })
	}
	got := t.readBack(ctx, t.candidate.Program, answer)
	return got != nil && !unsorted(terms.New("", got.Items()...)) &&
		!slices.ContainsFunc(t.suite.shapeOf(t.term).tests, func(test *Test) bool { return slices.ContainsFunc(test.answerTerms(), unsorted) })
}

// refute returns the fault of a program on the smallest query that it can find, from some tests downwards.
func (d derivation) refute(ctx context.Context, c *candidate, tests []*Test) *Fault {
	const shrinkings = 60
	for _, test := range tests {
		fault := d.differs(ctx, c, test)
		if fault == nil {
			continue
		}
		for tries, shrunk := shrinkings, fault.Kind != TooSlow; shrunk; {
			_, others := d.neighbours(test.term)
			shrunk = slices.ContainsFunc(others, func(call engine.Term) bool {
				if tries == 0 || weight(call) >= weight(test.term) || !d.admits(call) {
					return false
				}
				tries--
				if smaller := d.test(ctx, call); smaller != nil {
					if f := d.differs(ctx, c, smaller); f != nil {
						test, fault = smaller, f
					}
					return test == smaller
				}
				return false
			})
		}
		return fault
	}
	return nil
}

// counterExample returns a fault of a program that passes the tests, or nil.
func (s *Suite) counterExample(ctx context.Context, c *candidate, used reached) *Fault {
	fault := s.sound().refute(ctx, c, s.further())
	suspect := s.isSuspect(used)
	if fault == nil && suspect {
		fault = s.bold().refute(ctx, c, s.bolder())
	}
	if fault == nil {
		fault = s.onOtherFacts(ctx, c, s.factChanges(c, used, suspect))
	}
	if fault != nil && fault.Kind != TooSlow {
		fault.Kind = NotGeneral
	}
	return fault
}
