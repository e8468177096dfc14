package exercise

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("iterate", Kind{
		Title:    words.New("Give the iterate"),
		Required: []string{"stage", "operator"},
		Optional: []string{"direction", "atom-depth"},
		New:      newIterateTask,
		Generate: generateIterate,
	})
}

// A stageAtom is a ground atom or its primed form.
type stageAtom struct {
	term   engine.Term
	text   string // without the prime
	primed bool
}

func (a stageAtom) String() string {
	if !a.primed {
		return a.text
	}
	if arguments, ok := strings.CutPrefix(a.text, a.term.Name+"("); ok {
		return a.term.Name + "′(" + arguments
	}
	return a.text + "′"
}

func joinStageAtoms(set []stageAtom) string {
	texts := make([]string, len(set))
	for i, a := range set {
		texts[i] = a.String()
	}
	return cmp.Or(strings.Join(texts, ", "), "{}")
}

type iterateTask struct {
	source  engine.Source
	program *engine.Program
	depth   int  // of the atoms asked for
	nested  bool // there are deeper ones
	base    []stageAtom
	members []stageAtom
	ranges  words.Message // what a variable of the figure stands for, if it has one

	mu        sync.Mutex // guards the iteration and its stages
	iteration *semantics.Iteration
	stage     semantics.Stage
}

func newIterateTask(ctx context.Context, s Spec) (Task, error) {
	t, err := computeIterate(ctx, s)
	if err != nil {
		return nil, err
	}
	figure, err := t.earlierStages(ctx, s.figures())
	if err != nil {
		return nil, err
	}
	var weaknesses []error
	if slices.ContainsFunc(t.shown(ctx), func(o semantics.Ordinal) bool { return t.isAnswer(ctx, o) }) {
		weaknesses = append(weaknesses, field.In("stage", words.Errorf("the question shows an earlier stage that is already the answer")))
	}
	return doubted{task{t.question(figure), t.solution(ctx), markText(t.mark)}, func(context.Context) []error { return weaknesses }}, nil
}

func computeIterate(ctx context.Context, s Spec) (*iterateTask, error) {
	op, err := s.choiceField("operator", string(semantics.Beta), string(semantics.Delta), string(semantics.Theta))
	if err != nil {
		return nil, err
	}
	direction, err := s.choiceField("direction", "up", "down")
	if err != nil {
		return nil, err
	}
	ordinal, err := semantics.ParseOrdinal(s.Field("stage"))
	if err != nil {
		return nil, err
	} else if ordinal == (semantics.Ordinal{}) {
		return nil, words.Errorf("stage 0 does not depend on the clauses; ask for stage 1 or a later one")
	}
	t := &iterateTask{source: s.Program}
	if t.program, err = load(ctx, s.Program, finiteTrees); err != nil {
		return nil, err
	}
	theory, err := semantics.NewTheory(t.program)
	if err != nil {
		return nil, field.Error{Name: "program", Err: err}
	}
	if t.iteration, err = theory.Iterate(semantics.Operator(op), direction == "down"); err != nil {
		return nil, err
	}
	if err := t.listBase(ctx, s.Field("atom-depth")); err != nil {
		return nil, err
	}
	t.iteration.SettleTo(t.depth)
	if t.stage, err = t.iteration.Stage(ctx, ordinal); err != nil {
		return nil, err
	} else if !t.stage.Proved {
		return nil, words.Errorf("%s is undetermined; ask for a finite stage, or lower atom-depth", t.name(ordinal))
	}
	if _, _, err := t.stage.AtomsContext(ctx, t.depth); err != nil { // so that none is undecided
		return nil, err
	}
	const mostAtoms = 60
	if t.members = t.within(t.stage); len(t.members) > mostAtoms {
		return nil, words.Errorf("%s has %d atoms, and the limit is %d; lower atom-depth, or use fewer symbols", t.name(ordinal), len(t.members), mostAtoms)
	}
	return t, nil
}

