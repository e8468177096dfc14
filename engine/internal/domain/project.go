package domain

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Project implements [store.Solver].
func (s *Solver) Project([]*term.Var) []term.Term { return nil }
