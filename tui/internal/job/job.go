// Package job runs a screen's long work off the interface's loop.
//
// While a Runner is busy, the work owns whatever it uses: the screen must draw
// from text that it made before. The Runner shows a live count, stops the work
// on Esc, and keeps the keys typed meanwhile for afterwards.
package job

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	tickEvery = 100 * time.Millisecond
	closeWait = 2 * time.Second // for cancelled work to remove its temporary files
	typeAhead = 256
)

// Work runs in the background until it is done or ctx is cancelled. The
// function that it returns runs on the interface's loop, to use the result.
type Work func(ctx context.Context) (finish func() tea.Cmd)

type job struct {
	label  words.Message
	steps  func() int64
	cancel context.CancelFunc
	done   chan struct{}
	finish func() tea.Cmd
	slow   bool
}

type (
	doneMsg struct{ job *job }
	tickMsg struct{ job *job }
)

// A Runner runs one job at a time. The zero Runner is idle.
type Runner struct {
	job   *job
	typed []tea.Msg
}

// Start begins work, which must not be done while Busy. Steps, if not nil,
// gives the live count and is called concurrently with the work.
func (r *Runner) Start(ctx context.Context, label words.Message, steps func() int64, work Work) tea.Cmd {
	ctx, cancel := context.WithCancel(ctx)
	j := &job{label: label, steps: steps, cancel: cancel, done: make(chan struct{})}
	r.job = j
	go j.run(ctx, work)
	return tea.Batch(After(tickEvery, tickMsg{j}), func() tea.Msg {
		<-j.done
		return doneMsg{j}
	})
}

func (j *job) run(ctx context.Context, work Work) {
	defer close(j.done)
	defer j.cancel()
	defer func() {
		// A bug is raised again on the loop, where Bubble Tea restores the terminal first.
		if bug := recover(); bug != nil {
			report := fmt.Sprintf("%v\n%s", bug, debug.Stack())
			j.finish = func() tea.Cmd { panic(report) }
		}
	}()
	j.finish = work(ctx)
}

// Busy reports whether a job is running.
func (r *Runner) Busy() bool { return r.job != nil }

// Slow reports whether a job has run long enough to be worth showing.
func (r *Runner) Slow() bool { return r.job != nil && r.job.slow }

// Update takes the running job's messages, and all input while it runs.
func (r *Runner) Update(msg tea.Msg) (cmd tea.Cmd, taken bool) {
	j := r.job
	if j == nil {
		return nil, false
	}
	switch msg := msg.(type) {
	case doneMsg:
		if msg.job == j {
			r.job = nil
			return j.finish(), true
		}
	case tickMsg:
		if msg.job == j {
			j.slow = true
			return After(tickEvery, msg), true
		}
	case tea.KeyPressMsg:
		// Esc after other keys in a quick job belongs with them: it may close a prompt.
		if key := msg.String(); key == "esc" && (j.slow || len(r.typed) == 0) {
			r.typed = nil
			j.cancel()
		} else if key == "q" && j.slow {
			r.typed = []tea.Msg{msg}
			j.cancel()
		} else {
			r.keep(msg)
		}
		return nil, true
	case tea.PasteMsg:
		r.keep(msg)
		return nil, true
	case tea.MouseMsg:
		return nil, true
	}
	return nil, false
}

func (r *Runner) keep(msg tea.Msg) {
	if len(r.typed) < typeAhead {
		r.typed = append(r.typed, msg)
	}
}

// Typed gives the next input that was kept during a job, once none is running.
func (r *Runner) Typed() (tea.Msg, bool) {
	if r.Busy() || len(r.typed) == 0 {
		return nil, false
	}
	msg := r.typed[0]
	r.typed = r.typed[1:]
	return msg, true
}

// Status is the line to show while the runner is Slow.
func (r *Runner) Status(t *theme.Theme) string {
	status := " " + t.SayIn(theme.Strong, words.New("%s...", r.job.label))
	if r.job.steps != nil {
		status += " " + t.Say(words.Count(r.job.steps(), "%d step", "%d steps"))
	}
	return status + "  " + t.Say(words.New("`Esc` stop"))
}

// Close cancels the job and waits a moment for it.
func (r *Runner) Close() {
	if r.job == nil {
		return
	}
	r.job.cancel()
	select {
	case <-r.job.done:
	case <-time.After(closeWait):
	}
}