func (t *iterateTask) name(o semantics.Ordinal) words.Sign {
	return t.iteration.Operator().StageSign(t.iteration.Down(), o)
}

// listBase chooses the depth, and lists all the atoms up to it: stage 0 on the way down.
func (t *iterateTask) listBase(ctx context.Context, depth string) error {
	down, err := t.iteration.Theory().Iterate(t.iteration.Operator(), true)
	if err != nil {
		return err
	}
	all, err := down.Stage(ctx, semantics.Ordinal{})
	if err != nil {
		return err
	}
	const few = 16
	flat, _, _ := all.Atoms(0) // a list that is too long is empty here, and refused below
	shallow, _, _ := all.Atoms(1)
	t.nested, t.depth = len(shallow) != len(flat), 1
	if depth != "" {
		if t.depth, err = strconv.Atoi(depth); err != nil || t.depth < 0 {
			return field.In("atom-depth", words.Errorf(`atom-depth is a number from 0, not "%s"`, depth))
		}
	} else if deep, _, err := all.Atoms(2); err == nil && len(deep) <= few {
		t.depth = 2
	}
	plain, primed, err := all.Atoms(t.depth)
	if err != nil {
		return err
	}
	for i, text := range slices.Concat(plain, primed) {
		term, err := t.program.Parse(text)
		if err != nil {
			return err
		}
		t.base = append(t.base, stageAtom{term, text, i >= len(plain)})
	}
	return nil
}

func stageHolds(s semantics.Stage, a stageAtom) bool {
	membership, err := s.Contains(a.text, a.primed)
	return err == nil && membership == semantics.Member
}

// within returns the atoms of a stage, up to the depth.
func (t *iterateTask) within(s semantics.Stage) []stageAtom {
	return slices.DeleteFunc(slices.Clone(t.base), func(a stageAtom) bool { return !stageHolds(s, a) })
}

// shown returns the stage before or, below a limit, the first three as long as they are not the answer.
func (t *iterateTask) shown(ctx context.Context) (shown []semantics.Ordinal) {
	o := t.stage.Ordinal
	if o.Finite > 0 {
		return []semantics.Ordinal{{Omegas: o.Omegas, Finite: o.Finite - 1}}
	}
	for next := (semantics.Ordinal{Omegas: o.Omegas - 1, Finite: 1}); next.Finite <= 3 && !t.isAnswer(ctx, next); next.Finite++ {
		shown = append(shown, next)
	}
	return shown
}

// isAnswer reports whether a stage has the same atoms as the one that is asked for.
func (t *iterateTask) isAnswer(ctx context.Context, o semantics.Ordinal) bool {
	stage, err := t.iteration.Stage(ctx, o)
	return err == nil && joinStageAtoms(t.within(stage)) == joinStageAtoms(t.members)
}

// earlierStages writes those that are shown. They are whole, since an atom may follow from a deeper one.
func (t *iterateTask) earlierStages(ctx context.Context, figures render.Options) (string, error) {
	const pieces = 30
	var lines []string
	for _, ordinal := range t.shown(ctx) {
		stage, err := t.iteration.Stage(ctx, ordinal)
		if err != nil {
			return "", err
		}
		d, err := stage.Describe(pieces)
		if err != nil {
			return "", err
		}
		items := render.StagePieces(d, figures)
		if set := t.within(stage); !t.nested && len(set) > 0 && len(set) <= pieces {
			items = items[:0]
			for _, a := range set {
				items = append(items, a.String())
			}
		} else {
			t.ranges = cmp.Or(t.ranges, d.RangeWords)
		}
		lines = append(lines, fillItems(string(t.name(ordinal))+" = ", items)...)
	}
	return strings.Join(lines, "\n"), nil
}

