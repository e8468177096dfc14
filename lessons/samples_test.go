package lessons_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
)

func TestEveryExampleFileIsASampleWithAQuery(t *testing.T) {
	var names []string
	for _, s := range lessons.Samples() {
		names = append(names, s.Source.Name)
		p, err := engine.Load(t.Context(), engine.Options{}, s.Source)
		if err != nil || len(p.Queries()) == 0 || !strings.Contains(s.Source.Text, s.Description) {
			t.Errorf("%s, described as %q, needs that as its first comment and a query (%v)", s.Source.Name, s.Description, err)
		}
	}
	files, err := os.ReadDir("examples")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if !slices.Contains(names, file.Name()) {
			t.Errorf("%s is missing from samples", file.Name())
		}
	}
}
