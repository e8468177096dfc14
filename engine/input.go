package engine

import "github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"

// InputEnded reports whether the run has tried to read more than its input holds.
func (t *Trace) InputEnded() bool { return t.HadEffects() && stream.Of(t.tree.M).InputEnded() }
