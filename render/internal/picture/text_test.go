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
		look.Ink, look.Fill = "", ""
		if other, ok := seen[look]; ok {
			t.Errorf("kinds %d and %d differ only in colour", other, kind)
		}
		seen[look] = kind
	}
}
