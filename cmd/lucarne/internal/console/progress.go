package console

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"
)

// Progress shows, on standard error if that is a terminal, what slow work is doing.
// show sets the line, and done removes it. Quick work shows nothing.
func Progress() (show func(line string), done func()) {
	if !isTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return func(string) {}, func() {}
	}
	const every, erase = 400 * time.Millisecond, "\r\x1b[K"
	var current atomic.Pointer[string]
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for start := time.Now(); ; {
			select {
			case <-stop:
				fmt.Fprint(os.Stderr, erase)
				return
			case <-time.After(every):
				if line := current.Load(); line != nil {
					fmt.Fprintf(os.Stderr, "%s%s (%.0f s)", erase, *line, time.Since(start).Seconds())
				}
			}
		}
	}()
	return func(line string) { current.Store(&line) }, func() { close(stop); <-stopped }
}
