package grade

import (
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"runtime"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

// An assignment is the first message to a worker, which replies with what is wrong
// with the exercise, or "". Each later message names an entry of the folder, and gets
// a [reply]. Messages are gobs, which keep the bytes of a name that is not UTF-8.
type assignment struct {
	ID        string
	Spec      exercise.Spec
	Dir, File string

	MaxSteps, MaxMemory int64
	MaxTime             time.Duration
}

type reply struct {
	Mark  Mark
	Spent bool // the worker must be replaced, or the next submission would pay for this one
}

func (a assignment) outOfTime() Mark {
	return Mark{Status: timeLimit, Feedback: fmt.Sprintf("Marking stopped at the time limit of %s; --max-time raises it.", a.MaxTime)}
}

func (a assignment) outOfMemory() Mark {
	size := humanize.IBytes(uint64(a.MaxMemory))
	return Mark{Status: memoryLimit, Feedback: fmt.Sprintf("Marking stopped at the memory limit of %s; --max-memory raises it.", size)}
}

// Serve is the work of a worker process, which must exit when it returns. It returns
// as soon as in ends, even in the middle of a submission, so that it never outlives
// its parent.
func Serve(in io.Reader, out io.Writer) error {
	receive, send := gob.NewDecoder(in), gob.NewEncoder(out)
	var s server
	if err := receive.Decode(&s.assignment); err != nil {
		return fmt.Errorf("a worker takes its orders from lucarne grade: %w", err)
	}
	ctx, orphaned := context.WithCancel(context.Background())
	defer orphaned()
	entries := make(chan string)
	go func() {
		defer orphaned()
		for entry := ""; receive.Decode(&entry) == nil; {
			entries <- entry
		}
	}()

	var err error
	if s.task, err = exercise.New(ctx, s.Spec); err != nil {
		return send.Encode(err.Error())
	}
	runtime.GC()
	s.idle = liveHeap()
	for err = send.Encode(""); err == nil; {
		select {
		case entry := <-entries:
			err = send.Encode(s.watch(ctx, entry))
		case <-ctx.Done():
			return nil
		}
	}
	return err
}

type server struct {
	assignment
	task exercise.Task
	idle int64 // the live heap between submissions, which none of them pays for
}

func liveHeap() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int64(live[0].Value.Uint64())
}

// watch marks an entry within the limits. The engine watches the memory of its runs;
// this also covers reading, explaining, and the kinds of exercise that run nothing.
func (s *server) watch(ctx context.Context, entry string) reply {
	marked := make(chan Mark, 1)
	go func() { marked <- s.mark(ctx, entry) }()
	holds := func(bytes int64) bool { return s.MaxMemory > 0 && liveHeap()-s.idle > bytes }
	tick := time.NewTicker(10 * time.Millisecond)
	defer tick.Stop()
	for {
		select {
		case mark := <-marked:
			leftover := s.MaxMemory / 8
			if holds(leftover) {
				runtime.GC()
			}
			return reply{Mark: mark, Spent: holds(leftover)}
		case <-tick.C:
			if holds(s.MaxMemory) {
				return reply{Mark: s.outOfMemory(), Spent: true}
			}
		case <-ctx.Done():
			return reply{Spent: true}
		}
	}
}

func (s *server) mark(ctx context.Context, entry string) Mark {
	if s.MaxTime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.MaxTime)
		defer cancel()
	}
	file, source, refusal := s.open(ctx, entry)
	var mark Mark
	switch {
	case ctx.Err() != nil:
		mark = s.outOfTime()
	case refusal != nil:
		mark = *refusal
	default:
		mark = s.check(ctx, source)
	}
	mark.File, mark.Feedback, mark.Detail = file, clip(mark.Feedback), clip(mark.Detail)
	return mark
}

func (s *server) check(ctx context.Context, source engine.Source) Mark {
	const unlimited = 1 << 60
	submission := exercise.Submission{Source: source, MaxSteps: cmp.Or(s.MaxSteps, unlimited), MaxMemory: unlimited}
	if s.MaxMemory > 0 {
		submission.MaxMemory = s.idle + s.MaxMemory
	}
	feedback, limit, err := exercise.CheckSubmission(ctx, s.task, submission)
	mark := Mark{Status: wrong, Feedback: feedback.Reason, Detail: feedback.Detail}
	switch {
	case err != nil:
		return s.outOfTime()
	case limit == engine.MemoryLimit:
		return s.outOfMemory()
	case limit == engine.StepLimit:
		mark.Status = stepLimit
		mark.Feedback += " --max-steps raises the limit."
	case feedback.Correct:
		mark.Status = correct
	}
	return mark
}

// clip keeps a text well within what a spreadsheet's cell holds.
func clip(text string) string {
	const size = 8000
	if len(text) > size {
		return strings.ToValidUTF8(text[:size], "") + "…"
	}
	return strings.TrimRight(text, "\n")
}
