// Package grade marks a class's submissions, against one exercise ([Run]) or a whole assignment ([Assignment.Run]).
//
// Each answer is a job for a worker process, which runs [Serve]. They are processes because
// memory can be measured and taken back only for a whole process, and they live long because
// starting one costs more than marking an answer. Only a worker reads an answer, so whatever
// that holds costs at most one worker, which is replaced.
//
// folder.go lists the submissions and submission.go their files; choose.go and sections.go find
// an answer among those. report.go writes the marks of one exercise; results.go, feedback.go and
// summary.go those of an assignment.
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

	MaxSteps  int64         // for each query and directive of a submitted program
	MaxTime   time.Duration // for each answer
	MaxMemory int64         // in bytes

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
	toReview    = "review"
	ambiguous   = "ambiguous"
	crash       = "crash"
)

var statuses = []string{correct, wrong, stepLimit, timeLimit, memoryLimit, empty, unreadable, toReview, ambiguous, crash}

// A Mark is the result for one submission.
type Mark struct {
	Name     string `json:"name"`
	File     string `json:"file"` // within the folder, with slashes
	Status   string `json:"status"`
	Feedback string `json:"feedback"`
	Detail   string `json:"detail"`
}

// An Exercise is a question of an assignment.
type Exercise struct {
	ID     string
	Points float64
	Spec   exercise.Spec

	Variants []*exercise.Spec // in an exam, that of each student of the roster; or nil
}

// Run marks each file or subfolder of dir against one of a lesson's exercises. No worker outlives it.
func Run(ctx context.Context, all []Exercise, index int, dir string, o Options) (*Report, error) {
	f, err := openFolder(ctx, dir, o)
	if err != nil {
		return nil, err
	}
	defer f.close()
	class := f.each()
	order := newOrder(all, o)
	order.Alone, order.Reveal, order.Advice = true, true, map[words.Setting]string{}
	for _, setting := range []words.Setting{words.MaxSteps, words.MaxTime, words.MaxMemory, AnswerFile} {
		order.Advice[setting] = o.Words.Text(o.Words.Advice[setting])
	}
	answers := make([]Answer, len(class))
	jobs := make([]job, len(class))
	for i, s := range class {
		jobs[i] = job{index, &all[index].Spec, f.files(ctx, s), &answers[i]}
	}
	if err := share(ctx, order, jobs, o); err != nil {
		return nil, err
	}
	report := &Report{Exercise: all[index].ID, Skipped: f.skipped}
	for i, a := range answers {
		report.Marks = append(report.Marks, Mark{class[i].Name, cmp.Or(a.File, readable(class[i].entries[0].path)), a.Status, a.Feedback, a.Detail})
	}
	return report, nil
}

func newOrder(all []Exercise, o Options) order {
	order := order{Language: o.Words.Language, File: o.File, MaxSteps: o.MaxSteps, MaxTime: o.MaxTime, MaxMemory: o.MaxMemory}
	for _, e := range all {
		order.Outline = append(order.Outline, heading{e.ID, e.Spec.Kind == "program"})
	}
	return order
}

// A job is one student's answer to one exercise. A worker poses the exercise again whenever spec is another pointer.
type job struct {
	exercise int
	spec     *exercise.Spec
	files    []file
	answer   *Answer
}

// share has workers do the jobs, in their order.
func share(ctx context.Context, order order, jobs []job, o Options) error {
	if _, err := path.Match(o.File, ""); err != nil {
		return words.Errorf("\"%s\" is not a pattern for file names, such as 'ex2*.pl'", o.File)
	}
	queue := make(chan job, len(jobs))
	for _, j := range jobs {
		queue <- j
	}
	close(queue)

	var mu sync.Mutex
	done := 0
	group, ctx := errgroup.WithContext(ctx)
	for range min(cmp.Or(max(o.Jobs, 0), runtime.GOMAXPROCS(0)), len(jobs)) {
		group.Go(func() (err error) {
			w := worker{command: o.Worker, order: order}
			defer w.stop()
			for j := range queue {
				if *j.answer, err = w.mark(ctx, j); err != nil {
					return err
				}
				mu.Lock()
				if done++; o.Progress != nil {
					o.Progress(done, len(jobs))
				}
				mu.Unlock()
			}
			return nil
		})
	}
	return group.Wait()
}
