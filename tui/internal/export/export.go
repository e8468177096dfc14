// Package export saves what a screen shows, with the same key and the same
// dialog everywhere.
//
// A screen describes itself as a Document, a list of the Forms that it can be
// written in, and takes its key from a Desk. The dialog (dialog.go) is a screen
// of its own, drawn over the foot of the one that it exports; options.go has
// the controls of a figure.
package export

import (
	"context"
	"io"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// textWidth is the width at which a page is wrapped in a file.
const textWidth = 100

// A Writer writes a document. The options hold the user's choices. It runs in the
// background, while the screen is left alone.
type Writer func(ctx context.Context, w io.Writer, o render.Options) error

// A Form is one kind of file that a document can become.
type Form struct {
	Extension string        // with its dot
	What      words.Message // a sentence that says what is saved
	Write     Writer
	notated   bool // it depends on the notation
}

// A Document is what a screen can save. Its first form is the default.
type Document struct {
	Name  string // for a file, without the extension
	Forms []Form
}

// Describe says what the form with an extension holds, where that sets it apart from the others.
func (d *Document) Describe(extension string, what words.Message) {
	if i := formOf(d.Forms, extension); i >= 0 {
		d.Forms[i].What, d.Forms[i].notated = what, false
	}
}

// pictureExtensions has one for each format of a diagram, the most wanted first.
var pictureExtensions = []string{".svg", ".png", ".html", ".tex", ".tikz", slides, ".mmd", ".dot", ".json", ".txt"}

// slides tells beamer's overlays from the standalone figure that .tex stands for.
const slides = ".beamer.tex"

// A Painter writes a diagram in one of render's formats.
type Painter func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error

// Pictures gives the forms of a diagram.
func Pictures(what words.Message, paint Painter) (forms []Form) {
	for _, extension := range pictureExtensions {
		format, ok := render.FormatOf(extension)
		if extension == slides {
			format = "beamer"
		}
		if ok {
			forms = append(forms, Form{Extension: extension, What: what, notated: format != "json",
				Write: func(ctx context.Context, w io.Writer, o render.Options) error { return paint(ctx, w, format, o) }})
		}
	}
	return forms
}

// Text gives the form of a page as plain text.
func Text(what words.Message, page func(width int) []string) Form {
	return Form{Extension: ".txt", What: what, Write: func(_ context.Context, w io.Writer, _ render.Options) error {
		var b strings.Builder
		for _, line := range page(textWidth) {
			b.WriteString(strings.TrimRight(ansi.Strip(line), " ") + "\n")
		}
		_, err := io.WriteString(w, b.String())
		return err
	}}
}

// With returns some forms, with others in the place of those of the same extension.
func With(forms []Form, others ...Form) []Form {
	return append(slices.DeleteFunc(forms, func(f Form) bool {
		return slices.ContainsFunc(others, func(other Form) bool { return other.Extension == f.Extension })
	}), others...)
}

// formOf gives the index of the form that a path asks for, or -1. The longest
// extension wins; failing any, one that render takes for the same format.
func formOf(forms []Form, path string) int {
	found := -1
	for i, f := range forms {
		if strings.HasSuffix(strings.ToLower(path), f.Extension) && (found < 0 || len(f.Extension) > len(forms[found].Extension)) {
			found = i
		}
	}
	if format, ok := render.FormatOf(path); found < 0 && ok {
		return slices.IndexFunc(forms, func(f Form) bool {
			own, _ := render.FormatOf(f.Extension)
			return own == format
		})
	}
	return found
}

// A Desk remembers the user's choices from one export to the next, on any screen.
type Desk struct {
	theme  *theme.Theme
	paths  prompt.History
	preset render.Preset // empty for the default notation

	notation render.Notation // the preset, as the options have changed it
}

// NewDesk returns a desk with the default choices.
func NewDesk(t *theme.Theme) *Desk { return &Desk{theme: t} }

// An Opener is a screen that can open another: any that embeds a screen.Base.
type Opener interface {
	View() []string
	Push(screen.Screen) tea.Cmd
}

// Key returns the binding that exports a screen; document is called at each press.
// A picture of the screen itself is always among the forms.
func (d *Desk) Key(ctx context.Context, from Opener, help words.Message, document func() Document) keymap.Binding {
	return keymap.Binding{Keys: "x", Hint: words.New("export"), Help: help, Do: func() tea.Cmd {
		return from.Push(newDialog(ctx, d, from.View, document()))
	}}
}

// Pager returns a screen.Pager that can be exported as text, and in more forms.
func (d *Desk) Pager(ctx context.Context, name, title string, page func(width int) []string, more ...Form) *screen.Page {
	p := screen.Pager(d.theme, title, page)
	p.Bind(d.Key(ctx, p, words.New("export the page"), func() Document {
		return Document{name, append([]Form{Text(words.New("Saves this page."), page)}, more...)}
	}))
	return p
}
