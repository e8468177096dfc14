package grade

import (
	"context"
	"encoding/gob"
	"errors"
	"os/exec"
	"strings"
	"time"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

// grace is how long past its time limit a worker has to stop by itself.
const grace = time.Second

// A worker is the parent's side of a process that runs [Serve]. The process is
// started when it is needed, and again after it has been stopped.
type worker struct {
	command []string
	order   order

	process *exec.Cmd // nil when none is running
	kill    context.CancelFunc
	send    *gob.Encoder
	receive *gob.Decoder
	stderr  firstLine
	posed   *exercise.Spec
}

func (w *worker) start(ctx context.Context) error {
	if len(w.command) == 0 {
		return words.Errorf("no command was given to start a worker")
	}
	ctx, kill := context.WithCancel(ctx)
	process := exec.CommandContext(ctx, w.command[0], w.command[1:]...)
	w.stderr = firstLine{}
	process.Stderr = &w.stderr
	in, inErr := process.StdinPipe()
	out, outErr := process.StdoutPipe()
	err := errors.Join(inErr, outErr)
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		kill()
		return words.Errorf("cannot start a process to mark with: %s", err)
	}
	w.process, w.kill, w.send, w.receive = process, kill, gob.NewEncoder(in), gob.NewDecoder(out)
	if w.send.Encode(w.order) != nil {
		return words.Errorf("cannot start a process to mark with: %s", w.stop())
	}
	return nil
}

// prepare returns once a process has posed the exercise of a job, so that no answer pays for that.
func (w *worker) prepare(ctx context.Context, j job) error {
	if w.process == nil {
		if err := w.start(ctx); err != nil {
			return err
		}
	}
	if w.posed == j.spec {
		return nil
	}
	var r reply
	if w.send.Encode(request{Exercise: j.exercise, Spec: j.spec}) != nil || w.receive.Decode(&r) != nil {
		return words.Errorf("cannot start a process to mark with: %s", w.stop())
	}
	if r.Fault != "" {
		return words.Errorf("the exercise %s cannot be marked: %s", w.order.Outline[j.exercise].ID, r.Fault)
	}
	w.posed = j.spec
	return nil
}

// stop ends the process, if there is one, and returns what is known of its death.
func (w *worker) stop() (cause string) {
	if w.process == nil {
		return ""
	}
	w.kill()
	_ = w.process.Wait() // ProcessState says the same, without the cancellation.
	cause, _, _ = strings.Cut(string(w.stderr.text), "\n")
	if cause == "" {
		cause = w.process.ProcessState.String()
	}
	w.process, w.posed = nil, nil
	return cause
}

// mark does a job. An error is never the fault of its files.
func (w *worker) mark(ctx context.Context, j job) (Answer, error) {
	if err := w.prepare(ctx, j); err != nil {
		return Answer{}, errors.Join(ctx.Err(), err)
	}
	inTime := func() bool { return true }
	if w.order.MaxTime > 0 {
		inTime = time.AfterFunc(max(w.order.MaxTime, w.order.MaxTime+grace), w.kill).Stop
	}
	var r reply
	answered := w.send.Encode(request{Files: j.files}) == nil && w.receive.Decode(&r) == nil
	killed := !inTime()
	if !answered || killed || r.Spent {
		cause := w.stop()
		switch {
		case answered:
		case killed:
			r.Answer = w.order.outOfTime()
		case strings.Contains(cause, "out of memory"):
			r.Answer = w.order.marked(memoryLimit, words.New("Marking stopped when the machine had no memory left."))
		default:
			r.Answer = w.order.marked(crash, words.New("The process that was marking this submission died (%s).", cause))
		}
	}
	return r.Answer, ctx.Err()
}

// A firstLine keeps the beginning of what is written to it.
type firstLine struct{ text []byte }

func (f *firstLine) Write(p []byte) (int, error) {
	const size = 200
	f.text = append(f.text, p[:min(len(p), size-len(f.text))]...)
	return len(p), nil
}
