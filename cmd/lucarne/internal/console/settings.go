package console

import (
	"context"
	"os"
	"time"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Settings are what the flags choose for a command as a whole.
type Settings struct {
	Limits   budget.Limits
	Language words.Language // "" if none was asked for
	ToFile   bool           // the result goes to a file
}

type settingsKey struct{}

// Configured returns a context whose settings are those of ctx, as changed.
func Configured(ctx context.Context, change func(*Settings)) context.Context {
	s := settingsOf(ctx)
	change(&s)
	return context.WithValue(ctx, settingsKey{}, s)
}

func settingsOf(ctx context.Context) Settings {
	s, _ := ctx.Value(settingsKey{}).(Settings)
	return s
}

// Words returns the printer for standard output, which names the flag behind each setting.
func Words(ctx context.Context) words.Printer { return printer(languageOn(ctx, os.Stdout)) }

// Remarks is [Words] for standard error.
func Remarks(ctx context.Context) words.Printer { return printer(languageOn(ctx, os.Stderr)) }

func printer(language words.Language) words.Printer {
	raises := func(flag words.Code) words.Message { return words.New("%s raises it", flag) }
	return words.Printer{Language: language, Advice: map[words.Setting]words.Message{
		words.MaxSteps:   raises("--max-steps"),
		words.MaxMemory:  raises("--max-memory"),
		words.MaxTime:    raises("--max-time"),
		words.MaxAnswers: words.New("`--answers N` stops after N answers"),
		words.MaxNodes:   words.New("`--max-nodes` shows more"),
		words.MaxDepth:   words.New("`--max-depth` shows more"),
		words.DrawLess:   words.New("lower `--max-nodes` or `--max-depth`"),
		words.Encoding:   words.New("or name its encoding with `--encoding`"),
		words.AllowFiles: words.New("`--allow-files` allows it"),
		words.Input:      words.New("To give the program some input, start with `--input FILE`."),
	}}
}

// Afresh returns a context with the command's whole budget, however much has been spent.
func (c *Console) Afresh() context.Context {
	c.progress.restart()
	return c.within(c.limits)
}

// shortestShowing is the time left for showing a result when the search has taken it all.
const shortestShowing = time.Second

// Showing returns the context in which to draw what a search has found, even if the
// search has spent the budget. The size of a drawing is bounded by its own flags, not by work.
func (c *Console) Showing() context.Context {
	limits := c.limits
	if limits.Work = 0; limits.Time > 0 {
		limits.Time = max(limits.Time-time.Since(c.progress.start), shortestShowing)
	}
	return c.within(limits)
}

func (c *Console) within(limits budget.Limits) context.Context {
	limits.Gauge = budget.Heap
	if c.progress.enabled {
		limits.Polled = c.showProgress
	}
	return budget.With(c.unlimited, limits)
}

// Unlimited returns the context for a screen, in which each key has a budget of its own.
func (c *Console) Unlimited() context.Context { return c.unlimited }

// Limits returns the command's budget.
func (c *Console) Limits() budget.Limits { return c.limits }
