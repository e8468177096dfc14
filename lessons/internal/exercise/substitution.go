package exercise

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("substitution", Kind{
		Title:    words.New("Apply substitutions"),
		Required: []string{"substitution"},
		Optional: []string{"term"},
		Repeated: []string{"substitution"},
		New:      newSubstitution,
	})
}

// A substituting asks for a composition, or for what it does to a term.
type substituting struct {
	program *engine.Program
	factors []terms.Subst
	whole   terms.Subst
	term    engine.Term
}

func newSubstitution(ctx context.Context, s Spec) (Task, error) {
	_, p, err := loadOperators(ctx, s)
	if err != nil {
		return nil, err
	}
	t := substituting{program: p, whole: terms.Subst{}}
	var figure []string
	for i, text := range s.Fields["substitution"] {
		factor, err := readSubstitution(p, typed.Plain(text), nil)
		if err == nil && len(typed.Factors(engine.Edinburgh, text)) > 1 {
			err = words.Errorf("give each substitution of a composition a field of its own")
		}
		if err != nil {
			return nil, field.Error{Name: "substitution", Index: i, Err: err}
		}
		t.factors, t.whole = append(t.factors, factor), t.whole.Then(factor)
		if !terms.Fits(terms.New("", slices.Collect(maps.Values(t.whole))...), maxUnifierSymbols) {
			return nil, words.Errorf("there are more than %d symbols", maxUnifierSymbols)
		}
		figure = append(figure, fmt.Sprintf("σ%d = %s", i+1, t.format(factor)))
	}
	if s.Field("term") != "" {
		return t.application(ctx, s.Field("term"), figure)
	} else if len(t.factors) < 2 {
		return nil, words.Errorf(`it needs a "term" to apply the substitution to, or a second "substitution" to compose it with`)
	}
	return task{Question{
		TextWords:   words.New("Compose these substitutions: give the one substitution that does to any term what they do when they are applied in turn, from the top."),
		Figure:      strings.Join(figure, "\n"),
		AdviceWords: words.New("Write bindings such as `A = one, B = pair(one,C)`, or `A/one`. Write `{}` for the empty substitution."),
	}, Solution{
		Answer:           t.format(t.whole),
		ExplanationWords: words.New("Take each variable through the substitutions in turn. One that comes back to itself gets no binding."),
	}, markText(t.markComposition)}.proven(ctx)
}

func (t substituting) application(ctx context.Context, term string, figure []string) (Task, error) {
	parsed, err := parseTogether(t.program, []string{withoutStop(typed.Plain(term))})
	if err != nil {
		return nil, field.In("term", err)
	}
	t.term = parsed[0]
	instance := t.whole.Apply(t.term)
	if !terms.Fits(instance, maxUnifierSymbols) {
		return nil, words.Errorf("there are more than %d symbols", maxUnifierSymbols)
	}
	return task{Question{
		TextWords: words.Count(len(t.factors), "Apply this substitution to the term %[2]s.",
			"Apply these %d substitutions in turn, from the top, to the term %s.", words.Code(t.program.Format(t.term))),
		Figure:      strings.Join(figure, "\n"),
		AdviceWords: words.New("Write the term that results. Do not rename its variables."),
	}, Solution{
		Answer:           t.program.Format(instance),
		ExplanationWords: words.New("A substitution replaces all its variables at once, and does not look again at what it has put in."),
	}, markText(t.markInstance)}.proven(ctx)
}

func withoutStop(text string) string { return strings.TrimSuffix(strings.TrimSpace(text), ".") }

func (t substituting) format(s terms.Subst) string {
	var bindings []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		bindings = append(bindings, t.program.Format(terms.New("=", terms.Var(name), s[name])))
	}
	return "{" + strings.Join(bindings, ", ") + "}"
}

// nameOfResult is "σ1σ2 =" or "σ(t) =".
var nameOfResult = regexp.MustCompile(`^\s*(?:t\s*)?[σθ][^=]*=\s*`)

// reversed is the composition in the wrong order, or nil if that is too large.
func (t substituting) reversed() terms.Subst {
	whole := terms.Subst{}
	for _, factor := range slices.Backward(t.factors) {
		if whole = whole.Then(factor); !terms.Fits(terms.New("", slices.Collect(maps.Values(whole))...), maxUnifierSymbols) {
			return nil
		}
	}
	return whole
}

func (t substituting) markInstance(_ context.Context, text string) (Feedback, error) {
	parsed, err := parseTogether(t.program, []string{withoutStop(nameOfResult.ReplaceAllString(typed.Plain(text), ""))})
	if err != nil {
		return Feedback{}, err
	}
	got := parsed[0]
	switch {
	case terms.Equal(got, t.whole.Apply(t.term)):
		return right(words.New("That is the instance.")), nil
	case !terms.Equal(got, t.term) && terms.Equal(got, t.reversed().Apply(t.term)):
		return wrong(words.New("That is what the substitutions give in the opposite order. Begin with the one at the top.")), nil
	}
	if name := t.misplaced(t.term, got); name != "" {
		return wrong(words.New("Check what takes the place of %s. A substitution replaces all its variables at once, and does not look again at what it has put in.", words.Term(name))), nil
	}
	return wrong(words.New("A substitution replaces only variables. The rest of %s stays as it is.", wording.Quote(t.program.Format(t.term)))), nil
}

// misplaced returns a variable of term in whose place got has the wrong value, or "".
func (t substituting) misplaced(term, got engine.Term) string {
	if term.Kind == engine.Variable && !terms.Equal(t.whole.Apply(term), got) {
		return term.Name
	}
	for i := 0; terms.SameSymbol(term, got) && i < len(term.Args); i++ {
		if name := t.misplaced(term.Args[i], got.Args[i]); name != "" {
			return name
		}
	}
	return ""
}

func (t substituting) markComposition(_ context.Context, text string) (Feedback, error) {
	text = nameOfResult.ReplaceAllString(typed.Plain(text), "")
	got, err := readSubstitution(t.program, text, slices.Collect(maps.Keys(t.whole)))
	switch {
	case err != nil:
		return Feedback{}, err
	case len(typed.Factors(engine.Edinburgh, strings.TrimRight(text, ".; \t\n"))) > 1:
		return wrong(words.New("That is still a composition. Work it out, and write all the bindings in one pair of brackets.")), nil
	case maps.EqualFunc(got, t.whole, terms.Equal):
		return right(words.New("That is the composition.")), nil
	case len(got) > 0 && maps.EqualFunc(got, t.reversed(), terms.Equal):
		return wrong(words.New("That is what the substitutions give in the opposite order. Begin with the one at the top.")), nil
	}
	differs := func(name string) bool {
		return !terms.Equal(got.Apply(terms.Var(name)), t.whole.Apply(terms.Var(name)))
	}
	name := firstBound(got, differs)
	if name == "" {
		name = firstBound(t.whole, differs)
	}
	return wrong(words.New("Check %s: apply the first substitution to it, then the next one to the result.", words.Term(name))), nil
}
