package grade

import (
	"cmp"
	"context"
	"encoding/gob"
	"io"
	"runtime"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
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
	Advice              map[words.Setting]string // printed, since a gob cannot hold a message
}

type reply struct {
	Mark  Mark
	Spent bool // the worker must be replaced, or the next submission would pay for this one
}

func (a assignment) printer() words.Printer {
	p := words.Printer{Language: a.Spec.Language, Advice: map[words.Setting]words.Message{}}
	for setting, advice := range a.Advice {
		p.Advice[setting] = words.Verbatim(advice)
	}
	return p
}

// marked prints a mark's feedback, which has always had its code in backquotes.
func (a assignment) marked(status string, feedback words.Message) Mark {
	return Mark{Status: status, Feedback: a.printer().Markdown(feedback)}
}

func (a assignment) outOfTime() Mark {
	return a.marked(timeLimit, words.New("Marking stopped at %s.", words.Advised(words.New("the time limit of %s", a.MaxTime.String()), words.MaxTime)))
}

func (a assignment) outOfMemory() Mark {
	size := humanize.IBytes(uint64(a.MaxMemory))
	return a.marked(memoryLimit, words.New("Marking stopped at %s.", words.Advised(words.New("the memory limit of %s", size), words.MaxMemory)))
}

// Serve is the work of a worker process, which must exit when it returns. It returns
// as soon as in ends, even in the middle of a submission, so that it never outlives
// its parent.
func Serve(in io.Reader, out io.Writer) error {
	receive, send := gob.NewDecoder(in), gob.NewEncoder(out)
	var s server
	if err := receive.Decode(&s.assignment); err != nil {
		return words.Errorf("a worker takes its orders from lucarne grade: %s", err)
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
		return send.Encode(s.printer().Text(words.Of(err)))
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
		mark = s.marked(refusal.status, refusal.why)
	default:
		mark = s.check(ctx, source)
	}
	mark.File, mark.Feedback, mark.Detail = file, clip(mark.Feedback), clip(mark.Detail)
	return mark
}

func (s *server) check(ctx context.Context, source engine.Source) Mark {
	const unlimited = 1 << 60
	r, err := exercise.Mark(ctx, s.task, exercise.Submission{Source: source, MaxSteps: cmp.Or(s.MaxSteps, unlimited), MaxMemory: cmp.Or(s.MaxMemory, unlimited), Reveal: true})
	status, reason := wrong, r.ReasonWords
	switch {
	case err != nil || r.Limit == budget.Time:
		return s.outOfTime()
	case r.Limit == budget.Memory:
		return s.outOfMemory()
	case r.Limit == budget.Work:
		status, reason = stepLimit, words.Sentences(reason, words.New("Marking stopped at %s.", r.Limit.Name()))
	case r.Unreadable:
		status = unreadable
	case r.Correct:
		status = correct
	}
	mark := s.marked(status, reason)
	mark.Detail = s.printer().Markdown(r.DetailWords)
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
