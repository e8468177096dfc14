package engine_test

import (
	"runtime/debug"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// firstAnswer returns the first answer to a query, or else the outcome.
func firstAnswer(t *testing.T, o engine.Options, text, query string) string {
	t.Helper()
	p, err := engine.Load(t.Context(), o, engine.Source{Name: "test.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	run, err := p.Run(query, engine.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if answer, ok := run.Next(t.Context()); ok {
		return answer.String()
	}
	return string(run.Outcome())
}

func TestDeepTermsAndProofs(t *testing.T) {
	// Go's default stack is large enough to hide a recursion that follows the term.
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const text = `
		down(0, []) :- !.
		down(N, [N|T]) :- M is N - 1, down(M, T).
		len([], 0).
		len([_|T], N) :- len(T, M), N is M + 1.
		sum(0, 0) :- !.
		sum(N, S + 1) :- M is N - 1, sum(M, S).
	`
	for _, c := range []struct{ name, query, want string }{
		{"list and recursion", "down(1000000, _L), len(_L, N)", "N = 1000000"},
		{"left-nested term", "sum(100000, _S), catch(throw(_S), _T, true), _S = _T, _S == _T, N is _T", "N = 100000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := firstAnswer(t, engine.Options{}, text, c.query); got != c.want {
				t.Errorf("%s gives %s, want %s", c.query, got, c.want)
			}
		})
	}
}

func TestCyclicUnification(t *testing.T) {
	const text = `
		same(X, X).
		wrap(X, f(X)).
		unwrap(f(X), X).
		knot(X) :- X = g(Y), Y = [X].
	`
	const no = string(engine.Exhausted)
	for _, c := range []struct{ query, rational, checked string }{
		{"X = f(X)", "X = f(X)", no},
		{"same(X, f(X))", "X = f(X)", no},
		{"wrap(X, X)", "X = f(X)", no},
		{"unwrap(X, X)", "X = f(X)", no},
		{"knot(X)", "X = g([X])", no},
		{`X \= f(X)`, no, "true"},
		{"wrap(a, X)", "X = f(a)", "X = f(a)"},
		{"_X = f(_X), _Y = f(f(_Y)), _X = _Y, _X == _Y", "true", no},
		{"_X = [a|_X], _Y = [a,a,b|_Y], _X = _Y", no, no},
		{"_X = f(_X, _X, A), _Y = f(_Y, _Y, b), same(_X, _Y)", "A = b", no},
	} {
		for check, want := range map[bool]string{false: c.rational, true: c.checked} {
			if got := firstAnswer(t, engine.Options{OccursCheck: check}, text, c.query); got != want {
				t.Errorf("%s with occurs check %t gives %s, want %s", c.query, check, got, want)
			}
		}
	}
}

func TestStepLimitIsTheSameInRunAndTrace(t *testing.T) {
	const text = "sign(N, S) :- (N < 9, N > 0 -> S = small ; S = other)."
	for _, query := range []string{"sign(1, S)", "sign(0, S)"} {
		for limit := int64(1); limit <= 7; limit++ {
			p, err := engine.Load(t.Context(), engine.Options{MaxSteps: limit}, engine.Source{Name: "test.pl", Text: text})
			if err != nil {
				t.Fatal(err)
			}
			compareRunAndTrace(t, p, query)
		}
	}
}
