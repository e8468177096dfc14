// Package toolstest finds the outside programs with which tests check
// diagrams: dot, pdflatex, pdftotext and chromium.
//
// Tests must pass with only Go installed, so [Need] skips a test whose program
// is missing. CI sets LUCARNE_NEED_TOOLS, and then the test fails instead.
package toolstest

import (
	"os"
	"os/exec"
	"testing"
)

// Need gives the path of the first of the programs that is on PATH. Where
// there is none, it ends the test.
func Need(t testing.TB, programs ...string) string {
	t.Helper()
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil {
			return path
		}
	}
	if os.Getenv("LUCARNE_NEED_TOOLS") != "" {
		t.Fatalf("%v is not installed, and LUCARNE_NEED_TOOLS is set", programs)
	}
	t.Skipf("%v is not installed", programs)
	return ""
}
