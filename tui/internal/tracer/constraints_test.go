package tracer

import (
	"math/rand/v2"
	"testing"
)

const constrained = `c(a). c(b). c(c).
p(X, Y) :- dif(X-Y, a-b), freeze(Y, c(Y)), dif(X, c), c(X), member(Y, [b,c]).
`

func TestConstraintScreens(t *testing.T) {
	d := open(t, constrained, "p(X, Y)")
	d.Reject("Constraints")
	d.Press("right right right right right")
	d.Golden("constraints")
	d.Press("u")
	d.Golden("reductions")
	d.Press("q end left")
	d.Golden("unsolvable")
}

func TestAnyWalkRestoresTheConstraints(t *testing.T) {
	moves := []string{"right", "right", "left", "n", "N", "s", "home", "end", "up enter", "p enter"}
	straight, walker, r := open(t, constrained, "p(X, Y)"), open(t, constrained, "p(X, Y)"), rand.New(rand.NewPCG(1, 3))
	screens := []string{straight.Styled()}
	for range 60 {
		walker.Press(moves[r.IntN(len(moves))] + " esc")
		at := walker.tracer.Run().Event().Index
		for len(screens) <= at {
			straight.Press("right")
			screens = append(screens, straight.Styled())
		}
		if walker.Styled() != screens[at] {
			t.Fatalf("event %d: a walk shows\n%s\nbut stepping shows\n%s", at, walker.Styled(), screens[at])
		}
	}
	walker.Monkey(1, 120, "right right right left n u U esc tab z down end home")
}
