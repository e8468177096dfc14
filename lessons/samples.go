package lessons

import (
	"embed"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

//go:embed examples
var sampleFiles embed.FS

// sampleOrder goes from the simplest program to the hardest, dialect by dialect.
var sampleOrder = []string{
	"family.pl", "lists.pl", "arithmetic.pl", "cut.pl", "negation.pl", "tickets.pl", "dif.pl",
	"loop.pl", "tabling.pl", "fairness.pl", "operators.pl", "limit.pl", "transfinite.pl",
	"infinite.p2", "waiting.p2", "mixture.p3", "knights.p3", "words.p3", "shapes.p3",
}

// A Sample is an example program, with its queries written in comments.
type Sample struct {
	Source      engine.Source
	Description string // one line
}

// Samples returns the built-in example programs, the simplest first.
func Samples() []Sample {
	var all []Sample
	for _, name := range sampleOrder {
		text, _ := sampleFiles.ReadFile("examples/" + name) // A test holds the list against the folder.
		comment, _, _ := strings.Cut(string(text), "\n")
		all = append(all, Sample{engine.Source{Name: name, Text: string(text)}, strings.Trim(comment, "%\". \r")})
	}
	return all
}
