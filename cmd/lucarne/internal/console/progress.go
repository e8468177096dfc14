package console

import (
	"fmt"
	"os"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

const (
	quietFor      = 2 * time.Second // quick work shows no progress
	progressEvery = 400 * time.Millisecond
	eraseLine     = "\r" + ansi.EraseLineRight
)

// A progress is the line that says, on standard error if that is a terminal, what slow work
// is doing. The work itself draws it as it spends its budget, so waiting for input shows none.
type progress struct {
	enabled, shown bool
	midLine        bool // the terminal's last line is the program's, and unfinished
	start, due     time.Time
	describe       func() words.Message
}

func (p *progress) restart() {
	p.start = time.Now()
	p.due, p.describe = p.start.Add(quietFor), nil
}

func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(os.Stderr, eraseLine)
	}
	p.shown = false
}

// Describe has the line of progress ask what to say. describe is called by the goroutine that works.
func (c *Console) Describe(describe func() words.Message) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.describe = describe
}

// Progress is [Console.Describe] for work that knows when it has something new to say.
func (c *Console) Progress(doing words.Message) {
	if c.progress.enabled {
		c.Describe(func() words.Message { return doing })
		c.showProgress()
	}
}

func (c *Console) showProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	p, now := &c.progress, time.Now()
	if now.Before(p.due) || p.midLine || c.out.Flush() != nil {
		return
	}
	line := words.New("Working for %d s.", int(now.Sub(p.start).Seconds()))
	if p.describe != nil {
		line = words.Sentences(line, p.describe())
	}
	text := render.Plain(c.remarks.Text(line))
	if width, _, err := term.GetSize(os.Stderr.Fd()); err == nil && width > 1 {
		text = ansi.Truncate(text, width-1, "") // A line that wraps could not be erased.
	}
	fmt.Fprint(os.Stderr, eraseLine, text)
	p.shown, p.due = true, now.Add(progressEvery)
}

// wrote makes way for output to the terminal, which is a sign of life in itself.
func (p *progress) wrote(output []byte) {
	if p.enabled && len(output) > 0 {
		p.erase()
		p.midLine, p.due = output[len(output)-1] != '\n', time.Now().Add(quietFor)
	}
}
