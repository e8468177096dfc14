package exercise

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/sldtree"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("proof", Kind{Title: words.New("Write a proof tree"), Required: []string{"query"}, New: newProof})
}

// relations are the built-ins that a proof tree may have as leaves. Whether a ground one holds does not depend on when it is run.
var relations = []string{"=", `\=`, "dif", "is", "<", ">", "=<", ">=", "=:=", `=\=`}

// A proving asks for a proof tree of an instance of an atom. It checks the student's tree against the clauses, so any proof will do.
type proving struct {
	program *engine.Program
	query   engine.Term
	rules   map[string][]engine.Rule // of the predicates that the query reaches
}

func newProof(ctx context.Context, s Spec) (Task, error) {
	p, err := loadForTree(ctx, s)
	if err != nil {
		return nil, err
	}
	t := proving{program: p, rules: map[string][]engine.Rule{}}
	if t.query, err = p.Parse(s.Field("query")); err != nil {
		return nil, err
	} else if t.isBuiltin(t.query) {
		return nil, words.Errorf("its query must be one atom of a predicate of the program")
	}
	all, err := p.Rules()
	if err == nil {
		err = t.reach(t.query, all)
	}
	if err != nil {
		return nil, err
	}
	leaf, err := refuting{p, s.Field("query")}.search(ctx)
	if err != nil {
		return nil, err
	}
	query := words.Code(p.Format(t.query))
	text := words.New("Write a proof tree of %s.", query)
	if !terms.IsGround(t.query) {
		text = words.New("Write a proof tree of one instance of %s.", query)
	}
	return task{Question{
		TextWords: text, Program: s.Program.Text, Multiline: true,
		AdviceWords: words.New("Write one atom a line, with the values of its variables. Under it, indented more, write the body of the clause that proves it. A fact or a built-in has nothing under it."),
	}, Solution{
		Answer:           strings.Join(proofOutline(leaf.Proof(), ""), "\n"),
		ExplanationWords: words.New("Each atom, with those just under it, is an instance of a clause."),
		Demo:             Demo{Program: s.Program, Query: s.Field("query"), Strategy: leaf.Trace().Options().Strategy},
	}, markText(t.mark)}.proven(ctx)
}

func proofOutline(proofs []*engine.Proof, indent string) (lines []string) {
	for _, p := range proofs {
		lines = append(append(lines, indent+p.Goal(0)), proofOutline(p.Children, indent+"  ")...)
	}
	return lines
}

func (t proving) isBuiltin(atom engine.Term) bool {
	return atom.Kind != engine.Functor || terms.IsControl(atom) || t.program.KindOf(atom.Name, len(atom.Args)) == engine.Provided
}

func isTrue(t engine.Term) bool { return terms.Is(t, "true", 0) }

// reach notes the rules that a goal may use.
func (t proving) reach(goal engine.Term, all []engine.Rule) error {
	name := terms.Indicator(goal)
	if _, seen := t.rules[name]; seen || len(goal.Args) == 2 && t.isBuiltin(goal) && slices.Contains(relations, goal.Name) {
		return nil
	} else if t.isBuiltin(goal) {
		return words.Errorf("its clauses use %s, but a proof tree takes only definite clauses, equality and arithmetic", wording.Term(name))
	}
	t.rules[name] = nil
	for _, r := range all {
		if !terms.SameSymbol(r.Head, goal) {
			continue
		}
		r.Body = slices.DeleteFunc(slices.Clone(r.Body), isTrue)
		t.rules[name] = append(t.rules[name], r)
		for _, g := range r.Body {
			if err := t.reach(g, all); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t proving) mark(ctx context.Context, text string) (Feedback, error) {
	root, err := sldtree.Read(t.program, text)
	if err != nil {
		return Feedback{}, err
	}
	if _, ok := semantics.Match(t.query, terms.Conjunction(root.Goals)); !ok {
		return wrong(words.New("The root must be %s, with values for any variables.", wording.Quote(t.program.Format(t.query)))), nil
	}
	for _, n := range root.All() {
		var premises []engine.Term
		for _, c := range n.Children {
			premises = append(premises, c.Goals...)
		}
		premises = slices.DeleteFunc(premises, isTrue)
		if len(n.Goals) != 1 && len(premises) > 0 {
			return wrong(words.New("Line %d is not one atom. A node of a proof tree is an atom, where a node of an SLD tree is a resolvent.", n.Line())), nil
		}
		for _, atom := range n.Goals {
			if fault := t.fault(ctx, atom, premises); !fault.IsZero() {
				return wrong(words.New("Line %d, %s: %s", n.Line(), wording.Quote(t.program.Format(atom)), fault)), nil
			}
		}
	}
	return right(words.New("Each atom, with those just under it, is an instance of a clause.")), nil
}

// fault says why an atom does not follow in one step from its premises, or says nothing.
// The atom is an instance of the query or of a goal of a rule, since its parent was marked first.
func (t proving) fault(ctx context.Context, atom engine.Term, premises []engine.Term) words.Message {
	if t.isBuiltin(atom) {
		if len(premises) > 0 {
			return words.New("a built-in has nothing under it.")
		} else if !t.holds(ctx, atom) {
			return words.New("this does not hold as it is written.")
		}
		return words.Message{}
	}
	applies := false
	for _, r := range t.rules[terms.Indicator(atom)] {
		if len(r.Body) == len(premises) && embeds(ctx, append([]engine.Term{r.Head}, r.Body...), []engine.Term{atom}, premises, true) {
			return words.Message{}
		}
		_, instance := semantics.Match(r.Head, atom)
		applies = applies || instance
	}
	switch {
	case !applies:
		return words.New("this is not an instance of the head of any clause. Write the final values of the variables everywhere.")
	case len(premises) == 0:
		return words.New("this is not a fact, so it needs the body of a rule under it.")
	}
	return words.New("no clause has an instance with this head and with the atoms under it as its body.")
}

// holds reports whether a built-in is true whatever the values of its variables.
func (t proving) holds(ctx context.Context, goal engine.Term) bool {
	if terms.Is(goal, "=", 2) {
		return terms.Equal(goal.Args[0], goal.Args[1])
	} else if terms.Is(goal, "dif", 2) {
		goal.Name = `\=`
	} else if !terms.IsGround(goal) && goal.Name != `\=` {
		return false
	}
	run, err := t.program.RunTerm(goal, engine.RunOptions{})
	if err != nil {
		return false
	}
	_, ok := run.Next(ctx)
	return ok
}

// embeds reports whether one substitution turns the first terms of general into those chosen, and each
// of the others into a candidate. With once, no candidate serves twice.
func embeds(ctx context.Context, general, chosen, candidates []engine.Term, once bool) bool {
	const matchWork = 500
	meter := budget.Of(ctx)
	if meter.Charge(matchWork); meter.Poll() != nil {
		return false
	}
	if _, ok := semantics.Match(terms.New("", general[:len(chosen)]...), terms.New("", chosen...)); !ok || len(chosen) == len(general) {
		return ok
	}
	for i, c := range candidates {
		rest := candidates
		if once {
			rest = slices.Delete(slices.Clone(candidates), i, i+1)
		}
		if embeds(ctx, general, append(slices.Clip(chosen), c), rest, once) {
			return true
		}
	}
	return false
}
