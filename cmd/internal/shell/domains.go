package shell

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
)

// domains gives the pane of finite domains. A value that is gone says why at a click.
func (c *call) domains(tables []session.Table) Block {
	pane := c.section(words.New("Domains"))
	pane.Value = "domains"
	for _, t := range tables {
		table := element("table", nil)
		if t.Grid != "" {
			table.Parts = append(table.Parts, element("caption", c.say(term(t.Grid))))
		}
		for _, r := range t.Rows[:min(len(t.Rows), mostRows)] {
			table.Parts = append(table.Parts, c.domainRow(r, t.Grid != ""))
		}
		pane.Parts = append(pane.Parts, table)
	}
	return pane
}

func (c *call) domainRow(r session.TableRow, inGrid bool) Block {
	row := element("tr", nil)
	if name := term(r.Label); r.Alias != "" {
		row.Parts = append(row.Parts, element("th", c.say(words.New("%s (%s)", name, words.Term(r.Alias)))))
	} else if !inGrid {
		row.Parts = append(row.Parts, element("th", c.say(name)))
	}
	if len(r.Cells) == 0 {
		text := element("td", c.say(r.Text.Words)).toned(r.Text.Tone)
		text.Value = "intervals"
		row.Parts = append(row.Parts, text)
	}
	for _, cell := range r.Cells {
		td := element("td", c.say(words.Verbatim(cell.Text)))
		switch td.Value = string(cell.State); cell.State {
		case session.Emptied:
			td.Text = c.say(words.Verbatim(words.FailureMark))
		case session.Removed, session.Absent:
			why := c.button(words.Verbatim(words.Struck(cell.Text)), "", Action{Do: "removal", Text: r.Label + " " + cell.Text})
			td.Text, td.Parts = nil, []Block{why}
		default:
		}
		row.Parts = append(row.Parts, td)
	}
	return row
}
