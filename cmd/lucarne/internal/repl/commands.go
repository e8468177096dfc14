package repl

import (
	"cmp"
	"context"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A command is a query that the top level carries out itself, unless the
// program defines a predicate of the same name and arity.
type command struct {
	name    string
	arity   int
	pattern *regexp.Regexp // its one group is the argument
	run     func(r *repl, ctx context.Context, argument string) error
}

const (
	fileName  = `(?:[a-z][\w/]*|'[^'\\]+'|"[^"\\]+")`
	fileNames = `\s*` + fileName + `(?:\s*,\s*` + fileName + `)*\s*`
)

var commands = []command{
	{"help", 0, regexp.MustCompile(`^help()$`), (*repl).help},
	{"halt", 0, regexp.MustCompile(`^halt()$`), func(*repl, context.Context, string) error { return errHalt }},
	{"make", 0, regexp.MustCompile(`^make()$`), (*repl).consult},
	{"consult", 1, regexp.MustCompile(`^consult\((\s*` + fileName + `\s*|\[` + fileNames + `\])\)$`), (*repl).consult},
	{".", 2, regexp.MustCompile(`^\[(` + fileNames + `)\]$`), (*repl).consult},
	{"trace", 0, regexp.MustCompile(`(?s)^trace(?:\s*,\s*(.+))?$`), (*repl).trace},
}

// Help lists the commands and the keys.
func Help() words.Message {
	return words.New(`Commands:
  trace.         open the last query in the tracer; q comes back
  trace, Goal.   open Goal in the tracer
  make.          load the files again, and forget what queries have changed
  [file].        add a file, then make; so does consult(file).
  help.          show this list
  halt.          leave; so does Ctrl-D

In Prolog II, queries and commands end with ; instead. There, inserer; reads rules
up to a lone ; and lister; shows them.

Keys:
  ; or Space     after an answer, look for another
  . or Enter     after an answer, stop
  Ctrl-C         stop the query, or drop what is typed
  Up, Ctrl-R     recall or search earlier queries
  Tab            complete the name of a predicate`)
}

// do carries out a command, or else answers a query.
func (r *repl) do(ctx context.Context, query string) error {
	for _, c := range commands {
		if match := c.pattern.FindStringSubmatch(unprompted(query)); match != nil && !r.session.Defines(c.name, c.arity) {
			return c.run(r, ctx, match[1])
		}
	}
	return r.answer(ctx, query)
}

func (r *repl) help(context.Context, string) error {
	r.console.Say(Help())
	return nil
}

// consult loads the files again, with those that are named.
func (r *repl) consult(ctx context.Context, names string) error {
	files := slices.Clone(r.Files)
	for _, name := range regexp.MustCompile(fileName).FindAllString(names, -1) {
		file := strings.Trim(name, `'"`)
		if _, err := os.Stat(file + ".pl"); err == nil {
			file += ".pl"
		}
		files = append(files, file)
	}
	changed := r.session.Changed()
	if err := r.load(ctx, files); err != nil {
		return err
	}
	if changed {
		r.console.Remark(console.Warning(words.New("what earlier queries asserted or retracted is forgotten")))
	}
	r.console.Print("true.\n")
	return nil
}

func (r *repl) trace(_ context.Context, goal string) error {
	if r.terminal == nil {
		return words.Errorf("the tracer needs a terminal; lucarne trace prints the steps of a query")
	}
	if r.last = cmp.Or(goal, r.last); r.last == "" {
		return words.Errorf(`there is no query to trace yet; write "trace, Goal."`)
	}
	if r.session.Changed() {
		r.console.Say(words.New("The tracer starts from the files, without what queries have asserted or retracted."))
		r.console.Print(r.console.Words.Text(words.New("Open it? (Space: yes, Enter: no)")) + " ")
		r.console.Flush()
		yes := r.terminal.wantsMore()
		if r.console.Print("\n"); !yes {
			return nil
		}
	}
	r.console.Flush()
	if err := r.Tracer(r.console.Unlimited(), r.last, r.Files, r.sources); err != nil {
		return words.Errorf("cannot open the tracer: %s", err)
	}
	return nil
}
