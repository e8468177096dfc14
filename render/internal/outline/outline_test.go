package outline

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

func written(t *testing.T, p *picture.Picture) string {
	t.Helper()
	var b strings.Builder
	if err := Write(t.Context(), &b, p); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestAnOnlyChildIsNotIndented(t *testing.T) {
	p := picturetest.Chain(3)
	p.Links = []picture.Link{{From: p.Root.Children[0].Children[0], To: p.Root}}
	if got, want := written(t, p), "p  (#1)\n↓ p\n↓ p  (see #1)\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEveryNodeIsWrittenOnceAndFits(t *testing.T) {
	const size = 300
	for seed := range uint64(20) {
		out := written(t, picturetest.Random(seed, size))
		for line := range strings.SplitSeq(out, "\n") {
			if text.Width(line) > 80 {
				t.Fatalf("seed %d: too wide: %s", seed, line)
			}
		}
		seen := map[string]int{}
		for word := range strings.FieldsSeq(out) {
			seen[word]++
		}
		repeats := 0
		for i := range size {
			n := seen[fmt.Sprint("n", i)]
			if n == 0 {
				t.Fatalf("seed %d: node %d is missing", seed, i)
			}
			repeats += n - 1
		}
		if parts := seen["Part"]; repeats != parts {
			t.Errorf("seed %d: %d nodes are repeated to head %d parts", seed, repeats, parts)
		}
	}
}
