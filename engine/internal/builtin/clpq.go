package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/clpq"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
)

func init() {
	register("Constraints on rationals", []machine.Builtin{{
		Name: "{}", Modes: "+Constraints", Class: machine.Logical, Run: clpq.Post,
		Doc: "Adds constraints, joined by `,` and `;`, that compare expressions with `=`, `=:=`, `=\\=`, `<`, `>`, `=<` or `>=`. " +
			"An expression has `+`, `-`, `*`, `/`, `^`, abs, min, max, pow, exp/2, sin, cos and tan; what is not linear waits. " +
			"Floats become fractions. This is library(clpq), and library(clpr) is taken to be the same, so its answers are exact too.",
		Example: "{X + Y = 1, X - Y = 1/2}",
	}, {
		Name: "entailed", Modes: "+Constraint", Run: clpq.Entailed,
		Doc: "Constraint follows from the linear constraints so far.", Example: "{X > 2}, entailed(X >= 1), X = 3",
	}, {
		Name: "inf", Modes: "+Expression, -Bound", Run: clpq.Extreme(linear.Lower),
		Doc:     "Bound is the greatest lower bound of a linear Expression. It fails if there is none. Constraints that wait are not counted.",
		Example: "{X > 2}, inf(2*X, B), X = 3",
	}, {
		Name: "sup", Modes: "+Expression, -Bound", Run: clpq.Extreme(linear.Upper),
		Doc: "Like inf/2, for the least upper bound.", Example: "{2*X =< 5}, sup(X, B), X = 0",
	}, {
		Name: "minimize", Modes: "+Expression", Run: clpq.Extreme(linear.Lower),
		Doc: "Makes a linear Expression equal to its inf/2. It fails if no solution reaches that.", Example: "{X >= 1, Y >= X}, minimize(X + Y)",
	}, {
		Name: "maximize", Modes: "+Expression", Run: clpq.Extreme(linear.Upper),
		Doc: "Like minimize/1, for sup/2.", Example: "{X =< 4, 2*Y =< X}, maximize(Y)",
	}})
}
