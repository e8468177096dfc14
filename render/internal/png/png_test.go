package png

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

func encode(t *testing.T, p *picture.Picture) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := Write(t.Context(), &b, p); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestEveryMarkHasAGlyph(t *testing.T) {
	faces, err := loadFaces()
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range "□■✓✗✂∞⟨⟩↦←→↑↓⇐⇒⇔…·×÷¬∀∃∅∧∨∪≈≐≠≡≤≥⊂⊃−′″⚠₀₃₉⁰⁹⁺⁻ⁿⁱʲᵏˡᵐᵖʳᵢθωéж" {
		if !faces.has(r) {
			t.Errorf("%c has no glyph", r)
		}
	}
}

func TestACharacterWithoutAGlyphIsShownByItsNumber(t *testing.T) {
	if !bytes.Equal(encode(t, picturetest.Fan([]string{"猫(X)"})), encode(t, picturetest.Fan([]string{"<U+732B>(X)"}))) {
		t.Error("the images differ")
	}
}

func TestInkIsOnTheEdgesAndWithinTheBoxes(t *testing.T) {
	p := picturetest.Fan([]string{"père(é)", "WWWWWWWWWWWW", "X↦⟨a⟩"})
	image, err := png.Decode(bytes.NewReader(encode(t, p)))
	if err != nil {
		t.Fatal(err)
	}
	inked := func(r layout.Rect) bool {
		for y := int(r.Y * bestScale); y < int((r.Y+r.H)*bestScale); y++ {
			for x := int(r.X * bestScale); x < int((r.X+r.W)*bestScale); x++ {
				if _, green, _, _ := image.At(x, y).RGBA(); green < 0x8000 {
					return true
				}
			}
		}
		return false
	}
	for _, n := range layout.Arrange(p).Nodes[1:] {
		box := n.Box.Rect
		if !inked(layout.Rect{X: box.X + 4, Y: box.Y + 4, W: box.W - 8, H: box.H - 8}) || !inked(n.Label.Rect) {
			t.Errorf("%s lacks text", n.Node.Label)
		}
		if !inked(layout.Rect{X: n.Waist.X - 1, Y: n.Waist.Y - 1, W: 2, H: 2}) {
			t.Errorf("%s has no edge", n.Node.Label)
		}
		if inked(layout.Rect{X: box.X + box.W - 5, Y: box.Y + 2, W: 3, H: box.H - 4}) {
			t.Errorf("%s reaches its border", n.Node.Label)
		}
	}
}

func TestAnImageTooLargeToReadIsRefused(t *testing.T) {
	var b bytes.Buffer
	if err := Write(t.Context(), &b, picturetest.Chain(2000)); err == nil || !strings.Contains(err.Error(), "svg") || b.Len() > 0 {
		t.Errorf("error %v after %d bytes", err, b.Len())
	}
}
