package teaching

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// Print lists the lessons of a course, or prints a single lesson as Markdown for a student.
func Print(ctx context.Context, c *console.Console, name string) error {
	all, failed := Open(c, []string{name})
	if len(all) == 0 {
		return failed
	}
	if name == "" || filepath.Dir(all[0].File) == filepath.Clean(name) {
		return cmp.Or(List(c, all, false), failed)
	}
	p := page{console: c, words: c.Words}
	p.words.Language = Language(ctx, c.Words, all[0])
	p.console.Print("# " + console.Plain(all[0].Title) + "\n")
	for _, b := range all[0].Blocks {
		p.prose(b.Markdown)
		p.code(b.Program)
		if b.Example != nil {
			p.code("?- " + strings.TrimSpace(strings.TrimPrefix(b.Example.Query, "?-")))
		}
		if b.Exercise == nil {
			continue
		}
		if err := p.exercise(ctx, b.Exercise); err != nil {
			failed = Report(c, words.Errorf("%s:%d: %s", all[0].File, b.Line, err))
		}
	}
	return failed
}

type page struct {
	console   *console.Console
	words     words.Printer
	exercises int
}

func (p *page) exercise(ctx context.Context, e *lessons.Exercise) error {
	p.exercises++
	p.prose("## " + p.words.Text(words.New("Exercise %d", p.exercises)))
	p.prose(e.Prompt)
	task, err := e.In(p.words.Language).Task(ctx)
	if err != nil {
		return err
	}
	q := task.Question()
	p.prose(p.words.Markdown(q.TextWords))
	p.code(q.Program)
	p.code(q.Figure)
	p.code(q.Start)
	return nil
}

func (p *page) prose(text string) {
	if text = strings.Trim(text, "\n"); text != "" {
		p.console.Print("\n" + console.Plain(text) + "\n")
	}
}

func (p *page) code(text string) {
	if text = strings.Trim(text, "\n"); text != "" {
		p.prose("    " + strings.ReplaceAll(strings.ReplaceAll(text, "\n", "\n    "), "\n    \n", "\n\n"))
	}
}
