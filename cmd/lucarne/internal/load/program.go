package load

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Program is a loaded program, with the flags and the console of its command.
type Program struct {
	*engine.Program
	flags   *Flags
	console *console.Console
}

// Load reads and loads the files, and prints their diagnostics. What the
// directives wrote is left for the caller to show.
func (f *Flags) Load(ctx context.Context, c *console.Console, files []string) (*Program, error) {
	if f.input == Stdin && slices.Contains(files, Stdin) {
		return nil, words.Errorf("standard input can hold the program or its --input, not both")
	}
	sources, err := f.Sources(files)
	if err != nil {
		return nil, err
	}
	if slices.Contains(files, Stdin) {
		return f.LoadSources(ctx, c, sources, nil)
	}
	return f.LoadSources(ctx, c, sources, f.Stdin())
}

// longProgram is the size in bytes from which collecting garbage slows loading.
const longProgram = 512 << 10

// LoadSources is [Flags.Load] for texts already read, and a program that reads input.
func (f *Flags) LoadSources(ctx context.Context, c *console.Console, sources []engine.Source, input io.Reader) (*Program, error) {
	options := f.Start()
	if f.input == "" {
		options.Input = input
	}
	if slices.ContainsFunc(sources, func(s engine.Source) bool { return len(s.Text) > longProgram }) {
		defer heap.Keep()()
	}
	loaded, err := engine.Load(ctx, options, sources...)
	if err != nil {
		return nil, err
	}
	p := &Program{loaded, f, c}
	for _, d := range p.Diagnostics() {
		c.Diagnose(d)
	}
	return p, nil
}

// LoadQuery is [Flags.Load] then [Program.Query], for a command whose standard
// output is a document: what the directives wrote goes to standard error.
func (f *Flags) LoadQuery(ctx context.Context, c *console.Console, files []string) (*Program, string, error) {
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return nil, "", err
	}
	if output := p.Output(); output != "" {
		c.Warn(console.Plain(strings.TrimSuffix(output, "\n")))
	}
	query, err := p.Query()
	return p, query, err
}

// Inputs returns the files that were read: the program's, those that it
// includes, and that of --input.
func (p *Program) Inputs() []string {
	files := []string{p.flags.input}
	for _, s := range p.Sources() {
		if s.Name == stdinName {
			s.Name = Stdin
		}
		files = append(files, s.Name)
	}
	return files
}

// Query returns the query of -q, or else the first one written in the files.
func (p *Program) Query() (string, error) {
	if p.flags.Query != "" {
		return p.flags.Query, nil
	}
	if queries := p.Queries(); len(queries) > 0 {
		return queries[0], nil
	}
	return "", words.Errorf(`no query: give one with -q 'goal', or write a line "%% ?- goal." in the file`)
}
