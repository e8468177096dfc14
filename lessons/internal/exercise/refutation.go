package exercise

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("refutation", Kind{Title: words.New("Build a refutation"), Required: []string{"query"}, New: newRefutation})
}

// maxMoves bounds a refutation.
const maxMoves = 200

// A refuting asks for the moves from a query to the empty resolvent.
type refuting struct {
	program *engine.Program
	query   string
}

func newRefutation(ctx context.Context, s Spec) (Task, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	r := refuting{p, s.Field("query")}
	leaf, err := r.search(ctx)
	if err != nil {
		return nil, err
	}
	var moves []string
	for n := leaf; n.Parent().Valid(); n = n.Parent() {
		_, atom, _ := n.Parent().Goals(0, 1)
		choice := slices.Index(n.Parent().Children(), n) + 1
		if clause, ok := n.Clause(); ok {
			choice = clause.Number
		}
		moves = append(moves, fmt.Sprintf("%d:%d", atom+1, choice))
	}
	slices.Reverse(moves)
	return task{Question{
		TextWords: words.New("Choose an atom and a clause at each step, until no atom is left, to refute the query %s.", words.Code(wording.Query(r.query))),
		Program:   s.Program.Text,
		AdviceWords: words.Sentences(words.New("Write the moves with commas between them."),
			words.New("2:3 resolves the second atom with the third clause of its predicate; 3 alone takes the leftmost atom."),
			words.New("For a built-in, give the number of its solution, usually 1.")),
	}, Solution{
		Answer:           strings.Join(moves, ", "),
		ExplanationWords: words.New("These moves reach the empty resolvent, with the answer %s.", words.Term(leaf.Answer().String())),
		Demo:             Demo{Program: s.Program, Query: r.query, Strategy: leaf.Trace().Options().Strategy},
	}, markText(r.mark)}.proven(ctx)
}

// search finds a success leaf, by the most familiar strategy that can.
func (r refuting) search(ctx context.Context) (engine.Node, error) {
	const maxEvents = 20_000
	for _, strategy := range []engine.Strategy{{}, {Search: engine.BreadthFirst}, engine.FairInterpreter()} {
		t, err := r.program.Trace(r.query, engine.TraceOptions{Strategy: strategy, MaxAnswers: 1})
		if err != nil {
			return engine.Node{}, err
		}
		for t.Len() < maxEvents && t.Grow(ctx) {
		}
		if ctx.Err() != nil {
			return engine.Node{}, ctx.Err()
		}
		if found := t.Answers(); len(found) > 0 && found[0].Depth() <= maxMoves {
			return found[0], nil
		}
	}
	return engine.Node{}, words.Errorf("no refutation of its query was found within %d moves; choose a query that has a short one", maxMoves)
}

var (
	moveText  = regexp.MustCompile(`^(?:(\d{1,6}):)?(\d{1,6})$`)
	moveColon = regexp.MustCompile(`\s*:\s*`)
)

func readMoves(text string) (moves []engine.Move, err error) {
	text = moveColon.ReplaceAllString(typed.Word(typed.Plain(text)), ":")
	for i, word := range strings.Fields(listFiller.ReplaceAllString(text, " ")) {
		m := moveText.FindStringSubmatch(word)
		if m == nil {
			return nil, words.Errorf("move %d, %s, is not a number or a pair such as 2:3", i+1, wording.Quote(word))
		}
		atom := 1
		if m[1] != "" {
			atom, _ = strconv.Atoi(m[1])
		}
		choice, _ := strconv.Atoi(m[2])
		if atom == 0 || choice == 0 {
			return nil, words.Errorf("move %d has a 0, but atoms and clauses are numbered from 1", i+1)
		}
		moves = append(moves, engine.Move{Atom: atom - 1, Choice: choice})
	}
	switch {
	case len(moves) == 0:
		return nil, words.Errorf("it has no move")
	case len(moves) > maxMoves:
		return nil, words.Errorf("it has more than %d moves", maxMoves)
	}
	return moves, nil
}

func (r refuting) mark(ctx context.Context, text string) (Feedback, error) {
	moves, err := readMoves(text)
	if err != nil {
		return Feedback{}, err
	}
	derive := func(count int) (engine.Node, error) {
		_, n, err := r.program.Derive(ctx, r.query, moves[:count])
		return n, err
	}
	made := sort.Search(len(moves), func(i int) bool { _, err := derive(i + 1); return err != nil })
	n, err := derive(made)
	if err != nil {
		return Feedback{}, err
	}
	goals, _, more := n.Goals(12, 60)
	var f Feedback
	switch {
	case len(goals) == 0 && made < len(moves):
		return wrong(words.New("The resolvent is empty after move %d, so the refutation ends there.", made)), nil
	case len(goals) == 0:
		return right(words.New("The resolvent is empty, so this is a refutation.")), nil
	case made < len(moves):
		_, err := derive(made + 1)
		f = wrong(words.New("Move %d cannot be made: %s. It starts from this resolvent.", made+1, err))
	default:
		f = wrong(words.New("Every move can be made, but these atoms are left. Go on, or take back a move if one of them cannot be resolved."))
	}
	for i, goal := range goals {
		goals[i] = fmt.Sprintf("%d: %s", i+1, goal)
	}
	if more {
		goals = append(goals, "...")
	}
	f.DetailWords = wording.Block(append(goals, n.Constraints(60)...)...)
	return f, nil
}
