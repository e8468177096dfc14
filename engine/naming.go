package engine

import (
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
)

// A Naming is a way to write the variables that a run adds to those of the query.
// Under each of them, two variables never have the same name.
type Naming string

// The namings. The last two number the variables in the order in which they are first written.
const (
	Suffixes   Naming = "suffix"    // X_3 is the X of the clause applied at step 3
	Subscripts Naming = "subscript" // X₃
	Primes     Naming = "prime"     // X', X'', X''', X'4
	Anonymous  Naming = "anonymous" // _G1, _G2
)

// A copyOf is a variable, known by its name in a clause and the use of that clause.
type copyOf struct{ name, use string }

// spelling holds the names given under a Naming other than Suffixes.
type spelling struct {
	naming Naming
	given  map[copyOf]string
	taken  map[string]bool
	counts map[string]int // by stem
}

// UseNaming has t write its variables by a naming, until restore is called.
// The default, and the meaning of any value that is not a constant, is Suffixes.
func (t *Trace) UseNaming(n Naming) (restore func()) {
	previous := t.spelling
	t.spelling = nil
	if n == Subscripts || n == Primes || n == Anonymous {
		t.spelling = &spelling{n, map[copyOf]string{}, map[string]bool{}, map[string]int{}}
	}
	return func() { t.spelling = previous }
}

// spell names a variable, which under Suffixes is called usual. Its use is
// empty if it belongs to no clause that was applied.
func (t *Trace) spell(v copyOf, usual string) string {
	s := t.spelling
	if s == nil {
		return t.names.Apart(usual)
	}
	key := copyOf{usual, v.use}
	if s.given[key] == "" {
		name := s.propose(v, usual, t.madePrefix())
		for s.taken[name] || t.names.Apart(name) != name {
			name += "'"
		}
		s.given[key], s.taken[name] = name, true
	}
	return s.given[key]
}

var subscripts = strings.NewReplacer(
	"0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉", "c", ".")

// maxPrimes is how many primes can be counted at a glance.
const maxPrimes = 3

func (s *spelling) propose(v copyOf, usual, anonymous string) string {
	switch {
	case s.naming == Anonymous:
		s.counts[""]++
		return anonymous + strconv.Itoa(s.counts[""])
	case s.naming == Subscripts && v.use != "":
		return v.name + subscripts.Replace(v.use)
	case s.naming == Subscripts || v.name == "":
		return usual
	}
	s.counts[v.name]++
	if count := s.counts[v.name]; count > maxPrimes {
		return v.name + "'" + strconv.Itoa(count)
	}
	return v.name + strings.Repeat("'", s.counts[v.name])
}

// madePrefix begins the name of a variable that a built-in made.
func (t *Trace) madePrefix() string {
	if t.program.options.Dialect == PrologIII {
		return "w"
	}
	return "_G"
}

// primed names a variable of a clause that was never applied.
func (t *Trace) primed(c *machine.Clause, slot int) string {
	name, _ := printer.SlotName(c, slot)
	if t.program.options.Dialect == PrologIII {
		return t.spell(copyOf{name, replay.TriedSuffix[1:]}, name+replay.TriedSuffix)
	}
	return t.spell(copyOf{name: name}, name+"'")
}
