// Package solving writes a unification or a reduction, step by step.
//
// A [Sheet] is laid out once, as lines (this file), which text.go and latex.go
// spell in their own notation. json.go gives the same steps as data.
package solving

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Sheet is a solving to be written.
type Sheet struct {
	engine.Solving
	Unification bool // it has substitutions, and ends in a unifier
}

// numbers gives each rule the number that it has in the lecture or in the manual.
var numbers = map[string]string{
	"decomposition": "(1) ", "clash": "(2) ", "deletion": "(3) ", "substitution": "(4) ", "occurs check": "(5) ",
	"absorption": "T1 ", "variable elimination": "T2 ", "anteposition": "T3 ", "confrontation": "T4 ", "explosion": "T5 ",
}

// A notation spells the parts of a line.
type notation struct {
	prose, code  func(string) string
	label        func(letter string, index int) string
	theta, arrow string
	open, close  string
}

// A line has a label if it shows a system or a substitution.
type line struct {
	depth       int // 1 inside a trial
	label, text string
}

func (n notation) set(items []string) string { return n.open + strings.Join(items, ", ") + n.close }

func (n notation) codes(items []string) []string {
	out := make([]string, len(items))
	for i, item := range items {
		out[i] = n.code(item)
	}
	return out
}

func (n notation) substitution(bindings []engine.Binding) string {
	items := make([]string, len(bindings))
	for i, b := range bindings {
		items[i] = n.code(b.Variable) + " " + n.arrow + " " + n.code(b.Value)
	}
	return n.set(items)
}

// heading says how the input was read, which decides what is a variable.
func (s Sheet) heading(n notation) string {
	names := map[engine.Dialect]string{engine.Edinburgh: "Edinburgh Prolog", engine.PrologII: "Prolog II", engine.PrologIII: "Prolog III"}
	text := "Read as " + cmp.Or(names[s.Dialect], string(s.Dialect))
	if len(s.Variables) == 0 {
		return text + ", with no variable."
	}
	return text + ". Variables: " + strings.Join(n.codes(s.Variables), ", ") + "."
}

// lines lays out the steps. It recurses once, for a trial.
func (s Sheet) lines(n notation, depth int) (lines []line) {
	if s.Start == nil && s.Outcome == engine.TooLarge {
		return nil
	}
	letter := "S"
	switch {
	case s.Unification:
		letter = "E"
	case depth > 0:
		letter = "S'"
	}
	say := func(depth int, text string) { lines = append(lines, line{depth: depth, text: text}) }
	lines = append(lines, line{depth, n.label(letter, 0), n.set(n.codes(s.Start))})
	if s.Unification {
		lines = append(lines, line{depth, n.label(n.theta, 0), n.set(nil)})
	}
	for i, step := range s.Steps {
		on := strings.Join(n.codes(step.On), " and ")
		if step.Trial != nil {
			say(depth, "try "+on+" as an equation")
			lines = append(lines, Sheet{Solving: *step.Trial}.lines(n, depth+1)...)
			if step.Trial.Outcome == engine.Solved {
				say(depth+1, "reduced: keep only the variables that had no equation before")
			} else {
				say(depth+1, "no solution: "+n.prose(step.Trial.Reason))
			}
		}
		say(depth, numbers[step.Rule]+step.Rule+": "+on)
		for _, r := range step.Reductions {
			if !r.Detail {
				say(depth, n.code(r.Text))
			}
			for _, line := range r.ConflictLines() {
				say(depth, "in conflict: "+n.code(line))
			}
		}
		if step.Rule == "clash" || step.Rule == "occurs check" || s.Outcome != engine.Solved && step.Rule == "addition" && i == len(s.Steps)-1 {
			break
		}
		lines = append(lines, line{depth, n.label(letter, i+1), n.set(n.codes(step.System))})
		if s.Unification {
			lines = append(lines, line{depth, n.label(n.theta, i+1), n.substitution(step.Substitution)})
		}
	}
	return lines
}

func (s Sheet) verdict(n notation) string {
	switch {
	case s.Outcome == engine.TooLarge:
		return fmt.Sprintf("Stopped, with nothing decided: %s.", n.prose(s.Reason))
	case s.Outcome == engine.Solved && s.Unification:
		return "Most general unifier: " + n.substitution(s.Unifier)
	case s.Outcome == engine.Solved:
		return "Solvable. Reduced system: " + n.set(n.codes(s.Reduced))
	case s.Unification:
		return fmt.Sprintf("No unifier: %s.", n.prose(s.Reason))
	}
	return fmt.Sprintf("No solution: %s.", n.prose(s.Reason))
}
