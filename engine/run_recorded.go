package engine

import (
	"context"
	"io"
)

// A recording is how a [Run] follows a strategy that needs the tree.
type recording struct {
	trace   *Trace
	output  io.Writer
	given   int // answers
	written int // bytes of output
}

func (p *Program) runRecorded(query posed, o RunOptions) (*Run, error) {
	t, err := p.record(query, TraceOptions{Strategy: o.Strategy})
	if err != nil {
		return nil, err
	}
	return &Run{m: t.tree.M, query: t.query, outcome: Unfinished, recording: &recording{trace: t, output: o.Output}}, nil
}

func (r *Run) nextRecorded(ctx context.Context) (Answer, bool) {
	rec, t := r.recording, r.recording.trace
	for len(t.tree.Answers) == rec.given {
		grew := t.Grow(ctx)
		if output := t.tree.Output(t.Len() - 1); len(output) > rec.written && rec.output != nil {
			if _, err := io.WriteString(rec.output, output[rec.written:]); err != nil {
				t.stop()
			}
			rec.written = len(output)
		}
		if !grew {
			if r.outcome, r.exception = t.Outcome(), t.Exception(); r.outcome == Exhausted && t.tree.Partial() {
				r.outcome = Floundered
			}
			return Answer{}, false
		}
	}
	rec.given++
	t.tree.MoveTo(t.tree.Answers[rec.given-1])
	return r.answer()
}
