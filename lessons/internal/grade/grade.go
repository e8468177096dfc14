// Package grade marks a folder of submissions against one exercise.
//
// [Run] lists the folder and shares its entries among worker processes, which run
// [Serve]. They are processes because memory can be measured and taken back only for
// a whole process, and they live long because starting one costs more than marking
// an answer. Only a worker opens a submission, so whatever that holds costs at most
// one worker, which is replaced.
//
// folder.go finds a submission's file, and report.go writes the marks.
package grade

import (
	"cmp"
	"context"
	"io/fs"
	"path"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

// Options say how to mark a folder. A limit of 0 is no limit.
type Options struct {
	Worker []string // the command line of a process that serves as a worker
	Jobs   int      // how many workers; 0 is one for each core

	MaxSteps  int64 // for each query and directive of a submitted program
	MaxTime   time.Duration
	MaxMemory int64 // in bytes

	File     string                // a pattern for the name of the answer in a subfolder, or ""
	Words    words.Printer         // for the feedback; its advice on the three limits and on [AnswerFile] is passed on
	Skip     []fs.FileInfo         // files that are not submissions
	Progress func(done, total int) // may be nil; calls do not overlap
}

// AnswerFile is the setting behind [Options.File].
const AnswerFile words.Setting = "file"

// The statuses of a mark.
const (
	correct     = "correct"
	wrong       = "wrong"
	stepLimit   = "step-limit"
	timeLimit   = "time-limit"
	memoryLimit = "memory-limit"
	empty       = "empty"
	unreadable  = "unreadable"
	ambiguous   = "ambiguous"
	crash       = "crash"
)

var statuses = []string{correct, wrong, stepLimit, timeLimit, memoryLimit, empty, unreadable, ambiguous, crash}

// A Mark is the result for one submission.
type Mark struct {
	Name     string `json:"name"`
	File     string `json:"file"` // within the folder, with slashes
	Status   string `json:"status"`
	Feedback string `json:"feedback"`
	Detail   string `json:"detail"`
}

// Run marks each submission in dir against the exercise that has the given id and
// spec. No worker outlives it.
func Run(ctx context.Context, id string, spec exercise.Spec, dir string, o Options) (*Report, error) {
	if _, err := path.Match(o.File, ""); err != nil {
		return nil, words.Errorf("\"%s\" is not a pattern for file names, such as 'ex2*.pl'", o.File)
	}
	entries, skipped, err := list(dir, o.Skip)
	if err != nil {
		return nil, err
	}
	spec.Language = o.Words.Language
	order := assignment{ID: id, Spec: spec, Dir: dir, File: o.File, MaxSteps: o.MaxSteps, MaxTime: o.MaxTime, MaxMemory: o.MaxMemory}
	order.Advice = map[words.Setting]string{}
	for _, setting := range []words.Setting{words.MaxSteps, words.MaxTime, words.MaxMemory, AnswerFile} {
		order.Advice[setting] = o.Words.Text(o.Words.Advice[setting])
	}
	report := &Report{Exercise: id, Marks: make([]Mark, len(entries)), Skipped: skipped}
	queue := make(chan int, len(entries))
	for i := range entries {
		queue <- i
	}
	close(queue)

	var mu sync.Mutex
	done := 0
	group, ctx := errgroup.WithContext(ctx)
	for range min(cmp.Or(max(o.Jobs, 0), runtime.GOMAXPROCS(0)), len(entries)) {
		group.Go(func() error {
			w := worker{command: o.Worker, order: order}
			defer w.stop()
			for i := range queue {
				mark, err := w.mark(ctx, entries[i].file)
				if err != nil {
					return err
				}
				mark.Name, mark.File = entries[i].name, readable(cmp.Or(mark.File, entries[i].file))
				mu.Lock()
				report.Marks[i] = mark
				if done++; o.Progress != nil {
					o.Progress(done, len(entries))
				}
				mu.Unlock()
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return report, nil
}
