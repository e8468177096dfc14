// Package comparison shows one query run by two sides. A [View] becomes text,
// JSON, or a picture of the two trees side by side.
package comparison

import (
	"context"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A View is a comparison, with how the tree of each side is shown.
type View struct {
	semantics.Comparison
	Trees [2]sld.View
	Words words.Printer
}

// write prints a message as a line, after an indent or an empty line.
func (v View) write(b *strings.Builder, before string, m words.Message) {
	b.WriteString(before + text.Plain(v.Words.Text(m)) + "\n")
}

// WriteSummary writes each side's verdict and answers, and the explanation.
func (v View) WriteSummary(ctx context.Context, w io.Writer) error {
	var b strings.Builder
	meter := picture.NewMeter(ctx)
	for _, course := range v.Courses {
		v.write(&b, "", words.New("%s: %s", course.NameWords, course.BriefWords()))
		for _, n := range course.Answers {
			answer := n.Answer().String()
			if err := meter.Printed(len(answer)); err != nil {
				return err
			}
			v.write(&b, "  ", words.New("step %d: %s", n.Number(), words.Term(answer)))
		}
		v.write(&b, "  ", course.SummaryWords)
	}
	v.write(&b, "\n", words.Lines(v.ExplanationWords()...))
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteText writes the summary, then one tree after the other, each once it is dressed.
func (v View) WriteText(ctx context.Context, w io.Writer, dress func(*picture.Picture)) error {
	var b strings.Builder
	if !v.Trees[0].Style.Blank { // the summary is the answer to the exercise
		if err := v.WriteSummary(ctx, &b); err != nil {
			return err
		}
	}
	for i, course := range v.Courses {
		v.write(&b, "\n", words.New("The tree of %s:", course.NameWords))
		p, err := v.tree(i).Picture(ctx)
		if err != nil {
			return err
		}
		dress(p)
		if err := outline.Write(ctx, &b, p); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// tree views a side as far as it was compared, and keeps the node at which they part.
func (v View) tree(side int) sld.View {
	course, view := v.Courses[side], v.Trees[side]
	events := course.Trace.Len()
	if course.Ending == semantics.More {
		events = course.Last + 1
	}
	if view.Until <= 0 || view.Until > events {
		view.Until = events
	}
	if v.Parting != nil {
		view.Keep = v.Parting.Nodes[side : side+1]
	}
	return view
}
