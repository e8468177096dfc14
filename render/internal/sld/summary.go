package sld

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// findings are what the closing words about a tree rest on.
type findings struct {
	open, floundered, unsureAnswers      int
	unreachedSuccesses                   int
	folded, omitted, abridged, unreached bool
	selected                             bool // the style leaves something out
}

func tally(entries []entry) findings {
	var f findings
	for _, e := range entries {
		f.folded = f.folded || e.folded
		f.omitted = f.omitted || e.omitted && !e.lost()
		f.unreached = f.unreached || e.node.Unreached()
		switch {
		case e.isGap():
			f.abridged = true
		case e.infinite:
		case e.status == engine.Open:
			f.open++
		case e.status == engine.Flounder:
			f.floundered++
		case e.status == engine.Success && !e.inside && e.node.Unreached():
			f.unreachedSuccesses++
		case e.status == engine.Success && !e.inside && e.node.Unsure():
			f.unsureAnswers++
		}
	}
	return f
}

// countFindings reads the findings from the engine's counts, without visiting the tree.
func (v View) countFindings() findings {
	counts, _ := v.Trace.Counts()
	return findings{open: counts[engine.Open] - len(v.now().Loops()), floundered: counts[engine.Flounder]}
}

func answers(n int) words.Message { return words.Count(n, "%d answer", "%d answers") }

func nodes(n int) words.Message { return words.Count(n, "%d node", "%d nodes") }

// Abridgement says that the view has gaps.
func (v View) Abridgement() words.Message {
	return words.New("Parts of the run are left out, to fit %s.", words.Advised(nodes(v.MaxNodes), words.MaxNodes))
}

// verdict says whether all of the tree is shown, and if not, why and how to see more.
func (v View) verdict(f findings) (sentences words.Message, complete bool) {
	if v.Branch.Valid() {
		return words.New("One derivation: the other branches of the tree are not drawn."), false
	}
	t, found := v.Trace, answers(v.now().Answers())
	said := []words.Message{interpreter(t.Options().Strategy), v.infinity(f)}
	if f.folded || f.abridged { // What is hidden may hold an open node.
		all := v.countFindings()
		f.open, f.floundered = max(f.open, all.open), max(f.floundered, all.floundered)
	}
	switch reason := v.shortfall(f); {
	case v.past() || v.Until > 0 && t.Outcome() == engine.Unfinished:
		said = append(said, words.New("The tree as of event %d, with %s so far: the search goes on.", v.Until-1, found))
	case t.Outcome() == engine.Looping:
		said = append(said, v.now().Words(), reason)
	case !reason.IsZero() || len(v.now().Loops()) > 0:
		said = append(said, reason, v.foundSoFar())
	case f.selected || f.abridged:
		said, complete = append(said, words.New("The whole tree has %s.", found)), !f.abridged
	default:
		said, complete = append(said, words.New("The tree is complete: %s.", found)), true
	}
	if f.unsureAnswers > 0 {
		said = append(said, words.New("A cut in an open branch may remove %d of them.", f.unsureAnswers))
	}
	if f.abridged {
		said = append(said, v.Abridgement())
	}
	if f.omitted {
		said = append(said, words.New("Part of a subsidiary tree was searched but is not drawn under %s.", words.Advised(words.New("the depth limit"), words.MaxDepth)))
	}
	if f.folded {
		said = append(said, words.New("Folded subtrees are not drawn."))
	}
	return words.Sentences(said...), complete && !f.omitted && !f.folded
}

// foundSoFar counts the successes of an unfinished tree. Those that come after
// an open node are not called answers, since Prolog would go into that node first.
func (v View) foundSoFar() words.Message {
	all := v.Trace.Answers()[:v.now().Answers()]
	given := len(all)
	for given > 0 && v.Trace.At(all[given-1].Born()).PastOpen() {
		given--
	}
	if given == len(all) {
		return words.New("Found so far: %s.", answers(given))
	}
	return words.Sentences(
		words.New("Found before the first open node: %s.", answers(given)),
		words.Count(len(all)-given, "Past it the tree has %d success node, which a real run may never reach.", "Past it the tree has %d success nodes, which a real run may never reach."))
}

