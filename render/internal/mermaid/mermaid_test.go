package mermaid

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

func TestTextStaysText(t *testing.T) {
	entity := regexp.MustCompile(`#\d+;`)
	for _, atom := range append([]string{"$$x$$", `\n`, "fa:fa-car", "%%{init}%%", "`a`", "*b*", "#35;", "direction LR"}, picturetest.Awkward...) {
		escaped := escape(atom)
		bare := strings.ReplaceAll(escaped, "<i></i>", "")
		if strings.ContainsAny(entity.ReplaceAllString(bare, ""), "\"<>&#;`*_$\\%|[]{}:") || strings.Contains(bare, "direction ") {
			t.Errorf("%s is written %s, which has a sign of Mermaid's", atom, escaped)
		}
		read := func(s string) string { return html.UnescapeString(entity.ReplaceAllString(s, "&$0")) }
		if got := strings.ReplaceAll(read(bare), "\u00a0", " "); got != atom {
			t.Errorf("%s reads back as %s", atom, got)
		}
		if regexp.MustCompile(`\$\$|\\n|fa:fa`).MatchString(read(escaped)) {
			t.Errorf("%s is written %s, which Mermaid would interpret", atom, escaped)
		}
	}
}

func TestAChartThatMermaidWouldRejectIsRefused(t *testing.T) {
	for size, fits := range map[int]bool{maxEdges + 1: true, maxEdges + 2: false} {
		var b strings.Builder
		if err := Write(t.Context(), &b, picturetest.Chain(size)); (err == nil) != fits || (b.Len() > 0) != fits {
			t.Errorf("%d nodes gave %d bytes and the error %v", size, b.Len(), err)
		}
	}
}
