package exercise

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("equations", Kind{Title: words.New("Unify rule by rule"), Required: []string{"left", "right"}, New: newEquations})
}

// maxEquations bounds a system.
const maxEquations = 40

// An equation is a term =/2, whose sides may be swapped.
type equation engine.Term

func (e equation) same(other equation) bool {
	a, b := e.Args, other.Args
	return terms.Equal(a[0], b[0]) && terms.Equal(a[1], b[1]) || terms.Equal(a[0], b[1]) && terms.Equal(a[1], b[0])
}

func (e equation) clashes() bool {
	return e.Args[0].Kind != engine.Variable && e.Args[1].Kind != engine.Variable && !terms.SameSymbol(e.Args[0], e.Args[1])
}

func (e equation) failsOccursCheck() bool {
	inside := func(v, t engine.Term) bool {
		return v.Kind == engine.Variable && slices.Contains(terms.Variables(t.Args...), v.Name)
	}
	return inside(e.Args[0], e.Args[1]) || inside(e.Args[1], e.Args[0])
}

// equations are a system of Martelli and Montanari's algorithm.
type equations []equation

func (s equations) within(other equations) bool {
	return !slices.ContainsFunc(s, func(e equation) bool { return !slices.ContainsFunc(other, e.same) })
}

// same compares two systems as sets.
func (s equations) same(other equations) bool { return s.within(other) && other.within(s) }

// successors returns every system that one rule gives. The engine follows only one of them.
func (s equations) successors() (next []equations) {
	for i, e := range s {
		// An equation that is there twice may count as one, or as two.
		for _, rest := range []equations{slices.Delete(slices.Clone(s), i, i+1), slices.DeleteFunc(slices.Clone(s), e.same)} {
			next = append(next, e.applyTo(rest)...)
		}
	}
	return next
}

// applyTo returns what the rules make of an equation and of the rest of its system.
func (e equation) applyTo(rest equations) (next []equations) {
	left, right := e.Args[0], e.Args[1]
	if terms.Equal(left, right) {
		next = append(next, rest)
	}
	if terms.SameSymbol(left, right) {
		decomposed := slices.Clone(rest)
		for i := range left.Args {
			decomposed = append(decomposed, equation(terms.New("=", left.Args[i], right.Args[i])))
		}
		return append(next, decomposed)
	}
	for i, v := range e.Args {
		if v.Kind == engine.Variable && !e.failsOccursCheck() {
			var substituted equations
			for _, other := range rest {
				substituted = append(substituted, equation(terms.Subst{v.Name: e.Args[1-i]}.Apply(engine.Term(other))))
			}
			next = append(next, substituted)
		}
	}
	return next
}

// A solving asks for the systems from one equation to the end of the algorithm.
type solving struct {
	program *engine.Program
	start   equations
}

func newEquations(ctx context.Context, s Spec) (Task, error) {
	source, p, err := loadOperators(ctx, s)
	if err != nil {
		return nil, err
	}
	pair, err := parseTogether(p, []string{withoutStop(s.Field("left")), withoutStop(s.Field("right"))})
	if err != nil {
		return nil, words.Errorf("its terms cannot be read: %s", err)
	}
	run, err := p.Unify(p.Format(pair[0]), p.Format(pair[1]))
	if err != nil {
		return nil, err
	} else if run.Outcome == engine.TooLarge {
		return nil, words.Errorf("its unifier is too large to write; choose smaller terms")
	}
	braced := func(system []string) string { return "{" + strings.Join(system, ", ") + "}" }
	lines := []string{braced(run.Start)}
	var rules []words.Message
	for _, step := range run.Steps {
		lines, rules = append(lines, braced(step.System)), append(rules, step.RuleWords())
	}
	outcome := words.New("The unifier is %s.", words.Substitution(run.Unifier...))
	if run.Outcome != engine.Solved {
		lines[len(lines)-1], outcome = "fail", words.New("There is no unifier: %s.", run.Words)
	}
	return task{Question{
		TextWords: words.Sentences(
			words.New("Solve this system by Martelli and Montanari's algorithm, with one rule at each step, on any equation that you choose."),
			words.New("Decomposition replaces an equation by those between its arguments, and deletion drops `X = X`."),
			words.New("Substitution takes `X = t` or `t = X` out of the system, and puts `t` for `X` in the rest."),
			words.New("A clash or the occurs check stops the algorithm.")),
		Figure:      lines[0],
		AdviceWords: words.New("Write one system a line, with commas between its equations. End with `{}`, or with `fail`."),
		Multiline:   true,
	}, Solution{
		Answer:           strings.Join(lines, "\n"),
		ExplanationWords: words.Sentences(words.New("The rules used here are, in order: %s.", words.List(rules...)), outcome),
		Demo:             Demo{Program: source, Query: p.Format(terms.New("unify_with_occurs_check", pair...))},
	}, markText(solving{p, equations{equation(terms.New("=", pair...))}}.mark)}.proven(ctx)
}