// interpreter names any strategy but the standard one.
func interpreter(s engine.Strategy) words.Message {
	if s.IsStandard() {
		return words.Message{}
	}
	rules := record.OfStrategy(s)
	selection, search := words.New("leftmost selection"), words.New("depth-first search")
	switch rules.Select {
	case engine.Rightmost:
		selection = words.New("rightmost selection")
	case engine.Fair:
		selection = words.New("fair selection")
	case engine.Random:
		selection = words.New("random selection (seed %d)", s.Seed)
	case engine.Leftmost:
	default:
		selection = words.New("manual selection")
	}
	switch rules.Search {
	case engine.BreadthFirst:
		search = words.New("breadth-first search")
	case engine.Deepening:
		search = words.New("iterative deepening")
	default:
	}
	return words.New("Strategy: %s, %s.", selection, search)
}

// shortfall says why the search did not cover the tree, or nothing if it did.
func (v View) shortfall(f findings) words.Message {
	t := v.Trace
	var depth, end, floundered words.Message
	open, outcome := words.Count(f.open, "%d open node", "%d open nodes"), t.Outcome()
	limit, limited := outcome.Limit()
	switch pastOpen := v.now().PastOpen(); {
	case limited:
		steps := t.Steps()
		if most := t.Program().Options().MaxSteps; most > 0 {
			steps = min(steps, most) // The step that was refused is not made.
		}
		end = words.New("The tree is cut off after %s by %s.", words.Count(steps, "%d step", "%d steps"), limit.Name())
	case outcome == engine.Raised && pastOpen:
		end = words.New("Past an open node, the tree ends at an uncaught exception that a real run may never raise: %s.", words.Term(t.Exception().Term))
	case outcome == engine.Raised:
		end = words.New("An uncaught exception ended the search: %s.", words.Term(t.Exception().Term))
	case outcome == engine.Halted && pastOpen:
		end = words.New("Past an open node, the tree ends at a halt that a real run may never reach.")
	case outcome == engine.Halted:
		end = words.New("The program ended the search with halt.")
	case outcome == engine.Unfinished:
		end = words.New("The tree is cut off before %s, so untried branches may be missing.", words.Advised(words.New("the end of the search"), words.MaxAnswers))
	case f.open > 0 && t.Options().MaxDepth != 0:
		depth = words.New("The tree is cut off at depth %d, with %s.", max(t.Options().MaxDepth, 0), words.Advised(open, words.MaxDepth))
	case f.open > 0 && outcome != engine.Looping:
		depth = words.New("The tree is not complete: it has %s.", open)
	}
	if f.floundered > 0 {
		floundered = words.New("The search floundered at %s, where no atom could be selected.", nodes(f.floundered))
	}
	return words.Sentences(depth, end, floundered)
}

// WriteSummary writes the size of the whole recorded tree, in a time that does not depend on it.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	v.Until = 0
	counts, depth := v.Trace.Counts()
	total := 0
	for _, n := range counts {
		total += n
	}
	lines := []words.Message{
		words.New("query: %s", words.Term(v.Trace.Query())), words.New("steps: %d", v.Trace.Steps()), words.New("depth: %d", depth),
		words.New("nodes: %d (subsidiary trees included, pruned nodes not)", total),
	}
	for _, s := range []engine.Status{engine.Inner, engine.Success, engine.Failure, engine.Open, engine.Error, engine.Flounder} {
		if counts[s] > 0 || s == engine.Success || s == engine.Failure {
			lines = append(lines, words.New("  %s: %d", statuses[s].name, counts[s]))
		}
	}
	if loops := len(v.now().Loops()); loops > 0 {
		lines = append(lines, words.New("infinite branches: %d (each ends at an open node; nodes never reached are counted too)", loops))
	}
	verdict, _ := v.verdict(v.countFindings())
	return text.WriteLines(w, v.Words, append(lines, verdict)...)
}
