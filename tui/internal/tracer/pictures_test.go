package tracer

import (
	"path/filepath"
	"testing"
)

// TestPictures keeps the README's pictures true. To make them again:
//
//	go test ./tui/internal/tracer -run Pictures -update
func TestPictures(t *testing.T) {
	images := filepath.Join("..", "..", "..", "docs", "images")

	d := example(t, "family")
	d.Resize(100, 27)
	d.Press("n n right right right right right")
	d.GoldenFile(filepath.Join(images, "tracer.svg"), d.Export(".screen.svg"))

	d = example(t, "cut")
	d.Press("end")
	d.GoldenFile(filepath.Join(images, "tree.svg"), d.Export(".svg"))
}
