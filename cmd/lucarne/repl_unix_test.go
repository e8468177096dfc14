//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
)

// A user is at a terminal on which the repl runs.
type user struct {
	*testing.T
	terminal *os.File
	process  *exec.Cmd
	program  string
	printed  chan string
	unread   string
}

func startRepl(t *testing.T, program string) *user {
	folder := t.TempDir()
	u := &user{T: t, program: filepath.Join(folder, "p.pl"), printed: make(chan string, 1<<10)}
	u.save(program)
	u.process = exec.CommandContext(t.Context(), "lucarne", "repl", "p.pl", "--max-steps", "0")
	u.process.Dir = folder
	u.process.Env = append(os.Environ(), "TERM=xterm", "XDG_STATE_HOME="+folder, "VISUAL=", `EDITOR=sh -c 'echo "at(\"$0\")." >> "$1"'`)
	var err error
	if u.terminal, err = pty.StartWithSize(u.process, &pty.Winsize{Rows: 24, Cols: 80}); err != nil {
		t.Skip("no terminal can be opened: ", err)
	}
	t.Cleanup(func() {
		_ = u.process.Wait() // the end of the context has killed it
		_ = u.terminal.Close()
	})
	go func() {
		defer close(u.printed)
		for buffer := make([]byte, 1<<12); ; {
			n, err := u.terminal.Read(buffer)
			if u.printed <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	u.sees("Ctrl-D leaves", "?- ")
	return u
}

func (u *user) save(program string) {
	if err := os.WriteFile(u.program, []byte(program), 0o600); err != nil {
		u.Fatal(err)
	}
}

// sees waits for each text in turn.
func (u *user) sees(texts ...string) {
	u.Helper()
	for _, text := range texts {
		for !strings.Contains(ansi.Strip(u.unread), text) {
			select {
			case more, open := <-u.printed:
				if u.unread += more; !open {
					u.Fatalf("the repl ended without printing %q:\n%s", text, ansi.Strip(u.unread))
				}
			case <-time.After(time.Minute): // only so that a hang has a report
				u.Fatalf("the repl has not printed %q:\n%s", text, ansi.Strip(u.unread))
			}
		}
		_, u.unread, _ = strings.Cut(ansi.Strip(u.unread), text)
	}
}

func (u *user) types(keys string, thenSees ...string) {
	u.Helper()
	if _, err := u.terminal.WriteString(keys); err != nil {
		u.Fatal(err)
	}
	u.sees(thenSees...)
}

const ctrlC, ctrlD, upArrow = "\x03", "\x04", "\x1b[A"

func TestTheReplAnswersKeys(t *testing.T) {
	u := startRepl(t, "colour(red). colour(green). colour(blue).\nspin :- write(spinning), nl, repeat, fail.\n")
	u.types("colo\t(X).\r", "X = red")
	u.types(";", "X = green")
	u.types("\r", " .", "?- ")
	u.types(upArrow+"\r", "X = red")
	u.types("  ", "X = blue.", "?- ")
	u.types("X is\r", "|    ")
	u.types("6*7.\r", "X = 42.", "?- ")
	u.types("write('Name? '), read(N).\r", "\nName? ")
	u.types("ada.\r", "N = ada.", "?- ")
	u.types("spin.\r", "spinning")
	u.types(ctrlC, "Interrupted.", "?- ")
	u.types("unfinished(", "unfinished(")
	u.types(ctrlC, "^C", "?- ")
	u.types("help(append).\r", "append(", "\n?- ")
	u.types(ctrlD)
	if err := u.process.Wait(); err != nil {
		t.Error(err)
	}
}

func TestTheReplFollowsItsFile(t *testing.T) {
	u := startRepl(t, "p(1).\n")
	u.save("p(22).\nq.\n")
	u.types("p(X).\r", "p.pl has changed", "X = 22.", "?- ")
	u.types("edit(q).\r", "p.pl has changed", "true.", "?- ")
	u.types("at(Line).\r", `Line = "+2".`, "?- ")
	u.types("assertz(kept).\r", "true.", "?- ")
	u.save("p(333).\n")
	u.types("kept, p(X).\r", "make. loads it again", "X = 22.", "?- ")
	u.types("make.\r", "forgotten", "?- ")
	u.types("p(4).\r", "false.", "?- ")
	u.types("why.\r", "p(4) fails.", "p(333).", "\n?- ")
	u.types("trace.\r", "next answer")
	u.types("q", "\n?- ")
	u.types("debug, p(X).\r", "Debug", "p(333)")
}
