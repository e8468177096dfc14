package scene

import (
	"context"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A Repertoire reports the characters that a writer's fonts can show.
type Repertoire func(rune) bool

// Spell replaces each character of s that has no glyph by its number, as <U+732B>.
func (has Repertoire) Spell(s string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(text.Line(s)) {
		if has(r) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "<U+%04X>", r)
		}
	}
	return b.String()
}

// Arrange lays p out with room for the characters that are spelled by number.
// It rewrites the text of the nodes that have such characters.
func (has Repertoire) Arrange(ctx context.Context, p *picture.Picture) (*layout.Drawing, error) {
	d, err := layout.Lay(ctx, p)
	if err != nil {
		return nil, err
	}
	changed := false
	for _, n := range d.Nodes {
		for _, t := range []picture.Text{n.Node.Label, n.Node.Constraints, n.Node.Note, n.Node.Edge.Detail} {
			for i, span := range t {
				if strings.ContainsFunc(span.Text, func(r rune) bool { return !has(r) }) {
					t[i].Text, changed = has.Spell(span.Text), true
				}
			}
		}
	}
	if changed {
		return layout.Lay(ctx, p)
	}
	return d, nil
}
