package exercise

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("unifier", Kind{Title: words.New("Give the unifier"), Required: []string{"left", "right"}, New: newUnifier, Generate: generateUnifier})
}

// maxUnifierSymbols bounds the two terms together, and the values of a substitution.
const maxUnifierSymbols = 1000

// A unification asks for a most general unifier over finite trees.
type unification struct {
	program     *engine.Program
	left, right engine.Term
	mgu         terms.Subst   // nil if there is none
	why         words.Message // there is none
}

// loadOperators loads a program that only lends its operators, and only if it is in Edinburgh Prolog.
func loadOperators(ctx context.Context, s Spec) (engine.Source, *engine.Program, error) {
	source := s.Program
	p, err := load(ctx, source, engine.Options{})
	if err == nil && p.Options().Dialect != engine.Edinburgh {
		source = engine.Source{Name: "unifier.pl"}
		p, err = load(ctx, source, engine.Options{})
	}
	return source, p, err
}

func newUnifier(ctx context.Context, s Spec) (Task, error) {
	source, p, err := loadOperators(ctx, s)
	if err != nil {
		return nil, err
	}
	pair, err := parseTogether(p, []string{withoutStop(s.Field("left")), withoutStop(s.Field("right"))})
	if err != nil {
		return nil, words.Errorf("its terms cannot be read: %s", err)
	}
	u := unification{program: p, left: pair[0], right: pair[1]}
	left, right := p.Format(u.left), p.Format(u.right)
	solving, err := p.Unify(left, right)
	if err != nil {
		return nil, err
	}
	solution := Solution{Answer: "none", AnswerWords: none, Demo: Demo{Program: source, Query: p.Format(terms.New("=", pair...))}}
	switch solving.Outcome {
	case engine.TooLarge:
		return nil, words.Errorf("its unifier is too large to write; choose smaller terms")
	case engine.Solved:
		var bindings []string
		for _, b := range solving.Unifier {
			bindings = append(bindings, b.Variable+" = "+b.Value)
		}
		solution.Answer, solution.AnswerWords = "{"+strings.Join(bindings, ", ")+"}", words.Message{}
		if u.mgu, err = u.read(solution.Answer); err != nil {
			return nil, words.Errorf("its unifier cannot be marked: %s", err)
		}
		solution.ExplanationWords = u.generality(u.mgu).ReasonWords
	default:
		u.why = words.New("There is no unifier: %s.", solving.Words)
		solution.ExplanationWords = u.why
		// Without the check, = might get past the fault and fail at a later one, or succeed.
		solution.Demo.Query = p.Format(terms.New("unify_with_occurs_check", pair...))
	}
	return task{Question{
		TextWords:   words.New("Give a most general unifier of these two terms, or say that there is none. Terms are finite, so the occurs check applies."),
		Figure:      left + "\n" + right,
		AdviceWords: words.New("Write bindings such as `A = one, B = pair(one,C)`, or `A/one`. Write `{}` for the empty substitution, and `none` if there is no unifier."),
	}, solution, markText(u.mark)}.proven(ctx)
}

// parseTogether reads terms that share their named variables, but not the anonymous ones.
func parseTogether(p *engine.Program, texts []string) ([]engine.Term, error) {
	for _, text := range texts {
		if _, err := typed.Parse(p, text); err != nil {
			return nil, err
		}
	}
	t, err := typed.Parse(p, "t(("+strings.Join(texts, "\n),(")+"\n))")
	switch {
	case err != nil || !terms.Is(t, "t", len(texts)):
		return nil, words.Errorf("a term has a full stop or a ?- in it")
	case !terms.Fits(t, maxUnifierSymbols):
		return nil, words.Errorf("there are more than %d symbols", maxUnifierSymbols)
	}
	return t.Args, nil
}

func (u unification) read(text string) (terms.Subst, error) {
	return readSubstitution(u.program, text, terms.Variables(u.left, u.right))
}

// readSubstitution reads a substitution, which may be composed of several. It is likely to bind the given variables.
func readSubstitution(p *engine.Program, text string, variables []string) (terms.Subst, error) {
	var texts []string // variables and values in turn
	var sizes []int    // of the factors
	for _, factor := range typed.Factors(engine.Edinburgh, strings.TrimRight(text, ".; \t\n")) {
		pieces := typed.Split(engine.Edinburgh, factor, ",", ";", "\n")
		for _, piece := range pieces {
			if inner := typed.Factors(engine.Edinburgh, piece); len(inner) == 1 { // as in [X ← a], [Y ← b]
				piece = strings.TrimSpace(inner[0])
			}
			name, _, value, ok := typed.Binding(piece)
			if !ok || !typed.IsVariable(name) {
				return nil, cmp.Or(system.Miscapitalised(name, variables),
					words.Errorf("%s is not a binding; write the variable first, as in A = one", wording.Quote(piece)))
			}
			texts = append(texts, name, value)
		}
		sizes = append(sizes, 2*len(pieces))
	}
	whole := terms.Subst{}
	if texts == nil {
		return whole, nil
	}
	parsed, err := parseTogether(p, texts)
	if err != nil {
		return nil, err
	}
	for _, size := range sizes {
		factor := terms.Subst{}
		for pair := range slices.Chunk(parsed[:size], 2) {
			if _, twice := factor[pair[0].Name]; twice {
				return nil, words.Errorf("%s is bound twice, but a substitution gives a variable one value", words.Term(pair[0].Name))
			}
			factor[pair[0].Name] = pair[1]
		}
		parsed, whole = parsed[size:], whole.Then(factor)
		if !terms.Fits(terms.New("", slices.Collect(maps.Values(whole))...), maxUnifierSymbols) {
			return nil, words.Errorf("there are more than %d symbols", maxUnifierSymbols)
		}
	}
	return whole, nil
}

