package session

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// An Inquiry is the dialogue that finds a faulty clause: a question or the finding, and beside it the
// proof, in which the user may pick the next question or point at a part of a term. Each reply
// has a budget of its own, and returns a note only if it could not be taken.
type Inquiry struct {
	diagnosis *semantics.Diagnosis
	question  *semantics.Question
	proof     *proof
	parts     []semantics.Part // of the row pointed at, once the user has turned to them
	part      int
}

// NewInquiry runs a query up to the first question. If answer is positive, the user has said
// that the answer with that number is wrong. Its errors are those of [semantics.Diagnose].
func NewInquiry(ctx context.Context, p *engine.Program, query string, o semantics.Oracle, answer int) (*Inquiry, Note, error) {
	d, err := semantics.Diagnose(budget.With(ctx, budget.ForCommand()), p, query, o)
	if err != nil {
		return nil, Note{}, err
	}
	q := &Inquiry{diagnosis: d}
	note := q.Resume(ctx)
	if q.question != nil && q.question.Kind == "sound" && answer > 0 && answer <= len(q.question.Answers) {
		d.Asking().Premises()[answer-1].Consider()
		note = q.Resume(ctx)
	}
	return q, note, nil
}

// Resume goes on to the next question. A shell calls it only when there is neither a question nor a finding.
func (q *Inquiry) Resume(ctx context.Context) Note {
	var err error
	q.question, err = q.diagnosis.Next(budget.With(ctx, budget.ForCommand()))
	q.followProof()
	if err != nil {
		return Note{words.New("The search for the next question was stopped. It can go on."), Caution}
	}
	return Note{}
}

// after goes on from a reply, unless it was refused.
func (q *Inquiry) after(ctx context.Context, refusal error) Note {
	if d, ok := errors.AsType[engine.Diagnostic](refusal); ok {
		return Note{words.New("Cannot read that at column %d: %s", d.Column, d.Words), Bad}
	}
	if refusal != nil {
		return Note{words.New("That reply does not fit: %s.", refusal), Bad}
	}
	return q.Resume(ctx)
}

// Query returns the query that is looked into.
func (q *Inquiry) Query() string { return q.diagnosis.Query() }

// Question returns the open question, or nil.
func (q *Inquiry) Question() *semantics.Question { return q.question }

// Finding returns the conclusion, or nil while there is a question.
func (q *Inquiry) Finding() *semantics.Finding {
	if q.question != nil {
		return nil
	}
	return q.diagnosis.Finding()
}

// Reply answers the question.
func (q *Inquiry) Reply(ctx context.Context, r semantics.Reply) Note {
	return q.after(ctx, q.diagnosis.Reply(r))
}

// Reject says that the question's answer with a number is wrong.
func (q *Inquiry) Reject(ctx context.Context, number int) Note {
	return q.after(ctx, q.diagnosis.Reject(number))
}

// Miss says that an answer is missing: see [semantics.Diagnosis.Miss].
func (q *Inquiry) Miss(ctx context.Context, answer string) Note {
	return q.after(ctx, q.diagnosis.Miss(ctx, answer))
}

// Undo takes back the last reply.
func (q *Inquiry) Undo(ctx context.Context) Note {
	if !q.diagnosis.Undo() {
		return news(words.New("There is no reply to take back."))
	}
	return q.Resume(ctx)
}

// Page gives the question or the finding, with its title.
func (q *Inquiry) Page() (title, text words.Message) {
	replies := 0
	exchanges := q.diagnosis.Exchanges()
	for _, e := range exchanges {
		if !e.Automatic {
			replies++
		}
	}
	switch {
	case q.question != nil:
		return words.New("Question %d", replies+1), render.QuestionWords(*q.question)
	case q.Finding() != nil:
		return words.New("Finding"), render.FindingWords(*q.Finding(), exchanges)
	}
	return words.New("Question %d", replies+1), words.Message{}
}

// Step returns the node at which a tracer should open: that which bound the part pointed at, that of
// the row if the user has moved, or else that of the finding. It is zero if there is none.
func (q *Inquiry) Step() engine.Node {
	switch {
	case q.parts != nil:
		step, _ := q.parts[q.part].Origin()
		return step
	case q.Finding() != nil && (q.proof == nil || q.proof.folds.cursor == q.proof.current):
		return q.Finding().Node
	case q.proof != nil:
		return q.proof.folds.cursor.Node()
	}
	return engine.Node{}
}

// Position returns where an editor should open.
func (q *Inquiry) Position() engine.Position {
	if f := q.Finding(); f != nil && f.Position.Line > 0 && f.Node == q.Step() {
		return f.Position
	}
	if step := q.Step(); step.Valid() {
		if c, ok := step.Clause(); ok {
			return c.Start
		}
		return step.GoalPosition()
	}
	return engine.Position{}
}

var replies = words.NewVocabulary(words.Spellings("yes"), words.Spellings("no"), words.Spellings("unknown"),
	words.Spellings("trust"), words.Spellings("missing"), words.Spellings("undo"))

// ReplyInWriting takes a reply that was typed as a line: yes, no, ?, trust or undo, which may be cut
// to their first letter; the number of a wrong answer; or missing and an answer. Any language will do.
func ReplyInWriting(ctx context.Context, d *semantics.Diagnosis, line string) error {
	word, rest, _ := strings.Cut(line, " ")
	switch word = replies.English(strings.ToLower(strings.TrimSuffix(word, "."))); word {
	case "y", "yes":
		return d.Reply(semantics.Right)
	case "n", "no":
		return d.Reply(semantics.Wrong)
	case "?", "d", "don't", "unknown":
		return d.Reply(semantics.DontKnow)
	case "t", "trust":
		return d.Reply(semantics.Trusted)
	case "m", "missing":
		return d.Miss(ctx, rest)
	case "u", "undo":
		if !d.Undo() {
			return words.Errorf("there is no reply to take back")
		}
		return nil
	}
	if number, err := strconv.Atoi(word); err == nil {
		return d.Reject(number)
	}
	return words.Errorf("reply `yes`, `no`, `?`, `trust` or `undo`, the number of a wrong answer, or `missing` and an answer")
}
