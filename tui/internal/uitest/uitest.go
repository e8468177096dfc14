// Package uitest drives a screen without a terminal: keys in, text out.
//
// A Driver plays Bubble Tea's loop on the test's goroutine. It runs each
// command to its end, and timers fire only on Tick, so tests never sleep.
// Run the tests with -update to rewrite the golden screens, and with -monkey N
// to send N times as much random input.
package uitest

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

var update = flag.Bool("update", false, "rewrite the golden screens")

// A Driver holds a stack of screens.
type Driver struct {
	Quit bool // the program asked to end

	tb     testing.TB
	root   *screen.Stack
	size   tea.WindowSizeMsg
	timers []tea.Msg
	held   *tea.BatchMsg // commands put off by During
}

// New opens a screen in a window.
func New(tb testing.TB, t *theme.Theme, s screen.Screen, width, height int) *Driver {
	d := &Driver{tb: tb, root: screen.NewStack(t, s)}
	tb.Cleanup(d.root.Close)
	d.run(d.root.Init())
	d.Resize(width, height)
	return d
}

// Send delivers a message, and all that follows from it.
func (d *Driver) Send(msg tea.Msg) {
	switch msg := msg.(type) {
	case nil:
	case tea.QuitMsg:
		d.Quit = true
	case job.Timer:
		d.timers = append(d.timers, msg.Msg)
	case tea.BatchMsg:
		for _, cmd := range msg {
			d.run(cmd)
		}
	default:
		_, cmd := d.root.Update(msg)
		d.run(cmd)
	}
}

func (d *Driver) run(cmd tea.Cmd) {
	switch {
	case cmd == nil:
	case d.held != nil:
		*d.held = append(*d.held, cmd)
	default:
		d.Send(cmd())
	}
}

// During presses a key that starts a job, and calls meanwhile once the job
// counts as slow and before its result can arrive.
func (d *Driver) During(key string, meanwhile func()) {
	_, cmd := d.root.Update(keyNamed(key))
	started, ok := cmd().(tea.BatchMsg)
	if !ok {
		d.tb.Fatalf("%s started no job", key)
	}
	d.run(started[0]) // the job's timer
	held := started[1:]
	d.held = &held
	d.Tick()
	meanwhile()
	d.held = nil
	d.Send(held)
}

// Tick fires the pending timers.
func (d *Driver) Tick() {
	due := d.timers
	d.timers = nil
	for _, msg := range due {
		d.Send(msg)
	}
}

// Resize changes the window's size.
func (d *Driver) Resize(width, height int) {
	d.size = tea.WindowSizeMsg{Width: width, Height: height}
	d.Send(d.size)
}

var specialKeys = map[string]rune{
	"right": tea.KeyRight, "left": tea.KeyLeft, "up": tea.KeyUp, "down": tea.KeyDown,
	"home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
	"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "space": tea.KeySpace, "backspace": tea.KeyBackspace,
	"delete": tea.KeyDelete,
}

func keyNamed(name string) tea.KeyPressMsg {
	if name == "shift+tab" {
		return tea.KeyPressMsg{Code: tea.KeyTab, Mod: tea.ModShift}
	}
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	}
	if code, ok := specialKeys[name]; ok {
		return tea.KeyPressMsg{Code: code}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}

// Press presses keys, named as in a key map and separated by spaces.
func (d *Driver) Press(keys string) {
	for name := range strings.FieldsSeq(keys) {
		d.Send(keyNamed(name))
	}
}

// Burst presses keys so fast that no command has run before the last one.
func (d *Driver) Burst(keys string) { d.hold(func() { d.Press(keys) }) }

// hold puts off the commands that result from some input until all of it is sent.
func (d *Driver) hold(send func()) {
	var held tea.BatchMsg
	d.held = &held
	send()
	d.held = nil
	d.Send(held)
}

// Type pastes a text.
func (d *Driver) Type(text string) { d.Send(tea.PasteMsg{Content: text}) }

// Reply types a line and presses Enter.
func (d *Driver) Reply(text string) {
	d.Type(text)
	d.Press("enter")
}

// Click clicks on the first occurrence of a text.
func (d *Driver) Click(text string) {
	d.tb.Helper()
	for y, line := range strings.Split(d.Screen(), "\n") {
		if before, _, ok := strings.Cut(line, text); ok {
			d.Send(tea.MouseClickMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseLeft})
			return
		}
	}
	d.tb.Fatalf("no %q to click on:\n%s", text, d.Screen())
}

// Styled gives the window with its escape sequences.
func (d *Driver) Styled() string { return d.root.View().Content }

// Hostile is a user's text that would change the colours, the title and the
// cursor's place if it reached a terminal. Screen fails if any of it would.
const Hostile = "\x1b[5m\x1b]0;title\a\x1b[2J\u009b1A\r\b\u202e"

// styles matches the escape sequences that the theme writes, which leaves out blinking.
var styles = regexp.MustCompile(`\x1b\[([0-46-9][0-9;:]*)?m`)

func acts(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }

// Screen gives the window as plain text, having checked that it has the window's
// size and nothing else that a terminal would act on.
func (d *Driver) Screen() string {
	d.tb.Helper()
	lines := strings.Split(styles.ReplaceAllString(d.Styled(), ""), "\n")
	for i, line := range lines {
		if strings.ContainsFunc(line, acts) || !utf8.ValidString(line) {
			d.tb.Fatalf("a control character reaches the terminal in %q, of\n%s", line, ansi.Strip(d.Styled()))
		}
		if len(lines) != d.size.Height || ansi.StringWidth(line) != d.size.Width {
			d.tb.Fatalf("%d lines, one of %d cells, in a window of %v", len(lines), ansi.StringWidth(line), d.size)
		}
		lines[i] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

// Expect checks that the window shows each text.
func (d *Driver) Expect(texts ...string) {
	d.tb.Helper()
	for _, text := range texts {
		if !strings.Contains(d.Screen(), text) {
			d.tb.Fatalf("missing %q:\n%s", text, d.Screen())
		}
	}
}

// Reject checks that the window does not show a text.
func (d *Driver) Reject(text string) {
	d.tb.Helper()
	if strings.Contains(d.Screen(), text) {
		d.tb.Fatalf("unwanted %q:\n%s", text, d.Screen())
	}
}

// Golden compares the window with testdata/name.txt.
func (d *Driver) Golden(name string) {
	d.tb.Helper()
	d.GoldenFile(filepath.Join("testdata", name+".txt"), d.Screen())
}

// GoldenFile compares a text with a file.
func (d *Driver) GoldenFile(path, got string) {
	d.tb.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			d.tb.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || string(want) != got {
		d.tb.Errorf("%s differs (%v); -update rewrites it. Got:\n%swant:\n%s", path, err, got, want)
	}
}
