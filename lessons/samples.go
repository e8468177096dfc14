package lessons

import (
	"embed"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

//go:embed examples
var sampleFiles embed.FS

// samples goes from the simplest program to the hardest, dialect by dialect.
var samples = []struct {
	name        string
	description words.Message
}{
	{"family.pl", words.New("Family: facts, rules and backtracking")},
	{"lists.pl", words.New("Lists: one definition joins and splits")},
	{"arithmetic.pl", words.New("Arithmetic: is/2 evaluates, =/2 does not")},
	{"cut.pl", words.New("Cut: commit to the first choice")},
	{"negation.pl", words.New("Negation: true if the proof fails")},
	{"tickets.pl", words.New("Side effects: assert, retract and write")},
	{"dif.pl", words.New("dif: a test that waits for values")},
	{"loop.pl", words.New("A loop: left recursion hides the answers")},
	{"tabling.pl", words.New("Tabling: left recursion that ends")},
	{"fairness.pl", words.New("Fairness: two interpreters that disagree")},
	{"operators.pl", words.New("Three operators: proof, fair search and Prolog's own")},
	{"limit.pl", words.New("Past omega: a failure that no finite stage sees")},
	{"transfinite.pl", words.New("True at omega+2, and never found by Prolog")},
	{"infinite.p2", words.New("Infinite trees: a traffic light is a list that contains itself")},
	{"waiting.p2", words.New("Inequations and geler: state the tests first, and choose the values later")},
	{"mixture.p3", words.New("Numbers: a blend of coffees, each with its price and its strength")},
	{"knights.p3", words.New("Booleans: a knight (1') always tells the truth, and a knave (0') always lies")},
	{"words.p3", words.New("Lists: a concatenation waits until the length of its left part is known")},
	{"shapes.p3", words.New("Trees: e[u] is the tree with the label e and the list of children u. A leaf is e[<>]")},
}

// A Sample is an example program, with its queries written in comments.
type Sample struct {
	Source      engine.Source
	Description string // one line

	DescriptionWords words.Message // Description, for a printer
}

// Samples returns the built-in example programs, the simplest first.
func Samples() []Sample {
	var all []Sample
	for _, s := range samples {
		text, _ := sampleFiles.ReadFile("examples/" + s.name) // A test holds the list against the folder.
		all = append(all, Sample{engine.Source{Name: s.name, Text: string(text)}, s.description.String(), s.description})
	}
	return all
}
