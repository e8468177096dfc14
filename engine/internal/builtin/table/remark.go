package table

import (
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An occasion is why a call turns to the answers of its table.
type occasion uint8

const (
	found     occasion = iota // the table was there
	completed                 // the call has just completed it
	postponed                 // the call has made a round, and an older table leads
	resumed                   // the call has had an answer, and is asked for another
)

const remarkWidth = 60

// text writes a goal with its variables named _A, _B, ..., so that variants read alike.
func (c *call) text(goal term.Term) words.Term {
	return words.Term(printer.Printer{DB: c.m.DB, Name: printer.NewNames(nil).Name, Width: remarkWidth}.Term(goal))
}

func (c *call) remarkRound() {
	switch {
	case !c.m.Remarking():
	case c.round > 1:
		c.m.Remark = words.New("A table grew after a call had run out of its answers, so round %d fills the table of %s further, from the same clauses.", c.round, c.name)
	case c.table.drained || len(c.table.answers) > 0:
		c.m.Remark = words.New("In this new round, a subsidiary search fills the table of %s further.", c.name)
	default:
		c.m.Remark = words.New("%s has no table yet. A subsidiary search on its clauses begins to fill one.", c.name)
	}
}

// verdict says what add is about to do with the solution just found.
func (c *call) verdict() words.Message {
	switch _, isNew, err := c.examine(); {
	case err != nil:
		return words.Message{}
	case isNew:
		if _, old, _ := c.rival(); old != nil && c.improvement(old) == nil {
			return words.New("%s does not improve on the answer that the table of %s has.", c.text(c.solved.goal), c.name)
		} else if old != nil {
			return words.New("%s improves on an answer in the table of %s, which is replaced.", c.text(c.solved.goal), c.name)
		}
		return words.New("%s is added to the table of %s, as answer %d.", c.text(c.solved.goal), c.name, len(c.table.answers)+1)
	}
	return words.New("%s is already in the table of %s.", c.text(c.solved.goal), c.name)
}

// preamble says in what state the call finds its table.
func (c *call) preamble(why occasion) words.Message {
	switch {
	case why == resumed:
		return words.Message{}
	case why == completed:
		return words.New("No call has missed an answer in this round, so the table of %s is complete.", c.name)
	case why == postponed:
		return words.New("The round is over, but the table of %s stays incomplete: it depends on a table still being filled.", c.name)
	case c.table.status == complete:
		return words.New("No clause is tried, as the table of %s is complete.", c.name)
	}
	return words.New("No clause is tried, as the table of %s is already being filled.", c.name)
}

func (c *call) remarkAnswer(why occasion, number int) {
	if !c.m.Remarking() {
		return
	}
	goal, count := c.text(c.goal), len(c.table.answers)
	consumed := words.New("The call consumes %s from the table (answer %d of %d so far).", goal, number, count)
	if c.table.status == complete {
		consumed = words.New("The call consumes %s from the table (answer %d of %d).", goal, number, count)
	}
	c.m.Remark = words.Sentences(c.preamble(why), consumed)
}

func (c *call) remarkEnd(why occasion) {
	var end words.Message
	switch done := c.table.status == complete; {
	case !c.m.Remarking():
		return
	case done && why == resumed:
		end = words.New("The table has no other answer for this call, which fails.")
	case done:
		end = words.New("The table has no answer for this call, which fails.")
	case why == resumed:
		end = words.New("The table has no other answer for this call so far, so it fails in this round.")
	default:
		end = words.New("The table has no answer for this call so far, so it fails in this round.")
	}
	c.m.Remark = words.Sentences(c.preamble(why), end)
}