// fillItems writes items between semicolons, on as many lines as a narrow screen needs.
func fillItems(lead string, items []string) []string {
	const width = 68
	lines := []string{lead + items[0]}
	for _, item := range items[1:] {
		if last := &lines[len(lines)-1]; len([]rune(*last+item)) <= width {
			*last += ";  " + item
		} else {
			*last += ";"
			lines = append(lines, strings.Repeat(" ", len([]rune(lead)))+item)
		}
	}
	return lines
}

func (t *iterateTask) question(figure string) Question {
	text := words.New("Give all the atoms of %s.", t.name(t.stage.Ordinal))
	if t.nested {
		text = words.New("Give all the atoms of %s whose arguments have depth at most %d (a constant has depth 0).", t.name(t.stage.Ordinal), t.depth)
	}
	advice := []words.Message{words.New("Write atoms between commas, as in `u(c), v(c,d)`, or `{}` if there is none.")}
	if t.iteration.Operator() != semantics.Beta {
		advice = append(advice, words.New("A primed atom is written `u'(c)`."))
	}
	if t.program.Options().Dialect == engine.Edinburgh && slices.ContainsFunc(t.base, func(a stageAtom) bool { return len(a.term.Args) > 0 }) {
		advice = append(advice, words.New("You may write `u(X), X \\= c` for all the instances but one."))
	}
	return Question{TextWords: words.Sentences(text, t.iteration.Theory().NoteWords(), t.ranges), Program: t.source.Text, Figure: figure, AdviceWords: words.Sentences(advice...)}
}

func (t *iterateTask) solution(ctx context.Context) Solution {
	o, moved, down := t.stage.Ordinal, t.moved(), t.iteration.Down()
	s := Solution{Answer: joinStageAtoms(t.members), Demo: Demo{Program: onFiniteTrees(t.source, t.program)}}
	switch {
	case o.Finite == 0 && down:
		s.ExplanationWords = words.New("%s is the intersection of all the stages before it.", t.name(o))
	case o.Finite == 0:
		s.ExplanationWords = words.New("%s is the union of all the stages before it.", t.name(o))
	case len(moved) == 0:
		s.ExplanationWords = words.New("None of these atoms differs from the stage before.")
	case down:
		s.ExplanationWords = words.New("What leaves at this stage: %s. The rest is as before.", words.Term(joinStageAtoms(moved)))
	default:
		s.ExplanationWords = words.New("What enters at this stage: %s. The rest is as before.", words.Term(joinStageAtoms(moved)))
	}
	shown := slices.Concat(moved, t.members, t.base)
	if len(shown) > 0 {
		s.Demo.Query = shown[0].text
	}
	s.ExplanationWords = words.Sentences(s.ExplanationWords, t.occursCaveat(ctx, shown))
	if t.iteration.Operator() != semantics.Theta {
		s.Demo.Strategy = engine.FairInterpreter()
	}
	return s
}

// occursCaveat says if the occurs check changes the verdict on one of the first of some atoms.
func (t *iterateTask) occursCaveat(ctx context.Context, atoms []stageAtom) words.Message {
	const tried = 24
	ctx = budget.Share(ctx, 0.25)
	if _, cyclic := needsOfFiniteTrees(t.program); cyclic {
		for _, a := range atoms[:min(len(atoms), tried)] {
			if caveat, err := semantics.FindOccursCaveat(ctx, t.program, a.text); err == nil && caveat != nil {
				return caveat.Words()
			}
		}
	}
	return words.Message{}
}

// previous returns the stage before, which a limit does not have. It is computed already.
func (t *iterateTask) previous() (semantics.Stage, bool) {
	o := t.stage.Ordinal
	if o.Finite--; o.Finite < 0 {
		return semantics.Stage{}, false
	}
	s, err := t.iteration.Stage(context.Background(), o)
	return s, err == nil
}

// moved returns the atoms that enter or leave at the stage.
func (t *iterateTask) moved() []stageAtom {
	before, ok := t.previous()
	return slices.DeleteFunc(slices.Clone(t.base), func(a stageAtom) bool { return !ok || stageHolds(before, a) == stageHolds(t.stage, a) })
}