var (
	// stepLead is what may come before a system: an arrow, a number and the name of a rule.
	stepLead   = regexp.MustCompile(`^(?:(?:[⇝→⇒↝]|[-=~]>)\s*)?(?:\(\d+\)\s*|\d+[.:)]\s+)?(?:(?i:decomposition|deletion|substitution)(?:\s*:\s*|\s+|$))?`)
	systemName = regexp.MustCompile(`^E_?\d*\s*=\s*(\{.*|∅.*)$`)
	unifierRow = regexp.MustCompile(`^(?:[σθ]|(?:theta|sigma|mgu|upg)[\d_]*\s*[=:]\s*[\[{ε])`)
	stopWord   = regexp.MustCompile(`^(?:fail|fails|failure|false|none|no unifier|⊥|✗|clash|occurs[ -]check)(?:$|\s*[:,]|\s+[^=\s])`)
)

// read reads a system. After one in braces, the rest of the line is a note.
func (t solving) read(line string) (system equations, err error) {
	if line = systemName.ReplaceAllString(line, "$1"); strings.HasPrefix(line, "∅") {
		return nil, nil
	} else if strings.HasPrefix(line, "{") {
		line = typed.Split(engine.Edinburgh, line, ",", ";", " ", "\t")[0]
		line = strings.TrimSuffix(withoutStop(line)[1:], "}")
	}
	pieces := typed.Split(engine.Edinburgh, withoutStop(line), ",", ";")
	if len(pieces) > maxEquations {
		return nil, words.Errorf("there are more than %d equations", maxEquations)
	} else if len(pieces) == 0 {
		return nil, nil
	}
	parsed, err := parseTogether(t.program, pieces)
	for i, e := range parsed {
		if !terms.Is(e, "=", 2) {
			return nil, words.Errorf("%s is not an equation", wording.Quote(pieces[i]))
		}
		system = append(system, equation(e))
	}
	return system, err
}

func (t solving) mark(_ context.Context, text string) (Feedback, error) {
	system, stopped := t.start, false
	for i, line := range strings.Split(typed.Plain(text), "\n") {
		line = stepLead.ReplaceAllString(strings.TrimSpace(line), "")
		if line == "" || unifierRow.MatchString(line) {
			continue
		}
		if stopWord.MatchString(typed.English(line)) {
			if stopped = slices.ContainsFunc(system, func(e equation) bool { return e.clashes() || e.failsOccursCheck() }); !stopped {
				return wrong(words.New("Line %d stops the algorithm, but no equation of the system before it is a clash or fails the occurs check.", i+1)), nil
			}
			continue
		}
		next, err := t.read(line)
		switch {
		case err != nil:
			return Feedback{}, words.Errorf("on line %d, %s", i+1, err)
		case stopped:
			return wrong(words.New("The algorithm has stopped before line %d.", i+1)), nil
		case !next.same(system) && !slices.ContainsFunc(system.successors(), next.same):
			return wrong(words.New("Line %d does not follow by one rule from the system before it. A rule works on one equation; a substitution removes that one, and changes all the others.", i+1)), nil
		}
		system = next
	}
	if len(system) > 0 && !stopped {
		return wrong(words.New("No step is wrong, but a rule still applies. Go on until the system is empty, or the algorithm fails.")), nil
	}
	return right(words.New("Each line follows by one rule, and the algorithm ends there.")), nil
}
