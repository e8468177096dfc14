package reference

import (
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

var update = flag.Bool("update", false, "rewrite docs/builtins.md")

func TestPageIsCurrent(t *testing.T) {
	const path = "../../../../docs/builtins.md"
	want, err := Page(t.Context())
	if err == nil && *update {
		err = os.WriteFile(path, []byte(want), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Error("docs/builtins.md is stale; run go test ./cmd/lucarne/internal/reference -update")
	}
}

func TestEveryEntryIsFoundOnceAndItsExampleRuns(t *testing.T) {
	for _, b := range All() {
		// A predicate and a function may share their name, as random/1 does.
		found := slices.DeleteFunc(Find(Indicator(b)), func(c engine.Builtin) bool { return isFunction(c) != isFunction(b) })
		if len(found) != 1 {
			t.Errorf("%s has %d entries", Indicator(b), len(found))
		}
		if b.Topic == "Functions" {
			continue
		}
		if b.Doc == "" || b.Example == "" {
			t.Errorf("%s lacks a description or an example", Indicator(b))
		} else if _, err := solve(t.Context(), b); err != nil {
			t.Errorf("%s: %v", Indicator(b), err)
		}
	}
}
