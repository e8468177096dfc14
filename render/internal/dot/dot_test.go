package dot

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

// stock runs Graphviz's own dot on p, and fails on any warning.
func stock(t *testing.T, p *picture.Picture, format string) []byte {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("dot is not installed")
	}
	var source, warnings bytes.Buffer
	if err := Write(t.Context(), &source, p); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "dot", "-T"+format)
	cmd.Stdin, cmd.Stderr = &source, &warnings
	out, err := cmd.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatalf("dot: %v\n%s", err, &warnings)
	}
	return out
}

func TestTextStaysText(t *testing.T) {
	var doc struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(stock(t, picturetest.Fan(picturetest.Awkward), "svg"), &doc); err != nil {
		t.Fatal(err)
	}
	for _, want := range picturetest.Awkward {
		// dot keeps runs of spaces with no-break spaces.
		if !slices.ContainsFunc(doc.Texts, func(s string) bool { return strings.ReplaceAll(s, "\u00a0", " ") == want }) {
			t.Errorf("%s is not among %q", want, doc.Texts)
		}
	}
}

func TestChildrenKeepTheirOrder(t *testing.T) {
	for seed := range uint64(8) {
		p := picturetest.Random(seed, 60)
		var graph struct{ Objects []struct{ Pos string } }
		if err := json.Unmarshal(stock(t, p, "json0"), &graph); err != nil {
			t.Fatal(err)
		}
		last := map[int]float64{}
		for v := range p.Preorder() {
			var x float64
			if _, err := fmt.Sscanf(graph.Objects[v.Index].Pos, "%g,", &x); err != nil {
				t.Fatal(err)
			}
			if x <= last[v.Parent] {
				t.Errorf("seed %d: node %d is left of its elder sibling", seed, v.Index)
			}
			last[v.Parent] = x
		}
	}
}
