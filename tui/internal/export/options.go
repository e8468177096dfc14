package export

import (
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// An option is one control of a figure. It either turns through a few values, or asks for a text.
type option struct {
	name   words.Message
	value  words.Message
	turn   func()
	text   *string
	list   bool // the text has an item to a line, which is typed between semicolons
	advice words.Message
}

func toggle(name words.Message, on *bool, no, yes words.Message) option {
	o := option{name: name, value: no, turn: func() { *on = !*on }}
	if *on {
		o.value = yes
	}
	return o
}

// after gives the value that follows another in a cycle.
func after[T comparable](value T, cycle ...T) T {
	return cycle[(slices.Index(cycle, value)+1)%len(cycle)]
}

// options lists the controls, as they stand in a notation.
func options(n *render.Notation) []option {
	rounds, layout := words.New("up to the first repeat"), words.New("default")
	if n.Unroll > 0 {
		rounds = words.Count(n.Unroll, "%d round", "%d rounds")
	}
	if n.Layout != "" {
		layout = words.Verbatim(string(n.Layout))
	}
	return []option{
		toggle(words.New("Pruned branches"), &n.PrunedWhole, words.New("stubs"), words.New("whole")),
		{name: words.New("Infinite branches"), value: rounds, turn: func() { n.Unroll = after(n.Unroll, 0, 2, 3, 4, 5) }},
		toggle(words.New("Clause numbers"), &n.ProgramNumbers, words.New("in each predicate"), words.New("through the program")),
		toggle(words.New("Program"), &n.Listing, words.New("left out"), words.New("beside the tree")),
		toggle(words.New("Built-in steps"), &n.MergeBuiltins, words.New("one by one"), words.New("merged")),
		{name: words.New("Layout"), value: layout, turn: func() { n.Layout = after(n.Layout, "", render.LayoutTidy, render.LayoutCompact, render.LayoutDot) }},
		toggle(words.New("Caption"), &n.NoCaption, words.New("drawn"), words.New("left out")),
		{name: words.New("Your own caption"), text: &n.Caption, advice: words.New("It replaces the usual caption.")},
		{name: words.New("Hidden predicates"), text: &n.Hide, list: true, advice: words.New("Each call is one step. Type for example `member/2; length/2`.")},
		{name: words.New("Named terms"), text: &n.Names, list: true, advice: words.New("Type for example `T = node(nil, 1, nil); L = [a, b]`.")},
	}
}

func (o option) typed() string {
	if o.list {
		return strings.ReplaceAll(*o.text, "\n", "; ")
	}
	return *o.text
}

// pressOption takes a key while the options are shown.
func (d *dialog) pressOption(key tea.KeyPressMsg) tea.Cmd {
	all := options(&d.notation)
	switch name := key.String(); {
	case d.prompt.Open():
		return d.prompt.Update(key)
	case name == "esc", name == optionsKey:
		d.ask(d.path)
	case name == "up":
		d.option = (d.option + len(all) - 1) % len(all)
	case name == "down", name == "tab":
		d.option = (d.option + 1) % len(all)
	case name == "enter", name == "space", name == "right":
		d.change(all[d.option])
	case (name == "backspace" || name == "delete") && all[d.option].text != nil:
		*all[d.option].text = ""
	}
	return nil
}

func (d *dialog) change(o option) {
	if o.text == nil {
		o.turn()
		return
	}
	d.prompt.Ask(prompt.Question{Label: words.New("%s:", o.name), Advice: o.advice, Text: o.typed(), Accept: func(reply string) tea.Cmd {
		if *o.text = reply; o.list {
			var items []string
			for item := range strings.SplitSeq(reply, ";") {
				items = append(items, strings.TrimSpace(item))
			}
			*o.text = strings.Join(slices.DeleteFunc(items, func(item string) bool { return item == "" }), "\n")
		}
		return nil
	}})
}

// optionRows lists as many of the options as the screen has room for, around the chosen one.
func (d *dialog) optionRows(width int) (rows []string) {
	t := d.theme
	for i, o := range options(&d.notation) {
		if o.text != nil {
			o.value = words.Verbatim(strconv.Quote(o.typed()))
		}
		mark, line := "   ", t.Say(words.New("%s: %s", o.name, o.value))
		if i == d.option {
			mark, line = " > ", t.SayIn(theme.Key, words.New("%s: %s", o.name, o.value))
		}
		rows = append(rows, mark+line)
	}
	room := min(max(d.size.Height-4, 1), len(rows))
	rows = rows[max(d.option+1-room, 0):][:room]
	if d.prompt.Open() {
		rows = append(rows, pane.Hang(" ", t.Say(d.prompt.Advice()), width)...)
	}
	return rows
}
