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
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
)

// An order is the first message to a worker. Each later one is a [request], and gets
// a [reply]. Messages are gobs, which keep the bytes of a name that is not UTF-8.
type order struct {
	Outline outline
	Alone   bool // only one exercise is marked, and its feedback has its code in backquotes
	Reveal  bool // feedback may show a hidden query
	File    string

	MaxSteps, MaxMemory int64
	MaxTime             time.Duration
	Language            words.Language
	Advice              map[words.Setting]string // printed, since a gob cannot hold a message
}

// A request has an exercise to pose, or else files in which to mark the answer to the last one posed.
type request struct {
	Exercise int
	Spec     *exercise.Spec
	Files    []file
}

type reply struct {
	Fault  string // of the exercise
	Answer Answer
	Spent  bool // the worker must be replaced, or the next submission would pay for this one
}

func (a order) printer() words.Printer {
	p := words.Printer{Language: a.Language, Advice: map[words.Setting]words.Message{}}
	for setting, advice := range a.Advice {
		p.Advice[setting] = words.Verbatim(advice)
	}
	return p
}

func (a order) print(m words.Message) string {
	if a.Alone {
		return clip(a.printer().Markdown(m))
	}
	return clip(a.printer().Text(m))
}

func (a order) marked(status string, feedback words.Message) Answer {
	return Answer{Status: status, Feedback: a.print(feedback)}
}

func (a order) outOfTime() Answer {
	return a.marked(timeLimit, words.New("Marking stopped at %s.", words.Advised(words.New("the time limit of %s", a.MaxTime.String()), words.MaxTime)))
}

func (a order) outOfMemory() Answer {
	size := humanize.IBytes(uint64(a.MaxMemory))
	return a.marked(memoryLimit, words.New("Marking stopped at %s.", words.Advised(words.New("the memory limit of %s", size), words.MaxMemory)))
}

// Serve is the work of a worker process, which must exit when it returns. It returns
// as soon as in ends, even in the middle of a submission, so that it never outlives
// its parent.
func Serve(in io.Reader, out io.Writer) error {
	receive, send := gob.NewDecoder(in), gob.NewEncoder(out)
	var s server
	if err := receive.Decode(&s.order); err != nil {
		return words.Errorf("a worker takes its orders from lucarne grade: %s", err)
	}
	ctx, orphaned := context.WithCancel(context.Background())
	defer orphaned()
	requests := make(chan request)
	go func() {
		defer orphaned()
		for r := (request{}); receive.Decode(&r) == nil; r = (request{}) {
			requests <- r
		}
	}()
	for err := error(nil); ; {
		select {
		case r := <-requests:
			if r.Spec != nil {
				err = send.Encode(s.pose(ctx, r))
			} else {
				err = send.Encode(s.watch(ctx, r.Files))
			}
		case <-ctx.Done():
			return nil
		}
		if err != nil {
			return err
		}
	}
}

type server struct {
	order
	exercise int
	task     exercise.Task
	queries  []reference.Outcome // of a program, the hidden ones too
	idle     int64               // the live heap between submissions, which none of them pays for
}

func (s *server) pose(ctx context.Context, r request) reply {
	r.Spec.Language = s.Language
	task, err := exercise.New(ctx, *r.Spec)
	if err != nil {
		return reply{Fault: s.printer().Text(words.Of(err))}
	}
	blank, _ := exercise.Mark(ctx, task, exercise.Submission{Reveal: true}) // It fails only if the parent is gone.
	s.exercise, s.task, s.queries = r.Exercise, task, blank.Tests
	runtime.GC()
	s.idle = liveHeap()
	return reply{}
}

func liveHeap() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int64(live[0].Value.Uint64())
}

// watch marks an answer within the limits. The engine watches the memory of its runs;
// this also covers reading, explaining, and the kinds of exercise that run nothing.
func (s *server) watch(ctx context.Context, files []file) reply {
	marked := make(chan Answer, 1)
	go func() { marked <- s.mark(ctx, files) }()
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
			return reply{Answer: mark, Spent: holds(leftover)}
		case <-tick.C:
			if holds(s.MaxMemory) {
				return reply{Answer: s.outOfMemory(), Spent: true}
			}
		case <-ctx.Done():
			return reply{Spent: true}
		}
	}
}

func (s *server) mark(ctx context.Context, files []file) Answer {
	if s.MaxTime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.MaxTime)
		defer cancel()
	}
	answer := s.choose(ctx, files)
	if ctx.Err() != nil {
		late := s.outOfTime()
		late.File = answer.File
		return late
	}
	return answer
}

func (s *server) check(ctx context.Context, source engine.Source) Answer {
	const unlimited = 1 << 60
	r, err := exercise.Mark(ctx, s.task, exercise.Submission{Source: source, MaxSteps: cmp.Or(s.MaxSteps, unlimited), MaxMemory: cmp.Or(s.MaxMemory, unlimited), Reveal: s.Reveal})
	answer := s.marked(wrong, r.ReasonWords)
	switch {
	case err != nil || r.Limit == budget.Time:
		return s.outOfTime()
	case r.Limit == budget.Memory:
		answer = s.outOfMemory()
	case r.Limit == budget.Work:
		answer = s.marked(stepLimit, words.Sentences(r.ReasonWords, words.New("Marking stopped at %s.", r.Limit.Name())))
	case r.Review:
		answer.Status = toReview
	case r.Unreadable:
		answer.Status = unreadable
	case r.Correct:
		answer.Status = correct
	}
	answer.Share, answer.Fault, answer.Detail = r.Share, r.Fault, s.print(r.DetailWords)
	for i, t := range r.Tests {
		if t.Query == "" && i < len(s.queries) {
			t.Query = s.queries[i].Query
		}
		answer.Tests = append(answer.Tests, Test{t.Query, t.Hidden, t.Fault == ""})
	}
	return answer
}

// clip keeps a text well within what a spreadsheet's cell holds.
func clip(text string) string {
	const size = 8000
	if len(text) > size {
		return strings.ToValidUTF8(text[:size], "") + "…"
	}
	return strings.TrimRight(text, "\n")
}
