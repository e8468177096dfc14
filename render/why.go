package render

import (
	"bytes"
	"context"
	"encoding/json"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/render/internal/why"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Why writes an explanation as text or json, then the proof of its first answer within
// o.MaxNodes, and the colours of its cuts. A fragment is written as Prolog, with
// what is struck out in comments.
func Why(ctx context.Context, w io.Writer, x semantics.Explanation, f Format, o Options) error {
	switch f {
	case "text":
		return whyText(ctx, w, x, o)
	case "json":
		return whyJSON(ctx, w, x, o)
	}
	return unwritable("an explanation", f)
}

func whyText(ctx context.Context, w io.Writer, x semantics.Explanation, o Options) error {
	b := bytes.NewBufferString(why.Text(x))
	if x.First.Valid() {
		b.WriteString("\nThe proof of the first answer:\n\n")
		if err := Proof(ctx, b, x.First, "text", o); err != nil {
			return err
		}
	}
	if len(x.Cuts) > 0 {
		b.WriteByte('\n')
		if err := writeCuts(b, x.Cuts); err != nil {
			return err
		}
	}
	page := b.String()
	if o.ASCII {
		page = text.ASCII(page)
	}
	_, err := io.WriteString(w, page)
	return err
}

func whyJSON(ctx context.Context, w io.Writer, x semantics.Explanation, o Options) error {
	type cut struct {
		Predicate   string              `json:"predicate,omitempty"`
		Clause      int                 `json:"clause,omitempty"`
		Line        int                 `json:"line,omitempty"`
		Number      int                 `json:"number"`
		Colour      semantics.CutColour `json:"colour"`
		Reason      string              `json:"reason"`
		Loses       []string            `json:"loses,omitempty"`
		LetsThrough []string            `json:"letsThrough,omitempty"`
	}
	object := struct {
		semantics.Explanation
		Proof json.RawMessage `json:"proof,omitempty"`
		Cuts  []cut           `json:"cuts,omitempty"`
	}{Explanation: x}
	if x.First.Valid() {
		var proof bytes.Buffer
		if err := Proof(ctx, &proof, x.First, "json", o); err != nil {
			return err
		}
		object.Proof = proof.Bytes()
	}
	for _, c := range x.Cuts {
		item := cut{Number: c.Number, Colour: c.Colour, Reason: c.Reason, Loses: c.Loses, LetsThrough: c.LetsThrough}
		if c.Clause != nil {
			item.Predicate, item.Clause, item.Line = c.Clause.Predicate, c.Clause.Number, c.Clause.Start.Line
		}
		object.Cuts = append(object.Cuts, item)
	}
	return record.NewEncoder(w).Encode(object)
}
