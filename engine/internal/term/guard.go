package term

// A Guard makes a walk end on cyclic terms, and keeps it polynomial on shared
// ones, without slowing it on trees.
//
// It watches for a repeated key with Brent's method, which costs one
// comparison, and remembers every key only once it has met a repeat. So a key
// may be visited more than once, but not for ever. The zero Guard is ready.
type Guard[K comparable] struct {
	count    int
	tortoise K
	seen     map[K]struct{}
}

// Seen reports whether k is known to have been visited, and may be skipped.
func (g *Guard[K]) Seen(k K) bool {
	if g.seen != nil {
		_, ok := g.seen[k]
		g.seen[k] = struct{}{}
		return ok
	}
	if k == g.tortoise {
		// Small terms often share a part; a map would cost more than it saves.
		if g.count > 64 {
			g.seen = map[K]struct{}{k: {}}
		}
		g.count++
		return true
	}
	if g.count++; g.count&(g.count-1) == 0 {
		g.tortoise = k
	}
	return false
}

// Work returns what remembering keys has cost, in the units of package budget.
func (g *Guard[K]) Work() int { return 12 * len(g.seen) }
