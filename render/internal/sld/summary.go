package sld

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// findings are what the closing words about a tree rest on.
type findings struct {
	open, floundered, unsureAnswers int
	unreachedSuccesses              int
	folded, omitted, unreached      bool
}

func tally(entries []entry) findings {
	var f findings
	for _, e := range entries {
		f.folded = f.folded || e.folded
		f.omitted = f.omitted || e.omitted
		f.unreached = f.unreached || e.node.Unreached()
		switch {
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

// verdict says whether all of the tree is shown, and if not, why and how to see more.
func (v View) verdict(f findings) (sentences string, complete bool) {
	if v.Branch.Valid() {
		return "One derivation: the other branches of the tree are not drawn.", false
	}
	t := v.Trace
	answers := text.Count(v.now().Answers(), "answer")
	said := append(interpreter(t.Options().Strategy), v.infinity(f)...)
	if v.past() || v.Until > 0 && t.Outcome() == engine.Unfinished {
		said = append(said, fmt.Sprintf("The tree as of event %d, with %s so far: the search goes on.", v.Until-1, answers))
		return strings.Join(said, " "), false
	}
	if f.folded { // A fold may hide an open node.
		all := v.countFindings()
		f.open, f.floundered = max(f.open, all.open), max(f.floundered, all.floundered)
	}
	switch reason := v.shortfall(f); {
	case t.Outcome() == engine.Looping:
		said = append(said, v.now().Sentence())
		if reason != "" {
			said = append(said, reason)
		}
	case reason != "":
		said = append(said, reason, "Found so far: "+answers+".")
	case len(v.now().Loops()) > 0:
		said = append(said, "Found so far: "+answers+".")
	default:
		said, complete = append(said, "The tree is complete: "+answers+"."), true
	}
	if f.unsureAnswers > 0 {
		said = append(said, fmt.Sprintf("A cut in an open branch may remove %d of them.", f.unsureAnswers))
	}
	if f.omitted {
		said = append(said, v.advise("Part of a subsidiary tree was searched but is not drawn", "--max-nodes 0 without --max-depth draws it all"))
	}
	if f.folded {
		said = append(said, "Folded subtrees are not drawn.")
	}
	return strings.Join(said, " "), complete && !f.omitted && !f.folded
}

var searches = map[engine.Search]string{
	engine.DepthFirst: "depth-first search", engine.BreadthFirst: "breadth-first search", engine.Deepening: "iterative deepening",
}

// interpreter names any strategy but the standard one.
func interpreter(s engine.Strategy) []string {
	if s.IsStandard() {
		return nil
	}
	rules, seed := record.OfStrategy(s), ""
	if rules.Seed != nil {
		seed = fmt.Sprintf(" (seed %d)", *rules.Seed)
	}
	return []string{fmt.Sprintf("Strategy: %s selection%s, %s.", rules.Select, seed, searches[rules.Search])}
}

// shortfall says why the search did not cover the tree, or nothing if it did.
func (v View) shortfall(f findings) string {
	t := v.Trace
	var said []string
	switch t.Outcome() {
	case engine.StepLimit:
		said = append(said, v.advise("The tree is cut off after "+text.Count(t.Steps(), "step"), "--max-steps raises the limit"))
	case engine.MemoryLimit:
		said = append(said, v.advise("The tree is cut off by the memory limit", "--max-memory raises it"))
	case engine.Raised:
		said = append(said, "An uncaught exception ended the search: "+t.Exception().Term+".")
	case engine.Halted:
		said = append(said, "The program ended the search with halt.")
	case engine.Unfinished:
		said = append(said, v.advise("The tree is cut off before the end of the search, so untried branches may be missing", "--answers and --max-nodes set where it stops"))
	case engine.Exhausted, engine.Looping:
		if depth := t.Options().MaxDepth; f.open > 0 && depth != 0 {
			cut := fmt.Sprintf("The tree is cut off at depth %d, with %s", max(depth, 0), text.Count(f.open, "open node"))
			said = append(said, v.advise(cut, "--max-depth or --max-nodes shows more"))
		} else if f.open > 0 && t.Outcome() != engine.Looping {
			said = append(said, "The tree is not complete: it has "+text.Count(f.open, "open node")+".")
		}
	}
	if f.floundered > 0 {
		said = append(said, "The search floundered at "+text.Count(f.floundered, "node")+", where no atom could be selected.")
	}
	return strings.Join(said, " ")
}

// advise ends a sentence, with the advice on flags for a reader who has them.
func (v View) advise(fact, advice string) string {
	if v.FlagAdvice {
		fact += "; " + advice
	}
	return fact + "."
}

// WriteSummary writes the size of the whole recorded tree, in a time that does not depend on it.
func (v View) WriteSummary(_ context.Context, w io.Writer) error {
	v.Until = 0
	counts, depth := v.Trace.Counts()
	total := 0
	for _, n := range counts {
		total += n
	}
	var b strings.Builder
	fmt.Fprintf(&b, "query: %s\nsteps: %d\ndepth: %d\nnodes: %d (subsidiary trees included, pruned nodes not)\n",
		text.Line(v.Trace.Query()), v.Trace.Steps(), depth, total)
	for _, s := range []engine.Status{engine.Inner, engine.Success, engine.Failure, engine.Open, engine.Error, engine.Flounder} {
		if counts[s] > 0 || s == engine.Success || s == engine.Failure {
			fmt.Fprintf(&b, "  %s: %d\n", s, counts[s])
		}
	}
	if loops := len(v.now().Loops()); loops > 0 {
		fmt.Fprintf(&b, "infinite branches: %d (each ends at an open node; nodes never reached are counted too)\n", loops)
	}
	verdict, _ := v.verdict(v.countFindings())
	b.WriteString(text.Line(verdict) + "\n")
	_, err := io.WriteString(w, b.String())
	return err
}
