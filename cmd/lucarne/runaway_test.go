package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// tail keeps the end of an output that may be large.
type tail struct{ text []byte }

func (t *tail) Write(p []byte) (int, error) {
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-1<<14):]
	return len(p), nil
}

// Steps have no limit here, so a command comes back only if all its work draws on the budget.
func TestEveryCommandComesBackFromARunaway(t *testing.T) {
	reason := regexp.MustCompile(`--max-(time|memory)|loop|infinite|--answers|more answers`)
	for _, command := range []string{"run", "repl", "trace", "tree", "proof --answer 1000000000", "why", "compare"} {
		for _, query := range []string{"nat(X)", "count(0)", "measure([])", "collect(L)", "double(X)", "store(a)", "shout(a)", "square(3)"} {
			t.Run(command+" "+query, func(t *testing.T) {
				t.Parallel()
				args := append(strings.Fields(command), "testdata/runaway.pl", "-q", query,
					"--max-steps", "0", "--max-time", "60ms", "--max-memory", "64MiB")
				var stdout, stderr tail
				cmd := exec.CommandContext(t.Context(), "lucarne", args...)
				cmd.Stdout, cmd.Stderr = &stdout, &stderr
				status := exitCode(cmd.Run())
				if status != 0 && status != 4 || !reason.Match(append(stdout.text, stderr.text...)) {
					t.Errorf("exit status %d with %.2000s", status, stderr.text)
				}
			})
		}
	}
}
