package session

import "testing"

func TestGoalLength(t *testing.T) {
	for line, want := range map[string]string{
		"p(X, Y), q.":      "p(X, Y)",
		"X is 1.5 * Y.":    "X is 1.5 * Y",
		"T =.. L, q":       "T =.. L",
		"a -> b ; c":       "a",
		"write(')') ) % c": "write(')')",
		"p(X,":             "p(X,",
	} {
		if got := line[:goalLength([]rune(line))]; got != want {
			t.Errorf("in %q the goal is %q, want %q", line, got, want)
		}
	}
}
