package table

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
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
func (c *call) text(goal term.Term) string {
	return printer.Printer{DB: c.m.DB, Name: printer.NewNames(nil).Name, Width: remarkWidth}.Term(goal)
}

// title names the table, whatever values the call's variables have by now.
func (c *call) title() string { return "the table of " + c.name }

func (c *call) remarkRound() {
	switch {
	case !c.m.Remarking():
	case c.round > 1:
		c.m.Remark = fmt.Sprintf("A table grew after a call had run out of its answers, so round %d fills %s further, from the same clauses.", c.round, c.title())
	case c.table.drained || len(c.table.answers) > 0:
		c.m.Remark = fmt.Sprintf("In this new round, a subsidiary search fills %s further.", c.title())
	default:
		c.m.Remark = fmt.Sprintf("%s has no table yet. A subsidiary search on its clauses begins to fill one.", c.name)
	}
}

// verdict says what add is about to do with the solution just found.
func (c *call) verdict() string {
	switch _, isNew, err := c.examine(); {
	case err != nil:
		return ""
	case isNew:
		return fmt.Sprintf("%s is added to %s, as answer %d.", c.text(c.solved.goal), c.title(), len(c.table.answers)+1)
	}
	return fmt.Sprintf("%s is already in %s.", c.text(c.solved.goal), c.title())
}

// preamble says in what state the call finds its table.
func (c *call) preamble(why occasion) string {
	switch {
	case why == resumed:
		return ""
	case why == completed:
		return fmt.Sprintf("No call has missed an answer in this round, so %s is complete. ", c.title())
	case why == postponed:
		return fmt.Sprintf("The round is over, but %s stays incomplete: it depends on a table still being filled. ", c.title())
	case c.table.status == complete:
		return fmt.Sprintf("No clause is tried, as %s is complete. ", c.title())
	}
	return fmt.Sprintf("No clause is tried, as %s is already being filled. ", c.title())
}

func (c *call) remarkAnswer(why occasion, number int) {
	if !c.m.Remarking() {
		return
	}
	extent := " so far"
	if c.table.status == complete {
		extent = ""
	}
	c.m.Remark = fmt.Sprintf("%sThe call consumes %s from the table (answer %d of %d%s).",
		c.preamble(why), c.text(c.goal), number, len(c.table.answers), extent)
}

func (c *call) remarkEnd(why occasion) {
	if !c.m.Remarking() {
		return
	}
	lack := "no answer"
	if why == resumed {
		lack = "no other answer"
	}
	if c.table.status == complete {
		c.m.Remark = fmt.Sprintf("%sThe table has %s for this call, which fails.", c.preamble(why), lack)
	} else {
		c.m.Remark = fmt.Sprintf("%sThe table has %s for this call so far, so it fails in this round.", c.preamble(why), lack)
	}
}
