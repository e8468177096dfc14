package builtin

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/plunit"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Unit tests", []machine.Builtin{{
		Name: "run_tests", Class: machine.Effect, Run: runTests,
		Doc: "Runs the tests between begin_tests and end_tests, reports on user_error, and fails if one does. " +
			"What they assert is forgotten afterwards.",
		Example: "run_tests",
	}, {
		Name: "run_tests", Modes: "+Tests", Class: machine.Effect, Run: runTests,
		Doc: "As run_tests/0, for a Unit, a Unit:Test or a list of these.", Example: "run_tests([])",
	}, {
		Name: "load_test_files", Modes: "+Options", Class: machine.Effect, Run: loadTestFiles,
		Doc: "Loads FILE.plt for each FILE.pl of the program that has one.", Example: "load_test_files([])",
	}, {
		Name: "set_test_options", Modes: "+Options", Class: machine.Logical, Run: always(true),
		Doc: "Is accepted, and does nothing.", Example: "set_test_options([silent(true)])",
	}})
}

func runTests(m *machine.Machine, args []term.Term) (bool, error) {
	if *machine.State[plunit.Suspended](m) {
		return true, nil
	}
	runner := plunit.Runner{
		DB: m.DB, NextVar: m.Next, Settings: m.Settings,
		Budget: func(ctx context.Context) context.Context { return budget.Share(ctx, 0.5) }, // a test that loops leaves some for the next
	}
	if len(args) > 0 {
		var err error
		if runner.Select, err = selectTests(m.DB, args[0]); err != nil {
			return false, err
		}
	}
	out, count := stream.Of(m), map[plunit.Status]int{}
	for r := range runner.Run(m.Context()) {
		if count[r.Status]++; r.Output != "" {
			if err := out.Output().Put(r.Output); err != nil {
				return false, err
			}
		}
		if !r.Words.IsZero() {
			line, _ := r.File.Position(r.Offset)
			if err := comment(out.Error(), words.New("%s:%d: test %s: %s", r.File.Name, line, plunit.Title(r.Unit, r.Name, r.Case), r.Words)); err != nil {
				return false, err
			}
		}
	}
	if m.Context().Err() != nil {
		return false, machine.Interrupted
	}
	return count[plunit.Failed] == 0, comment(out.Error(), plunit.Summary(count))
}

// comment writes a message on a line of its own.
func comment(out *stream.Stream, m words.Message) error {
	start := ""
	if out.Column() > 0 {
		start = "\n"
	}
	return out.Put(fmt.Sprintf("%s%% %s\n", start, m))
}

// selectTests reads a Unit, a Unit:Test, a Unit:[Test, ...] or a list of these.
func selectTests(db *machine.Database, spec term.Term) (func(unit, name string) bool, error) {
	each := func(t term.Term) []term.Term {
		if items, tail := term.Items(t); tail == term.Nil {
			return items
		}
		return []term.Term{t}
	}
	whole, single := map[string]bool{}, map[[2]string]bool{}
	for _, unit := range each(spec) {
		parts, qualified := term.Match(unit, term.Colon, 2)
		if qualified {
			unit = parts[0]
		}
		name := plunit.NameOf(db, unit)
		switch {
		case term.IsVar(unit):
			return nil, term.InstantiationError()
		case !slices.Contains(plunit.Names(db), name):
			return nil, term.ExistenceError("unit_test", unit).Advise(words.New("no :- begin_tests(%s) has been loaded", words.Term(name)))
		case !qualified || term.IsVar(parts[1]):
			whole[name] = true
		default:
			for _, test := range each(parts[1]) {
				single[[2]string{name, plunit.NameOf(db, test)}] = true
			}
		}
	}
	return func(unit, name string) bool { return whole[unit] || single[[2]string{unit, name}] }, nil
}

func loadTestFiles(m *machine.Machine, _ []term.Term) (bool, error) {
	for _, f := range m.DB.Files {
		tests := term.Intern(strings.TrimSuffix(f.Path, filepath.Ext(f.Path)) + ".plt")
		if !load.Exists(m, tests) {
			continue
		}
		if err := load.Consult(m, tests, load.Once); err != nil {
			return false, err
		}
	}
	return true, nil
}
