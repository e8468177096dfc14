package uitest

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"
)

var stamina = flag.Int("monkey", 1, "send this many times as much random input")

// patience tells a hang from a slow machine.
const patience = time.Minute

// AnyKey names the keys of every screen, and some of none.
const AnyKey = "right right right left up down down home end pgup pgdown enter enter enter esc esc esc tab shift+tab space backspace delete " +
	"a b c d e f i m n o p q q r s t u v w x y z B C F I L N R S T U 0 1 2 3 9 / # : ? + - [ ] ( . , ' é 漢 " +
	"ctrl+a ctrl+e ctrl+k ctrl+n ctrl+o ctrl+r ctrl+s ctrl+t ctrl+u ctrl+w"

// No paste has a path's separator, so that what is exported stays in the current folder.
var pastes = []string{
	"", " ", "X", "p(X)", "true", "X = f(X)", "fail ; read(X)", "p(", "1 2", "-1", "99999999999999999999", "fair", "rightmost deepening", "random 3",
	"a.txt", "a.json", "a.tex", "two\nlines\t.", "'漢字👩‍🔬e\u0301'", Hostile, "'" + Hostile + "'(X)", "\xff\xfe", strings.Repeat("f(", 300),
}

// Monkey sends random keys from a list, mouse events, pastes and sizes, some of
// them while a job runs, and checks each frame as Screen does. Meanwhile a
// temporary folder is the current one, since a key may save a file.
func (d *Driver) Monkey(seed uint64, events int, keys string) {
	d.tb.Helper()
	back, err := os.Getwd()
	if err != nil {
		d.tb.Fatal(err)
	}
	defer d.tb.Chdir(back)
	folder := d.tb.TempDir()
	d.tb.Chdir(folder)
	d.tb.Setenv("TMPDIR", folder)
	r, names := rand.New(rand.NewPCG(seed, 0)), strings.Fields(keys)
	for i := range events * *stamina {
		watchdog := time.AfterFunc(patience, func() { panic(fmt.Sprintf("%s hangs at event %d of seed %d", d.tb.Name(), i, seed)) })
		switch key := names[r.IntN(len(names))]; r.IntN(20) {
		case 0, 1, 2, 3, 4:
			d.disturb(r)
		case 5:
			d.Type(pastes[r.IntN(len(pastes))])
		case 6:
			d.hold(func() {
				d.Press(strings.Trim(key, "/"))
				d.disturb(r)
				d.Screen()
			})
		default:
			d.Press(key)
			if key == "/" && !strings.Contains(d.Screen(), "\n Search: ") { // it may have begun a path
				d.Press("backspace")
			}
		}
		watchdog.Stop()
		d.Screen()
	}
}

// disturb sends something other than text.
func (d *Driver) disturb(r *rand.Rand) {
	x, y := r.IntN(d.size.Width+1), r.IntN(d.size.Height+1) // a click can be older than the size
	switch r.IntN(10) {
	case 0:
		d.Resize(1+r.IntN(1+r.IntN(20)), 1+r.IntN(1+r.IntN(10)))
	case 1, 2:
		d.Resize(20+r.IntN(120), 5+r.IntN(40))
	case 3:
		d.Tick()
	case 4:
		d.Send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelUp})
	case 5:
		d.Send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown})
	case 6:
		d.Send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseRight})
		d.Send(tea.MouseMotionMsg{X: y, Y: x, Button: tea.MouseRight})
		d.Send(tea.MouseReleaseMsg{X: y, Y: x, Button: tea.MouseRight})
	default:
		d.Send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
	}
}
