// Package compare sets two searches for one query side by side.
//
// A [Course] is one of them. [FindParting] walks the two while they make the same
// steps, and [Contrast] says which answers one of them misses, and why.
package compare

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Course is what one side does with the query.
type Course struct {
	termination.Search
	Program  *engine.Program // as it was given, so the same for two interpreters of one program
	Name     words.Message
	Last     int  // the last event of the search proper
	Complete bool // the query is proved to have no other answer, whatever the interpreter
}

// unreachedEvents bounds the look at what lies to the right of an infinite branch.
const unreachedEvents = 500

// NewCourse takes over a search, and records a little of what it never reaches.
func NewCourse(ctx context.Context, name words.Message, p *engine.Program, s termination.Search) *Course {
	c := &Course{Search: s, Program: p, Name: name, Last: s.Event}
	if s.Outcome == termination.Answered {
		c.Last--
	}
	c.Complete = s.Outcome == termination.Exhausted && !s.Trace.HadEffects() && c.onlyLogic() &&
		!slices.ContainsFunc(p.Diagnostics(), func(d engine.Diagnostic) bool { return d.Skipped })
	for more := s.Trap().Valid(); more && s.Trace.Len() < c.Last+unreachedEvents; {
		more = s.Trace.Grow(ctx)
	}
	return c
}

func (c *Course) strategy() engine.Strategy { return c.Trace.Options().Strategy }

// ends reports whether the search goes through its whole tree.
func (c *Course) ends() bool {
	return c.Outcome == termination.Exhausted || c.Outcome == termination.Floundered
}

// stops reports whether the search comes to an end by itself.
func (c *Course) stops() bool {
	return c.ends() || c.Outcome == termination.Raised || c.Outcome == termination.Halted
}

// settled reports whether the search is known to find no other answer.
func (c *Course) settled() bool { return c.stops() || c.Outcome == termination.Loops }

// Summary says how the search ends.
func (c *Course) Summary() words.Message {
	switch c.Outcome {
	case termination.Answered:
		return words.New("It has more answers.")
	case termination.Loops:
		return c.loop()
	case termination.Raised:
		return words.New("An error ends it: %s.", c.Trace.Exception().Words)
	case termination.Halted:
		return words.New("The program halts.")
	case termination.Floundered:
		return words.New("It ends, but flounders in a branch where every goal waits: answers may be missing.")
	case termination.Unsettled:
		return c.unsettled()
	}
	switch {
	case len(c.Answers) == 0:
		return words.New("It ends with no answer.")
	case c.Complete:
		return words.New("It ends, and these are all the answers there are.")
	}
	return words.New("It ends, with no other answer.")
}

func (c *Course) loop() words.Message {
	if len(c.Answers) == 0 {
		return c.Words
	}
	endless := words.New("It loops after its last answer: it never ends, and finds no new one.")
	if c.Trace.At(c.Last).Kind == engine.End && c.Trace.Outcome() == engine.Looping {
		return endless
	}
	return words.Sentences(endless, c.Words)
}

func (c *Course) unsettled() words.Message {
	switch {
	case c.Infinite == nil:
		return words.New("It is stopped at %s: whether it would end, or find anything more, is unknown.", c.Limit.Name())
	case c.Infinite.MayAbort:
		return words.New("Its tree has an infinite branch, so only an error or a halt could end its search. "+
			"It is stopped at %s: whether it would meet one, or find anything more, is unknown.", c.Limit.Name())
	}
	return words.New("Its tree has an infinite branch, so it can never finish. "+
		"It is stopped at %s: whether it would find anything more is unknown.", c.Limit.Name())
}

// relational holds the built-ins that, unless they raise an error or draw on chance,
// give every solution of their call.
var relational = map[string]bool{
	"true/0": true, "fail/0": true, "false/0": true, "=/2": true, "dif/2": true, "is/2": true,
	"</2": true, ">/2": true, "=</2": true, ">=/2": true, "=:=/2": true, `=\=/2`: true,
	"member/2": true, "append/3": true, "select/3": true, "between/3": true,
}

// onlyLogic reports whether the search met nothing that can lose an answer, as
// a cut, a negation or a change of the database can.
func (c *Course) onlyLogic() bool {
	logical := map[string]bool{}
	for _, clause := range c.Program.Clauses() {
		logical[clause.Predicate] = true
	}
	for i := range c.Trace.Len() {
		n := c.Trace.At(i).Node
		if name := n.Predicate(); n.Status() != engine.Success && !logical[name] && !relational[name] {
			return false
		}
	}
	return true
}

// Names calls two sides by what tells them apart.
func Names(programs [2]*engine.Program, strategies [2]engine.Strategy) (names [2]words.Message) {
	for i, p := range programs {
		names[i] = strategies[i].Words()
		if p == programs[1-i] {
			continue
		}
		version := words.Verbatim(ownFile(p, programs[1-i]))
		if version.IsZero() {
			version = [2]words.Message{words.New("first version"), words.New("second version")}[i]
		}
		if strategies[0].String() != strategies[1].String() {
			version = words.New("%s (%s)", version, names[i])
		}
		names[i] = version
	}
	if names[0] == names[1] {
		return [2]words.Message{words.New("%s (first)", names[0]), words.New("%s (second)", names[1])}
	}
	return names
}

// ownFile returns the base name of a source of p that no source of other has.
func ownFile(p, other *engine.Program) string {
	taken := map[string]bool{}
	for _, source := range other.Sources() {
		taken[filepath.Base(source.Name)] = true
	}
	for _, source := range p.Sources() {
		if name := filepath.Base(source.Name); !taken[name] {
			return name
		}
	}
	return ""
}
