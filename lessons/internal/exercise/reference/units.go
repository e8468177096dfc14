package reference

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// The names that messages give to the teacher's plunit tests.
const unitsFile, hiddenUnitsFile = "(tests).plt", "(hidden tests).plt"

var unitFields = map[string]string{unitsFile: "tests", hiddenUnitsFile: "hidden-tests"}

// ownUnit finds a unit of tests in a student's file. Whatever it calls is no part of the answer.
var ownUnit = regexp.MustCompile(`(?ms)^:-\s*begin_tests\(.*?^:-\s*end_tests\([^)]*\)\s*\.`)

func withoutUnits(text string) string {
	return ownUnit.ReplaceAllStringFunc(text, func(unit string) string { return strings.Repeat("\n", strings.Count(unit, "\n")) })
}

// runUnits returns the results of the teacher's plunit tests that count.
func (s *Suite) runUnits(ctx context.Context, c *candidate) (results []engine.TestResult) {
	if s.Units+s.HiddenUnits == "" {
		return nil
	}
	// Each has its share, so that one that runs away costs no other its mark.
	each := budget.Of(ctx).Left().Work / int64(max(len(s.units), 10)+1)
	for r := range semantics.RunTests(ctx, c.Program, engine.TestOptions{Limits: budget.Limits{Work: each}, OnCall: c.note}) {
		if unitFields[r.Position.File] != "" && (r.Status == engine.TestPassed || r.Status == engine.TestFailed) {
			results = append(results, r)
		}
	}
	return results
}

// poseUnits runs the reference on the plunit tests. The call that begins each test becomes
// a seed: a query that earns nothing, from which a listing is found out.
func (s *Suite) poseUnits(ctx context.Context, reference *candidate) error {
	for _, d := range reference.Diagnostics() {
		if name := unitFields[d.File]; name != "" && d.Skipped {
			return field.In(name, words.Errorf("line %d of its tests: %s", d.Line, d.Words))
		}
	}
	s.units = s.runUnits(budget.Share(ctx, 0.5), reference)
	for _, r := range s.units {
		if r.Status == engine.TestFailed {
			return field.In(unitFields[r.Position.File], words.Errorf("the reference fails the test %s: %s", r.Title(), r.Words))
		}
		body, _, ok := r.Terms()
		if !ok || r.Changed {
			continue
		}
		if call := body.Conjuncts()[0]; s.reference.KindOf(call.Name, len(call.Args)) == engine.Static {
			if seed, err := s.pose(ctx, within(s.reference, furtherSteps), s.reference.Format(call), nil); err == nil {
				seed.Hidden, seed.unit = r.Position.File == hiddenUnitsFile, r.Title()
				s.Tests = append(s.Tests, seed)
			}
		}
	}
	for file, text := range map[string]string{unitsFile: s.Units, hiddenUnitsFile: s.HiddenUnits} {
		if text != "" && !slices.ContainsFunc(s.units, func(r engine.TestResult) bool { return r.Position.File == file }) {
			return field.In(unitFields[file], words.Errorf(`it has no test to run: a test stands between ":- begin_tests(Name)." and ":- end_tests(Name)."`))
		}
	}
	return nil
}

func unitFault(r engine.TestResult) *Fault {
	if r.Status == engine.TestPassed {
		return nil
	}
	f := &Fault{Kind: FailsTest, Limit: r.Limit, Reason: words.Sentences(words.New("Your program fails the test %s.", wording.Quote(r.Title())), r.Words)}
	if r.Loops {
		f.Kind, f.Limit = Loops, ""
	} else if r.Limit != "" {
		f.Kind = Unfinished
	}
	return f
}
