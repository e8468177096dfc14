package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"lucarne": main})
}

// TestScripts runs the transcripts. With UPDATE_SCRIPTS=1 it rewrites the files
// that they compare with.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "../../testdata/script",
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Setup: func(env *testscript.Env) error {
			// An empty cache would have every script compile Graphviz again.
			if cache, err := os.UserCacheDir(); err == nil {
				env.Setenv("XDG_CACHE_HOME", cache)
			}
			return nil
		},
	})
}

// status is the script command "status N PROGRAM ARG...", which wants exit status N.
func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N program [arg...]")
	}
	if got := exitCode(ts.Exec(args[1], args[2:]...)); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func exitCode(err error) int {
	if exited, ok := errors.AsType[*exec.ExitError](err); ok {
		return exited.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// A process is a run of a query on testdata/again.pl whose input stays open and silent.
type process struct {
	*exec.Cmd
	stdout io.ReadCloser
	stderr strings.Builder
}

// startUntil starts a query without limits, and waits for a byte of its output.
func startUntil(t *testing.T, query string, last byte) *process {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	p := &process{Cmd: exec.CommandContext(t.Context(), "lucarne", "run", "testdata/again.pl", "--max-steps", "0", "-q", query)}
	p.Stderr = &p.stderr
	_, inErr := p.StdinPipe()
	stdout, outErr := p.StdoutPipe()
	if err := errors.Join(inErr, outErr, p.Start()); err != nil {
		t.Fatal(err)
	}
	p.stdout = stdout
	if _, err := bufio.NewReader(stdout).ReadString(last); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestInterrupt(t *testing.T) {
	for name, query := range map[string]string{
		"computing": "write(go), write(!), again, fail",
		"reading":   "write(!), read(_)",
		"writing":   "again, write(!), fail",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := startUntil(t, query, '!')
			if err := p.Process.Signal(os.Interrupt); err != nil {
				t.Fatal(err)
			}
			if got := exitCode(p.Wait()); got != 130 || p.stderr.Len() > 0 {
				t.Errorf("exit status %d with %q, want 130 and silence", got, &p.stderr)
			}
		})
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	p := startUntil(t, "again", '\n')
	p.stdout.Close()
	if err := p.Wait(); p.stderr.Len() > 0 {
		t.Errorf("%v: %s", err, &p.stderr)
	}
}

func TestFullDiskIsReported(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	defer full.Close()
	for _, args := range []string{
		"run -q true", "run testdata/again.pl -q again --max-steps 0", "trace testdata/again.pl -q true", "tree -q true",
		"--help", "--version", "help run", "completion zsh", "examples", "lessons sheet --practice 1 --kinds unifier",
	} {
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "lucarne", strings.Fields(args)...)
		cmd.Stdout, cmd.Stderr = full, &stderr
		if got := exitCode(cmd.Run()); got != 2 || stderr.String() != "lucarne: error: cannot write to standard output: no space left on device\n" {
			t.Errorf("%s: exit status %d with %q", args, got, &stderr)
		}
	}
}
