package shell

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
)

// How much of something huge a reply holds.
const (
	mostRows   = 200
	twigsShown = 60
)

func (c *call) say(m words.Message) Text { return c.printer.Spans(m) }

func (c *call) options() render.Options { return render.Options{Words: c.printer} }

func term(text string) words.Message { return words.Verbatim(words.Term(text)) }

func (c *call) note(n session.Note) Block {
	return Block{Kind: paragraphKind, Text: c.say(n.Words), Tone: n.Tone}
}

func (c *call) paragraph(m words.Message) Block { return c.note(session.Note{Words: m}) }

func (c *call) aside(m words.Message) Block {
	return c.note(session.Note{Words: m, Tone: session.Faint})
}

func code(text string) Block { return Block{Kind: codeKind, Value: text} }

func (c *call) button(label words.Message, key string, a Action) Block {
	return Block{Kind: buttonKind, Text: c.say(label), Key: key, Act: &a}
}

func (c *call) field(label words.Message, value string, submit words.Message, a Action) Block {
	return Block{Kind: fieldKind, Label: c.say(label), Value: value, Text: c.say(submit), Act: &a}
}

func (c *call) choice(label, text words.Message, a Action) Block {
	return Block{Kind: rowKind, Label: c.say(label), Text: c.say(text), Act: &a}
}

func (b Block) chosen(on bool) Block {
	b.On = &on
	return b
}

func (b Block) toned(t session.Tone) Block {
	b.Tone = t
	return b
}

func bar(parts ...Block) Block { return Block{Kind: groupKind, Name: "bar", Parts: parts} }

func columns(parts ...Block) Block { return Block{Kind: groupKind, Name: "columns", Parts: parts} }

func (c *call) section(title words.Message, parts ...Block) Block {
	return Block{Kind: groupKind, Name: "section", Text: c.say(title), Parts: parts}
}

func element(name string, text Text, parts ...Block) Block {
	return Block{Kind: elementKind, Name: name, Text: text, Parts: parts}
}

func (c *call) row(r session.Row) Block {
	return Block{Kind: rowKind, Label: c.say(r.Label.Words), Text: c.say(r.Text.Words), Tone: r.Text.Tone, Level: r.Indent}
}

// rows gives the part of a list around its focus. If act is not nil, it says what a click on a row does.
func (c *call) rows(list session.List, act func(int, session.Row) *Action) (rows []Block) {
	from := max(0, min(list.Focus-mostRows/2, list.Len-mostRows))
	to := min(list.Len, from+mostRows)
	if from > 0 {
		rows = append(rows, c.aside(words.New("(and %d more)", from)))
	}
	for i := from; i < to; i++ {
		r := list.Row(i)
		row := c.row(r)
		if act != nil {
			row.Act = act(i, r)
		}
		rows = append(rows, row)
	}
	if to < list.Len {
		rows = append(rows, c.aside(words.New("(and %d more)", list.Len-to)))
	}
	return rows
}

// twigs gives a window of calls or of claims, whose rows are pointed at by the verb "point".
func (c *call) twigs(window func(int, func(int) int) []session.Twig) Block {
	list := Block{Kind: groupKind, Name: "twigs"}
	for i, t := range window(twigsShown, func(int) int { return 120 }) {
		mark := words.Sign("·")
		if t.Folded {
			mark = "▸"
		} else if t.Unfolded {
			mark = "▾"
		}
		row := c.choice(words.Verbatim(mark), t.Text.Words, Action{Do: "point", N: i}).chosen(t.Pointed).toned(t.Text.Tone)
		row.Level, row.Parts = t.Level, []Block{c.note(t.Result)}
		list.Parts = append(list.Parts, row)
	}
	return list
}
