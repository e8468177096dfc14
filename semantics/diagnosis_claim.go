package semantics

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/diagnosis"
)

// A Claim is what the run says of one call: a node of the proof that a [Diagnosis] searches, and that
// a person may walk instead. Claims can be map keys. Only Valid may be called on the zero Claim.
type Claim struct {
	dialogue *diagnosis.Dialogue
	claim    *diagnosis.Claim
}

// Top returns the claim at the root of that proof. It is zero if the query does what it should.
func (d *Diagnosis) Top() Claim { return Claim{d.dialogue, d.dialogue.Top()} }

// Asking returns the claim of the open question, if there is one.
func (d *Diagnosis) Asking() Claim { return Claim{d.dialogue, d.dialogue.Asking()} }

// Focus returns the latest claim that was found false, if there is one. A finding is about its call.
func (d *Diagnosis) Focus() Claim { return Claim{d.dialogue, d.dialogue.Focus()} }

// Valid reports whether c is a claim.
func (c Claim) Valid() bool { return c.claim != nil }

// Label states the claim in one line, with terms of about a width.
func (c Claim) Label(width int) words.Message { return c.dialogue.Label(c.claim, width) }

// Reply returns what is known of the claim, or "".
func (c Claim) Reply() Reply { return Reply(c.dialogue.Status(c.claim)) }

// Node returns the step that gave the claim's answer, or else the node of its call.
func (c Claim) Node() engine.Node { return c.claim.Node() }

// Premises returns the claims about the calls of the program that it rests on.
func (c Claim) Premises() (premises []Claim) {
	for _, premise := range c.dialogue.Premises(c.claim) {
		premises = append(premises, Claim{c.dialogue, premise})
	}
	return premises
}

// PathTo returns the claims from c down to one that says what another does. It is nil if there is none.
func (c Claim) PathTo(other Claim) (path []Claim) {
	for _, claim := range c.dialogue.Path(c.claim, other.claim) {
		path = append(path, Claim{c.dialogue, claim})
	}
	return path
}

// Consider has [Diagnosis.Next] ask about the claim first, unless its reply is known.
func (c Claim) Consider() { c.dialogue.Consider(c.claim) }

// A Part is a subterm of the answer that a [Claim] states.
type Part struct {
	of   Claim
	path diagnosis.Part
}

// Parts lists the first few hundred in reading order. A claim that is not about one answer has none.
func (c Claim) Parts() (parts []Part) {
	for _, path := range c.dialogue.Parts(c.claim) {
		parts = append(parts, Part{c, path})
	}
	return parts
}

// Marked writes the whole answer, with the part between two marks.
func (p Part) Marked(before, after string) string {
	return p.of.dialogue.Marked(p.of.claim, p.path, before, after)
}

// Origin returns the step that put the part in its place, which is zero for a part of the query.
// It also returns the claim about the call whose clause made that step, if that has an answer here.
func (p Part) Origin() (engine.Node, Claim) {
	step, claim := p.of.dialogue.Origin(p.of.claim, p.path)
	return step, Claim{p.of.dialogue, claim}
}
