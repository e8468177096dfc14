package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui"
)

type debugFlags struct {
	load.Flags
	reference string
}

func init() { subcommands = append(subcommands, debugCommand) }

func debugCommand() *cobra.Command {
	var flags debugFlags
	cmd := &cobra.Command{
		Use:   "debug [FILE...]",
		Short: "Find the clause behind a wrong or missing answer",
		Long: `Debug asks whether some calls of the run did right, and ends at the clause that is
wrong, or at the call that no clause covers. It also follows an error or a loop.

On a terminal it opens a screen. Off one it reads a reply from each line of
standard input: yes, no, ? (don't know), trust, undo, the number of a wrong
answer, or "missing" and an answer.

With --reference, a right program gives the replies. Otherwise the program's tests
give those that they can, and without -q the first that fails gives the query.
The exit status is 0 whatever is found.`,
		Example: `  lucarne debug family.pl -q 'ancestor(ada, X)'
  lucarne debug family.pl -q 'ancestor(ada, X)' --reference family.pl --json`,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.debug(ctx, c, files)
			})
		},
	}
	flags.Register(cmd, 500_000)
	cmd.Flag("answers").Hidden = true
	cmd.Flags().StringVar(&flags.reference, "reference", "", "take the replies from the right program in `FILE`")
	complete.Flag(cmd, "reference", complete.Programs)
	return cmd
}

func (f *debugFlags) debug(ctx context.Context, c *console.Console, files []string) error {
	piped := slices.Contains(files, load.Stdin)
	if piped && f.reference == load.Stdin {
		return words.Errorf("standard input can hold the program or its reference, not both")
	}
	if f.DeferTests(); f.reference == "" {
		files = engine.WithTestFiles(files)
	}
	sources, err := f.Sources(files)
	if err != nil {
		return err
	}
	p, err := f.LoadSources(ctx, c, sources, nil)
	if err != nil {
		return err
	}
	oracle, query, err := f.oracle(ctx, c, p)
	if err != nil {
		return err
	}
	d, err := semantics.Diagnose(c.Afresh(), p.Program, query, oracle)
	if err != nil {
		return p.Refused(err)
	}
	if !f.JSON && console.Interactive(piped) {
		c.Flush()
		config := screenConfig(c.Unlimited(), &f.Flags, d.Query())
		return tui.Debug(c.Unlimited(), withSources(config, files, sources), oracle)
	}
	if oracle.Reference == nil && !piped {
		if err := f.interview(c, d, f.Stdin()); err != nil {
			return err
		}
	}
	finding, err := d.Conclude(c.Afresh())
	if err != nil {
		return err
	}
	if f.JSON {
		return writeFinding(c, d, finding)
	}
	c.Say(render.FindingWords(*finding, d.Exchanges()))
	return nil
}

// oracle returns the reference or else the tests, and the query, which is "" if a failing test is to give it.
func (f *debugFlags) oracle(ctx context.Context, c *console.Console, p *load.Program) (o semantics.Oracle, query string, err error) {
	if f.reference != "" {
		if o.Reference, err = f.loadReference(ctx, c); err != nil {
			return o, "", err
		}
	} else {
		options := engine.TestOptions{Limits: c.Limits()}
		options.Limits.Work = engine.TestWork
		results := slices.Collect(p.RunTests(c.Unlimited(), options))
		o.Examples = semantics.ExamplesOf(p.Program, results)
		failed := slices.DeleteFunc(results, func(r engine.TestResult) bool { return r.Status != engine.TestFailed })
		if f.Query == "" && len(o.Examples) > 0 && (len(semantics.ExamplesOf(p.Program, failed)) > 0 || len(failed)+len(p.Queries()) == 0) {
			return o, "", nil
		}
	}
	query, err = p.Query()
	return o, query, err
}

func (f *debugFlags) loadReference(ctx context.Context, c *console.Console) (*engine.Program, error) {
	source, err := f.Read(f.reference)
	if err != nil {
		return nil, err
	}
	p, err := f.LoadSources(ctx, c, []engine.Source{source}, nil)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(p.Diagnostics(), func(d engine.Diagnostic) bool { return d.Skipped }) {
		return nil, words.Errorf("the reference %s has a clause that cannot be read, so it cannot tell what is right", f.reference)
	}
	return p.Program, nil
}

// interview puts the questions one by one, until none is left or the replies run out.
func (f *debugFlags) interview(c *console.Console, d *semantics.Diagnosis, replies io.Reader) error {
	say := c.Say
	if f.JSON {
		say = c.Remark
	}
	for lines := bufio.NewReader(replies); ; {
		q, err := d.Next(c.Afresh())
		if q == nil {
			return err
		}
		say(render.QuestionWords(*q))
		c.Flush()
		line, err := lines.ReadString('\n')
		if line = strings.TrimSpace(line); line == "" && err != nil {
			c.Remark(console.Note(words.New("there are no more replies on standard input")))
			return nil
		}
		say(words.New("> %s\n", line))
		if err := session.ReplyInWriting(c.Afresh(), d, line); err != nil {
			c.Remark(console.Warning(words.Of(err)))
		}
	}
}

func writeFinding(c *console.Console, d *semantics.Diagnosis, f *semantics.Finding) error {
	document := struct {
		Version   int                  `json:"version"`
		Query     string               `json:"query"`
		Symptom   string               `json:"symptom"`
		Fault     string               `json:"fault"`
		Predicate *string              `json:"predicate"`
		Clause    *int                 `json:"clause"`
		File      string               `json:"file,omitempty"`
		Line      *int                 `json:"line"`
		Atom      string               `json:"atom,omitempty"`
		Instance  string               `json:"instance,omitempty"`
		Missing   string               `json:"missing,omitempty"`
		Suspects  []string             `json:"suspects,omitempty"`
		Message   string               `json:"message"`
		Questions []semantics.Exchange `json:"questions"`
	}{
		Version: 1, Query: d.Query(), Symptom: f.Symptom, Fault: f.Fault, File: f.Position.File, Atom: f.Atom, Instance: f.Instance,
		Missing: f.Missing, Suspects: f.Suspects, Message: c.Words.Text(f.Words()), Questions: d.Exchanges(),
	}
	if f.Predicate != "" {
		document.Predicate = &f.Predicate
	}
	if f.Clause != nil {
		document.Clause = &f.Clause.Number
	}
	if f.Position.Line > 0 {
		document.Line = &f.Position.Line
	}
	encoder := json.NewEncoder(c)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}
