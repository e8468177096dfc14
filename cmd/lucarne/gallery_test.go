package main

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

var updateGallery = flag.Bool("update", false, "draw the gallery of docs/diagrams.md again")

// TestGallery holds each image of docs/diagrams.md against the command that the page gives for it.
func TestGallery(t *testing.T) {
	docs := filepath.Join(repository, "docs")
	p := pages(t)[filepath.Join(docs, "diagrams.md")]
	folder, drawn := readersFolder(t, p.files), 0
	for _, s := range p.commands {
		args, _ := s.parse()
		if len(args) == 0 || !slices.Contains(p.links, "images/"+args[len(args)-1]) {
			continue
		}
		name := args[len(args)-1]
		cmd := exec.CommandContext(t.Context(), "lucarne", args...)
		cmd.Dir = folder
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", s.line, err, output)
		}
		got, err := os.ReadFile(filepath.Join(folder, name))
		if path := filepath.Join(docs, "images", name); err == nil && *updateGallery {
			err = os.WriteFile(path, got, 0o600)
		} else if want, _ := os.ReadFile(path); !bytes.Equal(got, bytes.ReplaceAll(want, []byte("\r\n"), []byte("\n"))) {
			t.Errorf("%s is out of date: run go test ./cmd/lucarne -run Gallery -update", name)
		}
		if drawn++; err != nil {
			t.Error(err)
		}
	}
	if drawn < 4 {
		t.Errorf("the gallery has %d pictures with their commands", drawn)
	}
}
