package render

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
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
	case FormatText:
		return whyText(ctx, w, x, o)
	case FormatJSON:
		return whyJSON(ctx, w, x, o)
	}
	return unwritable("an explanation", f)
}

// WhyWords gives the text of [Why] as one message, for a shell that sets it. In a fragment, a line
// that is struck out is [words.Struck], and one that was inserted or moved is [words.Code].
func WhyWords(ctx context.Context, x semantics.Explanation, o Options) (words.Message, error) {
	page := why.Page{Printer: o.Printer(), MarkEdits: true}
	page.Explanation(x)
	proof, err := firstProof(ctx, x, o, &page)
	page.Say(words.Verbatim(words.Block(strings.TrimSuffix(proof, "\n"))))
	page.Cuts(x.Cuts)
	return page.Words(), err
}

// CauseWords gives only what points at a mistake, and no repair: the dead ends of a failure,
// or the cycle and the failure slice of a loop. It names no node.
func CauseWords(x semantics.Explanation, o Options) words.Message {
	page := why.Page{Printer: o.Printer()}
	page.Cause(x)
	return page.Words()
}

// firstProof draws the proof of the first answer, if there is one, and puts its heading on the page.
func firstProof(ctx context.Context, x semantics.Explanation, o Options, page *why.Page) (string, error) {
	if !x.First.Valid() {
		return "", nil
	}
	if x.Proved > 1 {
		page.Say(words.New("The proof of answer %d:", x.Proved))
	} else {
		page.Say(words.New("The proof of the first answer:"))
	}
	var b strings.Builder
	err := Proof(ctx, &b, x.First, FormatText, o)
	return b.String(), err
}

// whyColumns is where sentences wrap. Prolog text never does.
const whyColumns = 76

func whyText(ctx context.Context, w io.Writer, x semantics.Explanation, o Options) error {
	printer := o.Printer()
	printer.Width = cmp.Or(printer.Width, whyColumns)
	page, cuts := why.Page{Printer: printer}, why.Page{Printer: printer}
	page.Explanation(x)
	cuts.Cuts(x.Cuts)
	proof, err := firstProof(ctx, x, o, &page)
	if err != nil {
		return err
	}
	wrapped := func(p why.Page) string {
		var b strings.Builder
		for _, line := range printer.Wrap(p.Words()) {
			b.WriteString(printer.Term(words.Term(text.Line(line.String()))) + "\n")
		}
		return b.String()
	}
	sections := slices.DeleteFunc([]string{wrapped(page), proof, wrapped(cuts)}, func(s string) bool { return s == "" })
	_, err = io.WriteString(w, strings.Join(sections, "\n"))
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
		if err := Proof(ctx, &proof, x.First, FormatJSON, o); err != nil {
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
