package load

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A block is the text from ":- if" to ":- endif", or from ":- begin_tests" to
// ":- end_tests".
type block struct {
	closer  string // the directive that ends it
	offset  int
	loading bool // the branch in hand is being loaded
	settled bool // no later branch will be

	tests *machine.TestUnit // that takes its sentences
}

func (r *reading) skipping() bool { return len(r.blocks) > 0 && !r.blocks[len(r.blocks)-1].loading }

// conditional obeys a directive that opens, continues or closes a block. It
// returns false for any other.
func (l *Loader) conditional(ctx context.Context, goal term.Term) bool {
	r := l.current
	name, args, _ := term.Callable(goal)
	branch := func(condition term.Term) {
		b := &r.blocks[len(r.blocks)-1]
		b.loading = !b.settled && l.solve(ctx, condition) == machine.Solved
		b.settled = b.settled || b.loading
	}
	inside := func(closer, opener string) bool {
		ok := len(r.blocks) > 0 && r.blocks[len(r.blocks)-1].closer == closer
		if !ok {
			l.fail("directive", words.New("this %s has no :- %s before it", words.Term(name.Name), words.Term(opener)))
		}
		return ok
	}
	switch indicatorOf(goal) {
	case "if/1":
		r.blocks = append(r.blocks, block{closer: "endif", offset: r.offset, settled: r.skipping()})
		branch(args[0])
	case "elif/1":
		if inside("endif", "if") {
			branch(args[0])
		}
	case "else/0":
		if inside("endif", "if") {
			branch(term.True)
		}
	case "endif/0":
		if inside("endif", "if") {
			r.blocks = r.blocks[:len(r.blocks)-1]
		}
	case "begin_tests/1", "begin_tests/2":
		b := block{closer: "end_tests", offset: r.offset, loading: !r.skipping()}
		if b.loading {
			b.tests = l.beginTests(args)
		}
		r.blocks = append(r.blocks, b)
	case "end_tests/1":
		if inside("end_tests", "begin_tests") {
			if u := r.blocks[len(r.blocks)-1].tests; u != nil {
				l.endTests(u)
			}
			r.blocks = r.blocks[:len(r.blocks)-1]
		}
	default:
		return false
	}
	return true
}

func (l *Loader) reportOpenBlocks() {
	for _, b := range l.current.blocks {
		l.current.offset = b.offset
		l.fail("directive", words.New("the file ends before the :- %s that closes this", words.Term(b.closer)))
	}
}
