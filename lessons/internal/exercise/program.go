package exercise

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
)

func init() {
	register("program", Kind{
		Title:    words.New("Write the program"),
		Optional: []string{"reference", "query", "start", "given", "order", "forbid"},
		Since2:   []string{"hidden", "mode", "steps", "further", "expect", "tests", "hidden-tests"},
		Repeated: []string{"query", "mode", "hidden", "expect"},
		Validate: func(s Spec) error {
			if s.Field("query")+s.Field("tests")+s.Field("hidden-tests") == "" {
				return words.Errorf(`an exercise of kind program needs the field "query"`)
			} else if s.Field("reference")+s.Field("expect") == "" && s.Field("query")+s.Field("hidden") != "" {
				return words.Errorf(`an exercise of kind program needs the field "reference"`)
			}
			return nil
		},
		New: newProgramTask,
	})
}

// NamesFile reports whether a field of plunit tests has the name of a file, rather than their text.
func NamesFile(tests string) bool {
	return !strings.Contains(tests, "\n") && slices.Contains([]string{".plt", ".pl"}, path.Ext(tests))
}

// newSuite takes only its dialect from the lesson's current program.
func newSuite(ctx context.Context, s Spec) (*reference.Suite, error) {
	order, err := s.choiceField("order", "no", "yes")
	if err != nil {
		return nil, err
	}
	further, err := s.choiceField("further", "yes", "no")
	if err != nil {
		return nil, err
	}
	var steps float64
	if text := s.Field("steps"); text != "" {
		if steps, err = strconv.ParseFloat(strings.TrimRight(text, "x× "), 64); err != nil || !(1 <= steps && steps <= 1000) {
			return nil, field.In("steps", words.Errorf(`the field "steps" is how many times the reference's steps a program may take, from 1 to 1000, not "%s"`, text))
		}
	}
	for _, name := range []string{"tests", "hidden-tests"} {
		if NamesFile(s.Field(name)) {
			return nil, field.In(name, words.Errorf("the file %s was not read, as this lesson does not come from a folder", s.Field(name)))
		}
	}
	return reference.New(ctx, reference.Problem{
		Extension:   cmp.Or(path.Ext(s.Program.Name), ".pl"),
		Given:       s.Field("given"),
		Reference:   s.Field("reference"),
		Queries:     s.Fields["query"],
		Hidden:      s.Fields["hidden"],
		Units:       s.Field("tests"),
		HiddenUnits: s.Field("hidden-tests"),
		Expected:    s.Fields["expect"],
		Ordered:     order == "yes",
		Forbidden:   strings.FieldsFunc(s.Field("forbid"), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }),
		Steps:       steps,
		Modes:       s.Fields["mode"],
		TestsOnly:   further == "no" || s.Field("query") == "",
		Repair:      s.Field("start") != "",
		Figures:     s.figures(),
	})
}

func newProgramTask(ctx context.Context, s Spec) (Task, error) {
	suite, err := newSuite(ctx, s)
	if err != nil {
		return nil, err
	}
	solution := Solution{
		Answer:           suite.Reference,
		ExplanationWords: words.New("This is one program that gives the answers and ends; there are others."),
		Demo:             Demo{Program: suite.Source(suite.Reference)},
	}
	if len(suite.Tests) > 0 && !suite.Tests[0].Hidden {
		solution.Demo.Query = suite.Tests[0].Query
	}
	if suite.Reference == "" {
		solution.ExplanationWords = words.New("This copy of the exercise has no solution in it.")
	}
	return doubted{task{programQuestion(suite, s.Field("start")), solution, func(ctx context.Context, s Submission) (Result, error) {
		if s.Source.Name == "" {
			s.Source = suite.File(s.Source.Text)
		}
		report, err := suite.Check(ctx, s.Source, reference.Options{Steps: s.MaxSteps, Reveal: s.Reveal})
		r := Result{Feedback: right(words.New("On every test, your program gives the expected answers and ends.")), Share: report.Share, Tests: report.Tests}
		if f := report.Fault; f != nil {
			r.Feedback, r.Fault, r.Limit = Feedback{ReasonWords: f.Reason, DetailWords: f.Detail}, f.Kind, f.Limit
		}
		r.DetailWords = words.Paragraphs(r.DetailWords, report.Notes)
		return r, err
	}}, suite.Escapes}, nil
}

