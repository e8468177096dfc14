package export

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A dialog asks for a path, and writes a document there.
type dialog struct {
	screen.Base
	*Desk
	ctx      context.Context
	document Document
	prompt   prompt.Prompt
	size     tea.WindowSizeMsg

	below    func() []string
	backdrop []string // what below gave when no job was running
	naming   bool     // the prompt asks for the path
	trouble  words.Message

	tuning bool   // the options are shown
	option int    // the chosen one
	path   string // as it was typed before they were
}

const optionsKey = "ctrl+o"

func newDialog(ctx context.Context, desk *Desk, below func() []string, document Document) *dialog {
	d := &dialog{Desk: desk, ctx: ctx, below: below, document: document}
	d.document.Forms = append(slices.Clip(document.Forms), Form{
		Extension: ".screen.svg", What: words.New("Saves a picture of the screen."),
		Write: func(_ context.Context, w io.Writer, _ render.Options) error { return writeSnapshot(w, d.backdrop) },
	})
	return d
}

func (d *dialog) Init() tea.Cmd {
	d.ask("")
	return nil
}

func (d *dialog) ask(path string) {
	d.naming, d.tuning = true, false
	d.prompt.Ask(prompt.Question{
		Label: words.New("Export to:"), Text: path, Default: d.document.Name + d.document.Forms[0].Extension, History: &d.paths, Accept: d.confirm,
	})
}

func (d *dialog) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := d.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		d.size = msg
	case tea.PasteMsg:
		return d.prompt.Update(msg)
	case tea.KeyPressMsg:
		d.trouble = words.Message{}
		return d.press(msg)
	}
	return nil
}

func (d *dialog) press(key tea.KeyPressMsg) tea.Cmd {
	switch name := key.String(); {
	case d.tuning:
		return d.pressOption(key)
	case name == optionsKey && d.naming && d.notated():
		d.path, d.naming, d.tuning, d.prompt = d.prompt.Reply(), false, true, prompt.Prompt{}
		return nil
	case name == "esc":
		return d.Pop()
	case name == "tab" && d.naming:
		d.nextForm()
		return nil
	case name == "shift+tab" && d.naming:
		d.preset = after(d.preset, notations()...)
		d.notation = d.preset.Notation()
		return nil
	}
	return d.prompt.Update(key)
}

// notated reports whether the path being typed asks for a form that has options.
func (d *dialog) notated() bool {
	i := formOf(d.document.Forms, d.prompt.Reply())
	return i >= 0 && d.document.Forms[i].notated
}

func notations() []render.Preset { return append([]render.Preset{""}, render.Presets()...) }

// nextForm changes the extension of the path being typed.
func (d *dialog) nextForm() {
	path, forms := d.prompt.Reply(), d.document.Forms
	i, extension := formOf(forms, path), filepath.Ext(path)
	if i >= 0 && len(forms[i].Extension) <= len(path) && strings.EqualFold(path[len(path)-len(forms[i].Extension):], forms[i].Extension) {
		extension = forms[i].Extension
	}
	d.ask(path[:len(path)-len(extension)] + forms[(i+1)%len(forms)].Extension)
}

func (d *dialog) refuse(path string, trouble words.Message) tea.Cmd {
	d.ask(path)
	d.trouble = trouble
	return nil
}

func (d *dialog) confirm(typed string) tea.Cmd {
	i := formOf(d.document.Forms, typed)
	if i < 0 {
		return d.refuse(typed, words.New("That extension names no format of this screen. Press `Tab` for one that does."))
	}
	form, path := d.document.Forms[i], expandHome(typed)
	switch info, err := os.Stat(path); {
	case err != nil:
		return d.write(form, path)
	case info.IsDir():
		return d.refuse(typed, words.New("Cannot export: %s is a folder.", typed))
	}
	d.naming = false
	d.prompt.Ask(prompt.Question{
		Label: words.New("Overwrite? (y/n)"), Advice: words.New("%s already exists.", typed), Default: "n",
		Accept: func(reply string) tea.Cmd {
			if reply = words.NewVocabulary(words.Spellings("yes")).English(strings.ToLower(reply)); reply == "y" || reply == "yes" {
				return d.write(form, path)
			}
			return d.leave(words.New("Kept %s as it was.", typed))
		},
	})
	return nil
}

