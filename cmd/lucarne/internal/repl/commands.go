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
	{"help", 1, regexp.MustCompile(`(?s)^help\(\s*([^,]+?|',')\s*\)$`), (*repl).help},
	{"edit", 0, regexp.MustCompile(`^edit()$`), (*repl).edit},
	{"edit", 1, regexp.MustCompile(`^edit\(([^(),]+)\)$`), (*repl).edit},
	{"why", 0, regexp.MustCompile(`(?s)^why(?:\s*,\s*(.+))?$`), (*repl).why},
	{"debug", 0, regexp.MustCompile(`(?s)^debug(?:\s*,\s*(.+))?$`), (*repl).debug},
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
  why.           explain why the last query succeeds, fails or loops
  debug.         find the clause behind a wrong or missing answer to it
  trace, Goal.   trace Goal instead; why and debug take a goal in the same way
  edit.          open the program in $EDITOR; edit(name). goes to a predicate
  make.          load the files again, and forget what queries have changed
  [file].        add a file, then make; so does consult(file).
  help.          show this list; help(append). explains a built-in
  halt.          leave; so does Ctrl-D

A file that you save is loaded again before the next query.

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
	if err := r.refresh(ctx); err != nil {
		return err
	}
	return r.answer(ctx, query)
}

func (r *repl) help(ctx context.Context, subject string) error {
	if subject != "" {
		return r.Help(ctx, r.console, subject)
	}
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

// study makes goal the last query, unless it is empty, and brings the program up to date.
func (r *repl) study(ctx context.Context, command words.Code, goal string) error {
	if r.last = cmp.Or(goal, r.last); r.last == "" {
		return words.Errorf(`there is no query yet; write "%s, Goal."`, command)
	}
	return r.refresh(ctx)
}

func (r *repl) why(ctx context.Context, goal string) error {
	if err := r.study(ctx, "why", goal); err != nil {
		return err
	}
	if r.session.Changed() {
		r.console.Remark(console.Warning(words.New("this explanation starts from the files, without what queries have asserted or retracted")))
	}
	return r.Why(ctx, r.console, r.program, r.last)
}

func (r *repl) trace(ctx context.Context, goal string) error {
	if r.terminal == nil {
		return words.Errorf("the tracer needs a terminal; lucarne trace prints the steps of a query")
	}
	return r.open(ctx, r.Tracer, "trace", goal)
}

func (r *repl) debug(ctx context.Context, goal string) error {
	if r.terminal == nil { // A script means debug/0, which does nothing.
		return r.answer(ctx, cmp.Or(goal, "true"))
	}
	return r.open(ctx, r.Debugger, "debug", goal)
}

func (r *repl) open(ctx context.Context, screen Screen, command words.Code, goal string) error {
	if err := r.study(ctx, command, goal); err != nil {
		return err
	}
	if r.session.Changed() {
		r.console.Say(words.New("That screen starts from the files, without what queries have asserted or retracted."))
		r.console.Print(r.console.Words.Text(words.New("Open it? (Space: yes, Enter: no)")) + " ")
		r.console.Flush()
		yes := r.terminal.wantsMore()
		if r.console.Print("\n"); !yes {
			return nil
		}
	}
	r.console.Flush()
	if err := screen(r.console.Unlimited(), r.last, r.Files, r.sources); err != nil {
		return words.Errorf("cannot open the screen: %s", err)
	}
	return nil
}