func (u unification) mark(_ context.Context, text string) (Feedback, error) {
	text = typed.Plain(text)
	switch typed.English(text) {
	case "":
		return Feedback{}, words.Errorf("it is empty")
	case "none", "no", "no unifier", "not unifiable", "false", "fail", "failure", "⊥":
		if u.mgu == nil {
			return right(u.why), nil
		}
		return wrong(words.New("These terms do have a unifier. Equate their arguments pair by pair, and apply each binding to the pairs that remain.")), nil
	}
	s, err := u.read(text)
	if err != nil {
		return Feedback{}, err
	}
	if u.unifies(s) {
		return u.generality(s), nil
	}
	f := wrong(words.New("That is not a unifier."))
	if name := u.stray(s); name != "" {
		f = wrong(words.New("That is not a unifier, and %s is in neither term.", words.Term(name)))
	} else if name := selfBound(s); name != "" {
		f = wrong(words.New("That is not a unifier. You bind %[1]s to a term that contains %[1]s, which the occurs check forbids.", words.Term(name)))
	} else if name := u.unfinished(s); name != "" {
		f = wrong(words.New("A substitution replaces all its variables at once, so the %[1]s inside one of your values stays there. Replace it by the value that you gave to %[1]s, until no bound variable is left on a right-hand side.", words.Term(name)))
	}
	f = wrong(f.ReasonWords, words.New("Your bindings turn the two terms into different ones:"))
	f.DetailWords = wording.Block(u.program.Format(s.Apply(u.left)), u.program.Format(s.Apply(u.right)))
	return f, nil
}

// stray returns a variable that s binds although it is neither in the terms nor in a value, or "".
func (u unification) stray(s terms.Subst) string {
	known := terms.Variables(append(slices.Collect(maps.Values(s)), u.left, u.right)...)
	return firstBound(s, func(name string) bool { return !slices.Contains(known, name) })
}

// selfBound returns a variable that occurs in its own value, or "".
func selfBound(s terms.Subst) string {
	return firstBound(s, func(name string) bool { return slices.Contains(terms.Variables(s[name]), name) })
}

func firstBound(s terms.Subst, test func(name string) bool) string {
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if test(name) {
			return name
		}
	}
	return ""
}

func (u unification) unifies(s terms.Subst) bool {
	return terms.Equal(s.Apply(u.left), s.Apply(u.right))
}

// unfinished returns a bound variable that is left in a value, if s is a unifier
// in triangular form: one that unifies once it is applied to its own values.
func (u unification) unfinished(s terms.Subst) string {
	names := slices.Sorted(maps.Keys(s))
	values := s.Apply(terms.Tuple(names))
	left := terms.Variables(values)
	i := slices.IndexFunc(left, func(v string) bool { return slices.Contains(names, v) })
	if i < 0 {
		return ""
	}
	for range names {
		if values = s.Apply(values); !terms.Fits(values, maxUnifierSymbols) {
			return ""
		}
	}
	if closure, _ := semantics.Match(terms.Tuple(names), values); !u.unifies(closure) {
		return ""
	}
	return left[i]
}

// generality marks a unifier. It is most general if it does to the variables what
// the engine's does, up to a renaming.
func (u unification) generality(s terms.Subst) Feedback {
	own := terms.Variables(u.left, u.right)
	common := wording.Term(u.program.Format(s.Apply(u.left)))
	agrees := func(names []string) bool {
		return semantics.Variant(s.Apply(terms.Tuple(names)), u.mgu.Apply(terms.Tuple(names)))
	}
	names := slices.Concat(own, slices.Sorted(maps.Keys(s)))
	if agrees(names) {
		return right(words.New("It turns both terms into %s, and binds no more than it must.", common))
	}
	for i, name := range names {
		switch {
		case agrees(names[:i+1]):
		case i >= len(own):
			return wrong(words.New("That is a unifier, but it is too specific to be a most general one: %s is in neither term, so it needs no value.", words.Term(name)))
		case !agrees([]string{name}):
			return wrong(words.New("That is a unifier, but it is too specific to be a most general one: it says more about %s than the two terms require.", words.Term(name)))
		default:
			return wrong(words.New("That is a unifier, but it is too specific to be a most general one: it ties %s to another variable more than the two terms require.", words.Term(name)))
		}
	}
	return wrong(words.New("That is a unifier, but it is too specific to be a most general one: it binds more than the two terms require."))
}
