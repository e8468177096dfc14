package session

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A proof is the claims of an inquiry as a hierarchy, as far as they were looked at.
type proof struct {
	top, current semantics.Claim
	folds        folds[semantics.Claim]
	premises     map[semantics.Claim][]semantics.Claim
	places       map[semantics.Claim]place
	path         map[semantics.Claim]bool // above the current claim
}

type place struct {
	under semantics.Claim
	index int
}

func (p *proof) parent(c semantics.Claim) (semantics.Claim, int, bool) {
	at, ok := p.places[c]
	return at.under, at.index, ok
}

// followed skips nothing: a proof is only as deep as it was unfolded.
func (p *proof) followed(c semantics.Claim) (semantics.Claim, int) { return c, 0 }

func (p *proof) children(c semantics.Claim) int {
	if _, known := p.premises[c]; !known {
		p.premises[c] = c.Premises()
		for i, premise := range p.premises[c] {
			p.places[premise] = place{c, i}
		}
	}
	return len(p.premises[c])
}

func (p *proof) child(c semantics.Claim, i int) semantics.Claim { return p.premises[c][i] }

func (p *proof) unfolded(c semantics.Claim) bool { return p.path[c] }

// reveal puts the cursor on a claim, and reports whether it is under the top.
func (p *proof) reveal(c semantics.Claim) bool {
	path := p.top.PathTo(c)
	for _, above := range path {
		p.children(above)
		delete(p.folds.chosen, above)
		p.path[above], p.folds.cursor, p.folds.line = true, above, -1
	}
	return path != nil
}

// followProof shows the proof around the question, or around the finding.
func (q *Inquiry) followProof() {
	q.proof, q.parts = nil, nil
	current := q.diagnosis.Asking()
	if !current.Valid() {
		current = q.diagnosis.Focus()
	}
	if !current.Valid() {
		return
	}
	p := &proof{top: q.diagnosis.Top(), premises: map[semantics.Claim][]semantics.Claim{}, places: map[semantics.Claim]place{}, path: map[semantics.Claim]bool{}}
	p.folds = folds[semantics.Claim]{tree: p, chosen: map[semantics.Claim]bool{}}
	if !p.reveal(current) {
		p.top = current
		p.reveal(current)
	}
	q.proof, p.current = p, p.folds.cursor
}

// Window gives at most height rows of the proof. Room gives the characters that a row has at a level.
func (q *Inquiry) Window(height int, room func(level int) int) []Twig {
	if q.proof == nil {
		return nil
	}
	return q.proof.folds.window(height, func(c semantics.Claim, level int) Twig {
		const markWidth = 8
		twig := Twig{Text: Note{Words: c.Label(max(markWidth, room(level)-markWidth))}, Current: c == q.proof.current}
		switch c.Reply() {
		case semantics.Right:
			twig.Result = Note{words.New("%s right", words.SuccessMark), Good}
		case semantics.Wrong:
			twig.Result = Note{words.New("%s wrong", words.FailureMark), Bad}
		case semantics.DontKnow:
			twig.Result = Note{words.New("unknown"), Caution}
		default:
		}
		return twig
	})
}

func (q *Inquiry) walk(move func(*folds[semantics.Claim])) {
	if q.parts = nil; q.proof != nil {
		move(&q.proof.folds)
	}
}

// Move takes the cursor down the proof by some rows.
func (q *Inquiry) Move(rows int) { q.walk(func(f *folds[semantics.Claim]) { f.move(rows) }) }

// MoveToParent takes it up one level.
func (q *Inquiry) MoveToParent() { q.walk((*folds[semantics.Claim]).moveToParent) }

// Fold shows or hides what is under it.
func (q *Inquiry) Fold() { q.walk((*folds[semantics.Claim]).fold) }

// Point puts it on a row of the last window.
func (q *Inquiry) Point(line int) { q.walk(func(f *folds[semantics.Claim]) { f.point(line) }) }

// MovePart points at a later or an earlier part of the answer under the cursor. It starts from either end.
func (q *Inquiry) MovePart(by int) Note {
	if q.parts == nil && q.proof != nil {
		q.parts, q.part = q.proof.folds.cursor.Parts(), -max(0, by)
	}
	if q.parts == nil {
		return news(words.New("This row has no answer with parts to point at."))
	}
	q.part = ((q.part+by)%len(q.parts) + len(q.parts)) % len(q.parts)
	return Note{}
}

// DropPart stops pointing at a part, and reports whether one was.
func (q *Inquiry) DropPart() bool {
	pointing := q.parts != nil
	q.parts = nil
	return pointing
}

// Part shows the part pointed at, and says where it comes from. It says nothing if there is none.
func (q *Inquiry) Part() words.Message {
	if q.parts == nil {
		return words.Message{}
	}
	part := q.parts[q.part]
	origin := words.New("That part is written in the query.")
	if step, _ := part.Origin(); step.Valid() {
		origin = words.New("That part was put there by %s.", words.Term(step.Edge(longestTerm/4).Goal))
		if c, ok := step.Clause(); ok {
			origin = words.New("That part was put there by %s, for the call %s.", clauseOf(c.Number, c.Predicate), words.Term(step.Edge(longestTerm/4).Goal))
		}
	}
	return words.Lines(words.New("%s", words.Formula{Unicode: part.Marked("«", "»"), ASCII: part.Marked(">>", "<<")}), origin)
}

// Consider asks next about the row under the cursor or, if a part is pointed at, about the call that bound it.
func (q *Inquiry) Consider(ctx context.Context) Note {
	if q.proof == nil {
		return Note{}
	}
	claim := q.proof.folds.cursor
	if q.parts != nil {
		_, origin := q.parts[q.part].Origin()
		if !origin.Valid() {
			return news(words.New("No call of this proof has bound that part."))
		}
		if claim, q.parts = origin, nil; q.proof.reveal(origin) {
			claim = q.proof.folds.cursor
		}
	}
	if claim.Reply() != "" {
		return news(words.New("That has had its reply."))
	}
	claim.Consider()
	return q.Resume(ctx)
}
