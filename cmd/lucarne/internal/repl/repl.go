// Package repl is the "?-" top level.
//
// [Run] reads a query, answers it, and starts again. Lines come from a
// terminal, with editing and history, or from a script on standard input; the
// queries and the program's own reading share them (input.go). A few queries
// are commands to the top level itself (commands.go), and a file that is saved is
// loaded again (files.go). Where a query ends is for the
// engine to say, so the loop does not depend on the dialect.
package repl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/toplevel"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Config says what the top level loads.
type Config struct {
	Flags *load.Flags
	Files []string

	Tracer, Debugger Screen
	// Why prints the explanation of a query, and Help that of a built-in.
	Why    func(ctx context.Context, c *console.Console, p *load.Program, query string) error
	Help   func(ctx context.Context, c *console.Console, subject string) error
	Editor func(path string, line int) (*exec.Cmd, error)
}

// A Screen shows a query until the user leaves. The sources were read from the files.
type Screen func(ctx context.Context, query string, files []string, sources []engine.Source) error

type repl struct {
	Config
	console  *console.Console
	printer  *toplevel.Dialogue
	terminal *terminal     // nil off a terminal
	script   *bufio.Reader // nil on one

	sources []engine.Source
	stamps  map[string]stamp // of the files, when they were last compared with the program
	program *load.Program
	session *engine.Session

	pending   string // typed, and not yet taken by a query or the program
	last      string // the latest query
	interrupt func() // stops what is running
}

// greetings are by the mark that ends a query.
var greetings = map[string]words.Message{
	".": words.New(`End a query with a full stop. "help." lists the commands; Ctrl-D leaves.`),
	";": words.New(`End a query with a semicolon. "help;" lists the commands; Ctrl-D leaves.`),
}

// errHalt ends the top level without a fault.
var errHalt = errors.New("halt")

// Run answers queries until halt or the end of the input. On a terminal Ctrl-C
// stops one query; elsewhere it stops the command.
func Run(ctx context.Context, config Config) error {
	r := &repl{Config: config, stamps: map[string]stamp{}}
	if !console.Interactive(false) {
		r.script = config.Flags.Stdin()
		return console.Run(ctx, r.loop)
	}
	// A Ctrl-C that falls between a query and the prompt must not end the process.
	stray := make(chan os.Signal, 1)
	signal.Notify(stray, os.Interrupt)
	defer signal.Stop(stray)

	var err error
	if r.terminal, err = openTerminal(func(typed string) (string, []string) { return r.session.Complete(typed) }); err != nil {
		return err
	}
	defer r.terminal.close()
	return console.Open(ctx, r.loop)
}

func (r *repl) loop(ctx context.Context, c *console.Console) error {
	r.console, r.printer = c, toplevel.NewDialogue(c)
	err := r.interruptibly(func(ctx context.Context) error { return r.load(ctx, r.Files) })
	if errors.Is(err, context.Canceled) {
		return exit.With(exit.Interrupted)
	} else if err != nil {
		return err
	}
	if r.terminal != nil {
		c.Say(greetings[r.session.EndMark()])
		c.Print("\n")
	}
	for query := r.Flags.Query; ctx.Err() == nil; query = "" {
		if query == "" {
			if query, err = r.readQuery(); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
		err := r.interruptibly(func(ctx context.Context) error { return r.do(ctx, query) })
		if errors.Is(err, errHalt) {
			return nil
		}
		r.report(err)
		c.Print("\n")
	}
	return nil
}

// interruptibly gives work a budget of its own, in a context that ends on Ctrl-C.
func (r *repl) interruptibly(work func(context.Context) error) error {
	var ctx context.Context
	ctx, r.interrupt = signal.NotifyContext(r.console.Afresh(), os.Interrupt)
	defer r.interrupt()
	return work(ctx)
}

// report shows the error of one query, unless it has been shown.
func (r *repl) report(err error) {
	if errors.Is(err, context.Canceled) {
		if r.pending = ""; r.terminal != nil {
			r.console.Print("\r") // over the terminal's ^C
			r.console.Say(words.New("Interrupted."))
		}
	} else if _, message := exit.Of(err); !message.IsZero() {
		r.console.Remark(console.Error(message))
	}
}

// load begins a new session on the files. If it fails, the old one goes on.
func (r *repl) load(ctx context.Context, files []string) error {
	sources, err := r.Flags.Sources(files)
	if err != nil {
		return err
	}
	program, err := r.Flags.LoadSources(ctx, r.console, sources, programInput{r})
	if err != nil {
		return err
	}
	r.Files, r.sources, r.program = files, sources, program
	r.session = program.Session(engine.RunOptions{Output: r.printer})
	_, err = io.WriteString(r.printer, program.Output())
	r.printer.StartLine()
	return err
}

// answer runs a query and prints its answers.
func (r *repl) answer(ctx context.Context, query string) error {
	run, err := r.session.Run(query)
	if err != nil {
		return r.program.Refused(err)
	}
	r.last = query
	r.console.Describe(run.Progress)
	var outcome engine.Outcome
	if r.terminal != nil {
		outcome = r.printer.Ask(ctx, run, r.terminal.wantsMore)
	} else {
		_, outcome = toplevel.Print(ctx, r.printer, run, r.Flags.Answers)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case outcome == engine.Halted:
		return errHalt
	}
	return r.program.Report(run)
}
