package axiom

import "github.com/lucarne-lp/lucarne/semantics/internal/logic"

// Clausal returns the body of a clause's axiom in Ax_α (§4.1).
func Clausal(c logic.Clause) Formula { return Join(And, each(c.Body, declarative)...) }
