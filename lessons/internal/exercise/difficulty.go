package exercise

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A Difficulty is what it takes to do an exercise by hand.
type Difficulty struct {
	Telling bool // it shows the point of its kind: the terms unify, the tree has a success and a failure, the interpreters differ
	Size    int  // of the answer, in bindings, nodes, atoms or else words
	Steps   int  // of a unification
}

// Measure gives the difficulty of an exercise.
func Measure(ctx context.Context, s Spec) (Difficulty, error) {
	if s.Kind == "iterate" {
		t, err := computeIterate(ctx, s)
		if err != nil {
			return Difficulty{}, err
		}
		return Difficulty{Telling: true, Size: len(t.members)}, nil
	}
	t, err := New(ctx, s)
	if err != nil {
		return Difficulty{}, err
	}
	solution := t.Solution()
	if !slices.Contains([]string{"unifier", "tree", "verdicts"}, s.Kind) {
		return Difficulty{Telling: true, Size: len(strings.FieldsFunc(solution.Answer, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }))}, nil
	}
	p, err := load(ctx, solution.Demo.Program, engine.Options{})
	if err != nil {
		return Difficulty{}, err
	}
	switch s.Kind {
	case "unifier":
		pair, err := p.Parse(solution.Demo.Query)
		if err != nil {
			return Difficulty{}, err
		}
		solving, err := p.Unify(p.Format(pair.Args[0]), p.Format(pair.Args[1]))
		return Difficulty{solving.Outcome == engine.Solved, len(solving.Unifier), len(solving.Steps)}, err
	case "tree":
		depth, _ := s.countField("depth", maxSteps) // New has checked it.
		tree, err := treeUnder(ctx, p, s.Field("query"), depth, solution.Demo.Strategy)
		if err != nil {
			return Difficulty{}, err
		}
		return Difficulty{Telling: tree.Has(engine.Success) && tree.Has(engine.Failure), Size: len(tree.All())}, nil
	}
	r, err := judgeBoth(ctx, p, s.Field("query"), verdictSteps)
	return Difficulty{Telling: r.verdicts[standardSide] == semantics.Loop && r.verdicts[fairSide] != semantics.Loop, Size: len(p.Clauses())}, err
}

// settled holds the fields that all the generated variants of a kind share, with the values that a teacher may choose, the default first.
var settled = map[string]map[string][]string{
	"iterate": {"operator": {"beta", "delta", "theta"}, "stage": {"2", "1"}},
}

// ValidateGenerated is [Spec.Validate] for an exercise whose variants are generated.
func (s Spec) ValidateGenerated() error {
	if kinds[s.Kind].Generate == nil {
		return field.In("kind", words.Errorf("only these kinds can be generated: %s", words.List(Kinds(true)...)))
	}
	for _, name := range slices.Sorted(maps.Keys(s.Fields)) {
		if choices := settled[s.Kind][name]; choices == nil {
			return field.In(name, words.Errorf("an exercise that is generated has no field \"%s\"", name))
		} else if _, err := s.choiceField(name, choices...); err != nil {
			return err
		}
	}
	return nil
}

// A Family draws exercises of equal difficulty.
type Family struct {
	spec  Spec
	model Difficulty
}

// NewFamily takes for model the median of a few telling exercises, from a spec that passes [Spec.ValidateGenerated].
func NewFamily(ctx context.Context, s Spec) (Family, error) {
	f, sample := Family{spec: s}, make([]Difficulty, 11)
	for i := range sample {
		var err error
		if _, sample[i], err = f.search(ctx, uint64(i), func(Difficulty) bool { return true }); err != nil {
			return f, err
		}
	}
	slices.SortFunc(sample, func(a, b Difficulty) int { return cmp.Or(a.Size-b.Size, a.Steps-b.Steps) })
	f.model = sample[len(sample)/2]
	return f, nil
}

// Draw gives an exercise whose answer is within an eighth of the model's size, and whose steps are within one of its steps.
func (f Family) Draw(ctx context.Context, seed uint64) (Spec, error) {
	s, _, err := f.search(ctx, seed, func(d Difficulty) bool {
		return 8*max(d.Size-f.model.Size, f.model.Size-d.Size) <= f.model.Size && max(d.Steps-f.model.Steps, f.model.Steps-d.Steps) <= 1
	})
	return s, err
}

func (f Family) search(ctx context.Context, seed uint64, fits func(Difficulty) bool) (Spec, Difficulty, error) {
	const tries = 5000
	r := rand.New(rand.NewPCG(seed, 2))
	for range tries {
		s, err := Generate(ctx, f.spec.Kind, r.Uint64())
		if err != nil {
			return s, Difficulty{}, err
		}
		agrees := s.Field("direction") == ""
		for name, choices := range settled[s.Kind] {
			agrees = agrees && s.Field(name) == cmp.Or(f.spec.Field(name), choices[0])
		}
		if !agrees {
			continue
		}
		s.Format, s.Language = f.spec.Format, f.spec.Language
		if d, err := Measure(ctx, s); err != nil || d.Telling && fits(d) {
			return s, d, err
		}
	}
	return Spec{}, Difficulty{}, words.Errorf("no exercise of kind %s was found that is as hard as the others", f.spec.Kind)
}
