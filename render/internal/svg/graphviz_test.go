//go:build !wasm

package svg

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

func draw(t *testing.T, p *picture.Picture) string {
	t.Helper()
	var b bytes.Buffer
	if err := Write(t.Context(), &b, p); err != nil {
		t.Error(err)
	}
	return b.String()
}

type svgText struct {
	X          float64 `xml:"x,attr"`
	Y          float64 `xml:"y,attr"`
	Plain      string  `xml:",chardata"`
	Underlined string  `xml:"tspan"`
}

func texts(t *testing.T, svg string) []svgText {
	t.Helper()
	var doc struct {
		Texts []svgText `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(svg), &doc); err != nil {
		t.Fatal(err)
	}
	return doc.Texts
}

func TestTextStaysText(t *testing.T) {
	all := texts(t, draw(t, picturetest.Fan(append([]string{"a\x00\x1b\xff\uffff"}, picturetest.Awkward...))))
	for _, want := range append([]string{`a\x0\\e\xFF\\xFFFF\`}, picturetest.Awkward...) {
		if !slices.ContainsFunc(all, func(s svgText) bool { return s.Underlined == want }) {
			t.Errorf("no node shows %s", want)
		}
		if !slices.ContainsFunc(all, func(s svgText) bool { return s.Plain == want }) {
			t.Errorf("no edge shows %s", want)
		}
	}
}

func TestTextIsWhereTheLayoutPutIt(t *testing.T) {
	p := picturetest.Random(3, 40)
	p.Links = []picture.Link{{From: p.Root.Below()[0], To: p.Root}}
	d := layout.Arrange(p)
	svg := draw(t, p)
	var page struct {
		ViewBox string `xml:"viewBox,attr"`
	}
	var width, height float64
	if err := xml.Unmarshal([]byte(svg), &page); err != nil {
		t.Fatal(err)
	}
	if _, err := fmt.Sscanf(page.ViewBox, "0.00 0.00 %g %g", &width, &height); err != nil || math.Hypot(width-d.Width, height-d.Height) > 1 {
		t.Errorf("the page is %s, want %g by %g", page.ViewBox, d.Width, d.Height)
	}
	all := texts(t, svg)
	for _, n := range d.Nodes {
		for x, b := range map[float64]layout.Block{n.Box.Centre().X: n.Box, n.Label.X: n.Label} {
			found := 0
			for _, s := range all {
				if y := d.Height + s.Y; math.Abs(s.X-x) < 1 && y > b.Y && y < b.Y+b.H {
					found++
				}
			}
			if found != len(b.Lines) {
				t.Errorf("node %d: %d of %d lines are in %v", n.Index, found, len(b.Lines), b.Rect)
			}
		}
	}
}

func TestSameBytesFromAnyGoroutine(t *testing.T) {
	p := picturetest.Random(2, 30)
	want := draw(t, p)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if draw(t, p) != want {
				t.Error("the same picture gave another SVG")
			}
		})
	}
	group.Wait()
}

func TestRefusals(t *testing.T) {
	if err := Write(t.Context(), io.Discard, picturetest.Chain(maxNodes+1)); err == nil || !strings.Contains(err.Error(), "at most") {
		t.Errorf("a huge picture gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Write(ctx, io.Discard, picturetest.Chain(2)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled drawing gave %v", err)
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, size := range []int{2000, 10_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			p := picturetest.Random(1, size)
			for b.Loop() {
				if err := Write(b.Context(), io.Discard, p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestWithoutGraphvizTheTextIsTheSame(t *testing.T) {
	p := picturetest.Fan(picturetest.Awkward)
	var b bytes.Buffer
	var doc struct {
		Texts []svgText `xml:"text"`
	}
	if err := errors.Join(paintMarks(t.Context(), &b, layout.Arrange(p), p.Title), xml.Unmarshal(b.Bytes(), &doc)); err != nil {
		t.Fatal(err)
	}
	painted := texts(t, draw(t, p))
	for _, want := range painted {
		if !slices.ContainsFunc(doc.Texts, func(s svgText) bool {
			return s.Plain == want.Plain && s.Underlined == want.Underlined && math.Abs(s.X-want.X) < 1
		}) {
			t.Errorf("%+v is missing", want)
		}
	}
	if len(doc.Texts) != len(painted) {
		t.Errorf("%d lines, want %d", len(doc.Texts), len(painted))
	}
}