func programQuestion(suite *reference.Suite, start string) Question {
	var sentences []words.Message
	say := func(when bool, sentence words.Message) {
		if when {
			sentences = append(sentences, sentence)
		}
	}
	queries := len(suite.Queries) > 0
	say(!queries && start == "", words.New("Write a program that passes the tests."))
	say(!queries && start != "", words.New("Change the program so that it passes the tests."))
	say(queries && start == "" && !suite.Ordered, words.New("Write a program that gives the answers below, in any order, and then ends."))
	say(queries && start == "" && suite.Ordered, words.New("Write a program that gives the answers below, in that order, and then ends."))
	say(queries && start != "" && !suite.Ordered, words.New("Change the program so that it gives the answers below, in any order, and then ends."))
	say(queries && start != "" && suite.Ordered, words.New("Change the program so that it gives the answers below, in that order, and then ends."))
	say(queries && suite.Units != "", words.New("It must also pass the tests after them."))
	say(suite.Writes, words.New("It must also write what is shown before the answers."))
	say(suite.Given != "", words.New("It may call the given clauses, which you need not copy."))
	say(len(suite.Forbidden) > 0, words.New("Do not use %s.", words.Or(words.All[words.Code](suite.Forbidden)...)))
	say(suite.Steps > 0, words.New("Its steps are counted, on long queries too, so use the method that is asked for."))
	say(len(suite.Modes) > 0, words.New("It must end for every query of the mode %s, where `i` is any ground term and `o` is any term.", words.And(words.All[words.Term](suite.Modes)...)))
	say(len(suite.Hidden) > 0, words.Count(len(suite.Hidden), "It is also tried on %d hidden query.", "It is also tried on %d hidden queries."))
	say(suite.HiddenUnits != "", words.New("It is also tried on hidden tests."))
	var lines []string
	for _, test := range suite.Tests[:len(suite.Queries)] {
		lines = append(lines, "?- "+test.Query, test.Summary(suite.Ordered))
	}
	if suite.Units != "" {
		lines = append(lines, strings.TrimSpace(suite.Units))
	}
	return Question{
		TextWords: words.Sentences(sentences...), Program: suite.Given, Figure: strings.Join(lines, "\n"), Start: start, Multiline: true,
		AdviceWords: words.New("Write the clauses as in a file. You may add predicates of your own."),
	}
}

// ForStudents returns a spec of format 2 without a reference or a hidden query, which still checks the queries that are shown.
func ForStudents(ctx context.Context, s Spec) (Spec, error) {
	if s.Kind == "choice" || s.Kind == "open" {
		s.Fields = maps.Clone(s.Fields)
		if delete(s.Fields, "answer"); s.Kind == "choice" {
			s.Fields["answer"] = []string{withheld}
		}
	}
	if s.Kind != "program" || s.Field("expect") != "" {
		return s, nil
	}
	suite, err := newSuite(budget.With(ctx, budget.ForMarking()), s)
	if err != nil {
		return s, err
	}
	s.Format, s.Fields = max(s.Format, 2), maps.Clone(s.Fields)
	for _, secret := range []string{"reference", "hidden", "hidden-tests", "further"} {
		delete(s.Fields, secret)
	}
	if len(suite.Queries) == 0 && suite.Units == "" {
		return s, field.In("hidden-tests", words.Errorf("all its tests are hidden, so a student's copy could check nothing; show a query or a test"))
	}
	for _, test := range suite.Tests[:len(suite.Queries)] {
		s.Fields["expect"] = append(s.Fields["expect"], test.Expected())
	}
	return s, nil
}
