// Package comparison prints the result of the compare command, with [Text] or [JSON].
package comparison

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Text prints each side's verdict and answers, the explanation, and the first
// maxNodes nodes (0: all) of each tree.
func Text(ctx context.Context, w io.Writer, c semantics.Comparison, maxNodes int, ascii bool) error {
	var b strings.Builder
	line := func(format string, args ...any) {
		text := render.Plain(fmt.Sprintf(format, args...))
		if ascii {
			text = strings.ReplaceAll(text, "…", "...")
		}
		b.WriteString(text + "\n")
	}
	for _, course := range c.Courses {
		line("%s: %s", course.Name, course.Brief())
		for _, n := range course.Answers {
			line("  step %d: %s", n.Number(), n.Answer())
		}
		line("  %s", course.Summary)
	}
	line("")
	for _, sentence := range c.Explanation() {
		line("%s", sentence)
	}
	for _, course := range c.Courses {
		until, abridged := firstNodes(course, maxNodes)
		line("")
		if abridged {
			line("The tree of %s, as far as --max-nodes %d allows:", course.Name, maxNodes)
		} else {
			line("The tree of %s:", course.Name)
		}
		if err := render.Tree(ctx, &b, course.Trace, "text", render.Options{ASCII: ascii, Until: until}); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// firstNodes returns how many events make at most maxNodes nodes, and whether
// later ones make more.
func firstNodes(course semantics.Course, maxNodes int) (events int, abridged bool) {
	events = course.Trace.Len()
	if course.Ending == semantics.More {
		events = course.Last + 1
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
