package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// variantText writes terms so that two lists give the same text exactly when
// they are equal up to renaming. With keepNames they must be identical. Its
// recursion is bounded by [engine.MaxTermDepth].
func variantText(keepNames bool, terms ...engine.Term) string {
	var b strings.Builder
	numbers := map[string]int{}
	var write func(ts []engine.Term)
	write = func(ts []engine.Term) {
		for _, t := range ts {
			if t.Kind == engine.Variable && !keepNames {
				if numbers[t.Name] == 0 {
					numbers[t.Name] = len(numbers) + 1
				}
				fmt.Fprintf(&b, "_%d ", numbers[t.Name])
				continue
			}
			fmt.Fprintf(&b, "%d%q/%d ", t.Kind, t.Name, len(t.Args))
			write(t.Args)
		}
	}
	write(terms)
	return b.String()
}

// A ruleShape holds texts that two clauses share when they are alike.
type ruleShape struct {
	whole       string // up to renaming
	withoutCuts string // and to the cuts of the outermost conjunction
	unordered   string // up to the order of the goals, with the same names
}

func ruleShapes(programs ...*engine.Program) map[engine.Clause]ruleShape {
	shapes := map[engine.Clause]ruleShape{}
	for _, p := range programs {
		rules, err := p.Rules()
		if err != nil {
			continue // its clauses are then compared as they are written
		}
		for _, r := range rules {
			all := append([]engine.Term{r.Head}, r.Body...)
			texts := make([]string, len(all))
			for i, t := range all {
				texts[i] = variantText(true, t)
			}
			slices.Sort(texts[1:])
			shape := ruleShape{whole: variantText(false, all...), unordered: strings.Join(texts, "")}
			shape.withoutCuts = variantText(false, slices.DeleteFunc(all, func(t engine.Term) bool {
				return t.Kind == engine.Functor && t.Name == "!" && len(t.Args) == 0
			})...)
			shapes[r.Clause] = shape
		}
	}
	return shapes
}

// answerKeys gives each answer a text that it shares with its variants alone. It
// fails if an answer is cyclic or has constraints: equality is then not decided.
func answerKeys(root engine.Node, answers []engine.Node) (keys []string, ok bool) {
	_, query, err := root.Terms()
	if err != nil {
		return nil, false
	}
	for _, n := range answers {
		_, instance, err := n.TermsWithin(resolvent.Cells)
		if err != nil || len(n.Answer().Constraints) > 0 {
			return nil, false
		}
		keys = append(keys, variantText(false, resolvent.Values(query, instance)...))
	}
	return keys, true
}
