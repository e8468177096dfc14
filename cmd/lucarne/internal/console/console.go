// Package console is the standard output and error of a command that prints
// and ends.
//
// [Run] gives the command a buffered [Console] and a context that holds its budget
// (settings.go) and ends on Ctrl-C or when output fails, so a command need not check
// each write. An output file goes through the Console too (file.go).
package console

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

const (
	// flushEvery is short enough that output, a prompt included, seems immediate.
	flushEvery = 20 * time.Millisecond
	// grace is how long interrupted work has to finish its line. Work that is
	// blocked on a read or a write is then left behind.
	grace = 200 * time.Millisecond
)

// A Console writes to standard output, and keeps it in order with standard error.
type Console struct {
	// Terminal tells whether standard output is one.
	Terminal bool
	// Words prints what goes to standard output, or to the file that takes its place.
	Words words.Printer

	remarks   words.Printer // for standard error
	limits    budget.Limits
	unlimited context.Context
	stop      context.CancelFunc

	mu       sync.Mutex
	out      *bufio.Writer // remembers its first error
	progress progress

	saving sync.Mutex // held while a file is replaced
}

// Run calls work and returns its error, unless the user interrupts it or its
// output fails. The process must exit once Run has returned.
func Run(ctx context.Context, work func(context.Context, *Console) error) error {
	interrupt, release := signal.NotifyContext(ctx, os.Interrupt)
	defer release()
	done := make(chan error, 1)
	c := new(Console)
	go func() { done <- c.open(interrupt, work) }()

	select {
	case err := <-done:
		if interrupt.Err() == nil {
			return err
		}
	case <-interrupt.Done():
		select {
		case <-done: //nolint:errcheck // The interrupt is what gets reported.
		case <-time.After(grace):
			c.saving.Lock() // for good: no file is begun from here on
		}
	}
	return exit.With(exit.Interrupted)
}

// Open is [Run] for work that deals with Ctrl-C itself.
func Open(ctx context.Context, work func(context.Context, *Console) error) error {
	return new(Console).open(ctx, work)
}

func (c *Console) open(ctx context.Context, work func(context.Context, *Console) error) error {
	ctx, c.stop = context.WithCancel(ctx)
	defer c.stop()
	c.Terminal, c.out = isTerminal(os.Stdout), bufio.NewWriterSize(os.Stdout, 64<<10)
	c.Words, c.remarks = Words(ctx), Remarks(ctx)
	c.limits, c.unlimited = settingsOf(ctx).Limits, ctx
	c.progress.enabled = isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb"
	go c.keepFlushed(ctx)
	return c.finish(work(c.Afresh(), c))
}

func (c *Console) keepFlushed(ctx context.Context) {
	ticker := time.NewTicker(flushEvery)
	defer ticker.Stop()
	for range ticker.C {
		if c.flush() != nil || ctx.Err() != nil {
			return
		}
	}
}

// finish puts a failure of the output before the work's own result, which
// that failure may have caused.
func (c *Console) finish(result error) error {
	c.eraseProgress()
	err := c.flush()
	switch {
	case err == nil:
		return result
	case isClosedPipe(err):
		return nil // the reader has seen enough
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return words.Errorf("cannot write to standard output: %s", err)
}

func (c *Console) flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.stopOn(c.out.Flush())
}

func (c *Console) stopOn(err error) error {
	if err != nil {
		c.stop()
	}
	return err
}

// Write writes to standard output.
func (c *Console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.Terminal {
		c.progress.wrote(p)
	}
	n, err := c.out.Write(p)
	return n, c.stopOn(err)
}

// Print writes to standard output; [Run] reports a failure.
func (c *Console) Print(text string) { _, _ = c.Write([]byte(text)) }

// Flush writes out what is buffered, before something else uses the terminal.
func (c *Console) Flush() {
	c.eraseProgress()
	_ = c.flush()
}

func (c *Console) eraseProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.erase()
}

// Failed reports whether standard output has failed, which [Run] will tell the user.
func (c *Console) Failed() bool { return c.flush() != nil }

// Warn writes lines to standard error, after all the output so far.
func (c *Console) Warn(lines string) {
	c.Flush()
	fmt.Fprintln(os.Stderr, lines)
}

// Say writes a message to standard output, as lines.
func (c *Console) Say(m words.Message) { c.Print(Plain(c.Words.Text(m)) + "\n") }

// Remark writes a message to standard error, unless it says nothing.
func (c *Console) Remark(m words.Message) {
	if text := c.remarks.Text(m); text != "" {
		c.Warn(Plain(text))
	}
}

// Detail is [Console.Remark] for a line that is indented under another.
func (c *Console) Detail(m words.Message) {
	if text := c.remarks.Text(m); text != "" {
		c.Warn("  " + render.Plain(text))
	}
}

// Diagnose writes a diagnostic to standard error, with its line and a caret.
func (c *Console) Diagnose(d engine.Diagnostic) {
	c.Warn(strings.TrimSuffix(render.PrintDiagnostic(c.remarks, d), "\n"))
}

// Note marks a message as the command's own.
func Note(m words.Message) words.Message { return words.New("lucarne: note: %s", m) }

// Warning is [Note] for a result that may mislead.
func Warning(m words.Message) words.Message { return words.New("lucarne: warning: %s", m) }

// Error is [Note] for a fault.
func Error(m words.Message) words.Message { return words.New("lucarne: error: %s", m) }