// expandHome does for a leading ~/ what a shell would.
func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

func (d *dialog) write(form Form, path string) tea.Cmd {
	options := d.theme.Options()
	options.Notation = d.notation
	options.Words.Advice = nil // a file is made to be shown to others
	d.backdrop = pane.Block(d.theme, d.below(), d.size.Width, d.size.Height)
	return d.Jobs.Start(d.ctx, words.New("Exporting"), nil, func(ctx context.Context) func() tea.Cmd {
		err := render.WriteFile(path, func(w io.Writer) error { return cmp.Or(form.Write(ctx, w, options), ctx.Err()) })
		stopped := ctx.Err() != nil
		return func() tea.Cmd {
			switch {
			case err == nil:
				return d.leave(words.New("Saved %s.", path))
			case stopped:
				return d.leave(words.New("Stopped: nothing was written."))
			}
			return d.refuse(path, words.New("Cannot export: %s.", err))
		}
	})
}

func (d *dialog) leave(news words.Message) tea.Cmd {
	return d.PopSaying(d.theme.SayIn(theme.Accent, news))
}

func (d *dialog) View() []string {
	t, width := d.theme, d.size.Width
	lines, last := d.backdrop, d.Jobs.Status
	if !d.Jobs.Busy() {
		lines, last = d.below(), func(t *theme.Theme) string { return d.prompt.View(t, width) }
	}
	rows := pane.Hang(" ", t.Say(d.prompt.Advice()), width-1)
	keys := words.New("`Esc` cancels")
	switch {
	case d.naming:
		if rows = d.choices(width - 1); d.notated() {
			keys = words.New("`Ctrl+O` options, `Esc` cancels")
		}
	case d.tuning:
		if rows, keys = d.optionRows(width-1), words.New("`Esc` goes back"); !d.prompt.Open() {
			last = func(t *theme.Theme) string {
				return t.Say(words.New("%s %s choose, `Enter` changes, `Backspace` clears a text", t.Keycap("up"), t.Keycap("down")))
			}
		}
	}
	if !d.trouble.IsZero() {
		rows = append(rows, pane.Hang(" ", t.SayIn(theme.Bad, d.trouble), width-1)...)
	}
	foot := pane.Frame(t, pane.Rect{Width: width, Height: len(rows) + 1}, t.Plain(words.New("Export")), t.Plain(keys), true, rows)
	return pane.Cover(t, pane.Block(t, lines, width, d.size.Height), append(foot, last(t)), width)
}

// choices says what the path being typed gives, and lists the alternatives.
func (d *dialog) choices(width int) []string {
	forms := d.document.Forms
	row := func(key string, names []string, chosen int) []string {
		if chosen >= 0 {
			names[chosen] = theme.Key.Render("[" + names[chosen] + "]")
		}
		return pane.Hang(" "+theme.Key.Render(key)+" ", strings.Join(names, " "), width)
	}
	var extensions, presets []string
	for _, f := range forms {
		extensions = append(extensions, f.Extension)
	}
	chosen, what := formOf(forms, d.prompt.Reply()), words.New("The extension picks the format.")
	if chosen >= 0 {
		what = forms[chosen].What
	}
	rows := append(pane.Hang(" ", d.theme.Say(what), width), row("Tab", extensions, chosen)...)
	if !d.notated() {
		return rows
	}
	for _, p := range notations() {
		presets = append(presets, cmp.Or(string(p), d.theme.Plain(words.New("default"))))
	}
	return append(rows, row(d.theme.Plain(words.New("`Shift+Tab` notation:")), presets, slices.Index(notations(), d.preset))...)
}
