// Package solving writes a unification or a reduction, step by step.
//
// A [Sheet] is laid out once, as lines (this file), which text.go and latex.go
// set in their own way. json.go gives the same steps as data.
package solving

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Sheet is a solving to be written.
type Sheet struct {
	engine.Solving
	Unification bool // it has substitutions, and ends in a unifier
}

// A Line shows a system or a substitution under a name such as θ2, or else says what is done next.
type Line struct {
	Depth  int // 1 inside a trial
	Words  words.Message
	letter words.Sign
	index  int
}

const theta words.Sign = "θ"

// Label gives the name of the line, if it has one.
func (l Line) Label() words.Message {
	if l.letter == "" {
		return words.Message{}
	}
	return words.Verbatim(l.letter + words.Sign(strconv.Itoa(l.index)))
}

func braced(system []string) string { return "{" + strings.Join(system, ", ") + "}" }

// heading says how the input was read, which decides what is a variable.
func (s Sheet) heading() words.Message {
	language := words.Verbatim(string(s.Dialect))
	switch s.Dialect {
	case engine.Edinburgh:
		language = words.New("Edinburgh Prolog")
	case engine.PrologII:
		language = words.Verbatim("Prolog II")
	case engine.PrologIII:
		language = words.Verbatim("Prolog III")
	}
	if len(s.Variables) == 0 {
		return words.New("Read as %s, with no variable.", language)
	}
	return words.New("Read as %s. Variables: %s.", language, words.List(words.All[words.Term](s.Variables)...))
}

// Lines lays out the steps.
func (s Sheet) Lines() []Line { return s.appendLines(nil, 0) }

// appendLines recurses once, for a trial.
func (s Sheet) appendLines(lines []Line, depth int) []Line {
	if s.Start == nil && s.Outcome == engine.TooLarge {
		return lines
	}
	letter := words.Sign("S")
	switch {
	case s.Unification:
		letter = "E"
	case depth > 0:
		letter = "S'"
	}
	say := func(depth int, m words.Message) { lines = append(lines, Line{Depth: depth, Words: m}) }
	show := func(index int, system []string, substitution []engine.Binding) {
		lines = append(lines, Line{depth, words.Verbatim(words.Term(braced(system))), letter, index})
		if s.Unification {
			lines = append(lines, Line{depth, words.Substitution(substitution...), theta, index})
		}
	}
	show(0, s.Start, nil)
	for i, step := range s.Steps {
		on := words.And(words.All[words.Term](step.On)...)
		if step.Trial != nil {
			say(depth, words.New("try %s as an equation", on))
			trial := Sheet{Solving: *step.Trial}
			if lines = trial.appendLines(lines, depth+1); trial.Outcome == engine.Solved {
				say(depth+1, words.New("reduced: keep only the variables that had no equation before"))
			} else {
				say(depth+1, words.New("no solution: %s", trial.reason()))
			}
		}
		say(depth, words.New("%s: %s", step.RuleWords(), on))
		for _, r := range step.Reductions {
			if !r.Detail {
				say(depth, r.Words)
			}
			for _, line := range r.ConflictWords {
				say(depth, words.New("in conflict: %s", line))
			}
		}
		if step.Rule == "clash" || step.Rule == "occurs check" || s.Outcome != engine.Solved && step.Rule == "addition" && i == len(s.Steps)-1 {
			break
		}
		show(i+1, step.System, step.Substitution)
	}
	return lines
}

// reason falls back on the English of a solving that the caller has made or decoded.
func (s Sheet) reason() words.Message { return cmp.Or(s.Words, words.Verbatim(s.Reason)) }

// Verdict says how the solving ends.
func (s Sheet) Verdict() words.Message {
	switch {
	case s.Outcome == engine.TooLarge:
		return words.New("Stopped, with nothing decided: %s.", s.reason())
	case s.Outcome == engine.Solved && s.Unification:
		return words.New("Most general unifier: %s", words.Substitution(s.Unifier...))
	case s.Outcome == engine.Solved:
		return words.New("Solvable. Reduced system: %s", words.Term(braced(s.Reduced)))
	case s.Unification:
		return words.New("No unifier: %s.", s.reason())
	}
	return words.New("No solution: %s.", s.reason())
}
