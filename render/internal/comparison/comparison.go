// Package comparison shows one query run by two sides. A [View] becomes text,
// JSON, or a picture of the two trees side by side.
package comparison

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A View is a comparison with the first MaxNodes nodes (0: all) of each tree.
type View struct {
	semantics.Comparison
	MaxNodes int
	Until    [2]int // when positive, only so many events of a side count
	ASCII    bool
	Tree     func(t *engine.Trace, until int) sld.View // how each side is shown
}

func (v View) spell(s string) string {
	if v.ASCII {
		return text.ASCII(s)
	}
	return s
}

func (v View) line(b *strings.Builder, format string, args ...any) {
	b.WriteString(v.spell(text.Plain(fmt.Sprintf(format, args...))) + "\n")
}

// WriteSummary writes each side's verdict and answers, and the explanation.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	var b strings.Builder
	for _, course := range v.Courses {
		v.line(&b, "%s: %s", course.Name, course.Brief())
		for _, n := range course.Answers {
			v.line(&b, "  step %d: %s", n.Number(), n.Answer())
		}
		v.line(&b, "  %s", course.Summary)
	}
	b.WriteString("\n")
	for _, sentence := range v.Explanation() {
		v.line(&b, "%s", sentence)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteText writes the summary, then one tree after the other.
func (v View) WriteText(ctx context.Context, w io.Writer) error {
	var b strings.Builder
	if !v.Tree(v.Courses[0].Trace, 0).Style.Blank { // the summary is the answer to the exercise
		if err := v.WriteSummary(ctx, &b); err != nil {
			return err
		}
	}
	for i, course := range v.Courses {
		until, abridged := v.firstNodes(i)
		view := v.Tree(course.Trace, until)
		switch {
		case !abridged:
			v.line(&b, "\nThe tree of %s:", course.Name)
		case view.FlagAdvice:
			v.line(&b, "\nThe tree of %s, as far as --max-nodes %d allows:", course.Name, v.MaxNodes)
		default:
			v.line(&b, "\nThe tree of %s, as far as its first %s:", course.Name, text.Count(v.MaxNodes, "node"))
		}
		p, err := view.Picture(ctx)
		if err != nil {
			return err
		}
		if err := outline.Write(ctx, &b, p); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// firstNodes returns how many events make at most MaxNodes nodes of a side, and whether
// later ones make more.
func (v View) firstNodes(side int) (events int, abridged bool) {
	course, maxNodes := v.Courses[side], v.MaxNodes
	events = course.Trace.Len()
	if course.Ending == semantics.More {
		events = course.Last + 1
	}
	if v.Until[side] > 0 {
		events = min(events, v.Until[side])
	}
	for i, nodes := 0, 1; i < events && maxNodes > 0; i++ {
		if kind := course.Trace.At(i).Kind; kind == engine.Resolve || kind == engine.Enter {
			if nodes++; nodes > maxNodes {
				return i, true
			}
		}
	}
	return events, false
}
