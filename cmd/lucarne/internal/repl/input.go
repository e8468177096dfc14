package repl

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	queryPrompt = "?- "
	morePrompt  = "|    " // for the later lines of a query
	readPrompt  = "|: "   // for a program that reads without a prompt of its own
)

// readLine returns a line with its newline. The error is io.EOF at the end of
// the input, and context.Canceled for Ctrl-C.
func (r *repl) readLine(prompt string) (string, error) {
	if r.terminal != nil {
		r.console.Flush()
		return r.terminal.readLine(prompt)
	}
	line, err := r.script.ReadString('\n')
	switch {
	case line != "":
		return strings.TrimSuffix(line, "\n") + "\n", nil
	case errors.Is(err, io.EOF):
		return "", io.EOF
	}
	return "", words.Errorf("cannot read standard input: %s", err)
}

// readQuery returns the next query, without the mark that ends it. The end of
// a script ends a query too.
func (r *repl) readQuery() (string, error) {
	for {
		query, rest, found := r.session.CutQuery(r.pending)
		if found {
			r.record(query + r.pending[len(r.pending)-len(rest)-1:][:1])
			r.pending = strings.TrimLeft(rest, " \t\n")
			return query, nil
		}
		prompt := queryPrompt
		if rest != "" {
			prompt = morePrompt
		}
		line, err := r.readLine(prompt)
		switch {
		case err == nil:
			r.pending = rest + line
		case errors.Is(err, context.Canceled):
			r.pending = ""
		case errors.Is(err, io.EOF) && rest != "" && r.terminal == nil:
			r.pending = ""
			r.record(strings.TrimSpace(rest))
			return rest, nil
		default:
			return "", err
		}
	}
}

// record puts a query in the history, or else in the transcript.
func (r *repl) record(typed string) {
	if r.terminal != nil {
		r.terminal.remember(typed)
	} else {
		r.console.Print(queryPrompt + console.Plain(unprompted(typed)) + "\n")
	}
}

// unprompted takes off a prompt that was pasted with a query.
func unprompted(query string) string {
	return strings.TrimSpace(strings.TrimPrefix(query, strings.TrimSpace(queryPrompt)))
}

// programInput gives the program one line at a time, so that its buffer never
// takes the queries that follow.
type programInput struct{ *repl }

func (in programInput) Read(p []byte) (int, error) {
	if in.pending == "" {
		line, err := in.readLine(in.programPrompt())
		if errors.Is(err, context.Canceled) {
			in.interrupt()
		}
		if err != nil {
			return 0, err
		}
		in.pending = line
	}
	n := copy(p, in.pending)
	in.pending = in.pending[n:]
	return n, nil
}

// programPrompt returns the line that the program has begun, since the editor
// draws the whole line again. It starts a new one if that would not fit.
func (r *repl) programPrompt() string {
	if r.terminal == nil {
		return ""
	}
	switch line := r.printer.Yield(); {
	case line == "":
	case r.terminal.canPrompt(line):
		r.console.Print("\r")
		return line
	default:
		r.console.Print("\n")
	}
	return readPrompt
}
