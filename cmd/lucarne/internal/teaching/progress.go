package teaching

import (
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
)

// Transfer merges a file into the progress in some lessons, then writes that progress to another. Either may be "".
func Transfer(c *console.Console, p *progress.Course, course []*lessons.Lesson, from, to string) error {
	if from != "" {
		file, err := engine.ReadFile(from)
		if err != nil {
			return err
		}
		var ids []string
		for _, l := range course {
			ids = append(ids, l.ID)
		}
		if err := p.Import([]byte(file.Text), ids); err != nil {
			return words.Errorf("cannot import %s: %s", from, err)
		}
		if !p.Close() {
			return &words.Error{Message: p.Warning()}
		}
		c.Remark(words.New("The file's progress is now merged with yours."))
	}
	switch {
	case console.IsFile(to):
		return c.WriteFile(to, p.Export())
	case to != "":
		c.Print(string(p.Export()))
	}
	return nil
}
