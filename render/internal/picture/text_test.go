package picture

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWrapFitsAndLosesOnlySpaces(t *testing.T) {
	pieces := []string{"a", "long_name", ", ", ",", "(", " ", "親", "e\u0301"}
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		original := make(Text, r.IntN(8))
		for i := range original {
			for range r.IntN(12) {
				original[i].Text += pieces[r.IntN(len(pieces))]
			}
		}
		width := 4 + r.IntN(30)
		var joined strings.Builder
		for _, line := range original.Wrap(width) {
			if line.Width() > width+1 || line.Width() == 0 {
				t.Fatalf("%q at width %d has the line %q", original, width, line)
			}
			joined.WriteString(line.String())
		}
		if strings.ReplaceAll(joined.String(), " ", "") != strings.ReplaceAll(original.String(), " ", "") {
			t.Fatalf("%q at width %d became %q", original, width, &joined)
		}
	}
}

func TestKindsDifferWithoutColour(t *testing.T) {
	seen := map[Look]int{}
	for kind, look := range looks {
		if Kind(kind) == Onward {
			continue // Its label is always the dots.
		}
		look.Ink, look.Fill = "", ""
		if other, ok := seen[look]; ok {
			t.Errorf("kinds %d and %d differ only in colour", other, kind)
		}
		seen[look] = kind
	}
}

func TestFiguresLeaveNoScraps(t *testing.T) {
	goal := func(s string) *Node { return &Node{Label: Text{{Text: "← ", Lead: true}, {Text: s}}} }
	long := Edge{Name: "2", Detail: Text{{Text: "{Result/[alpha,beta,gamma,delta,epsilon,zeta]}"}}}
	for want, lines := range map[string][]Text{
		"← partition(20,[10,30,40],Smaller,Biggers)":                     goal("partition(20,[10,30,40],Smaller,Biggers)").Lines(NodeColumns),
		"← append([alpha,beta,gamma],\n[delta,epsilon,zeta,eta],Result)": goal("append([alpha,beta,gamma],[delta,epsilon,zeta,eta],Result)").Lines(NodeColumns),
		"2 {Result/[alpha,beta,gamma,\ndelta,epsilon,zeta]}":             long.Lines(EdgeColumns),
		"one two three\nfour five six":                                   Words("one two three four five six").Balance(24),
	} {
		if got := Markup(lines, func(s string) string { return s }, "\n", "", ""); strings.NewReplacer("<>", "", "</>", "").Replace(got) != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestPrintedFramesAreNotFilled(t *testing.T) {
	if fill := (Visit{Node: &Node{Print: true}}).FrameLook().Fill; fill != "" {
		t.Errorf("the frame is filled with %s", fill)
	}
}
