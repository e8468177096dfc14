package sld

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// brief is [View.verdict] for the caption of a figure. It tells only what the tree does not show by itself.
func (v View) brief(f findings) words.Message {
	if v.Branch.Valid() {
		return words.New("One derivation: the other branches of the tree are not drawn.")
	}
	t := v.Trace
	said := []words.Message{interpreter(t.Options().Strategy)}
	switch loops := len(v.now().Loops()); {
	case f.unreached:
		said = append(said, words.New("A branch is proved infinite, so the search never reaches the grey part."))
	case loops > 0:
		said = append(said, words.Count(loops, "One branch is proved infinite.", "%d branches are proved infinite."))
	}
	if f.folded || f.abridged {
		f.open = max(f.open, v.countFindings().open)
	}
	_, limited := t.Outcome().Limit()
	switch outcome := t.Outcome(); {
	case v.past() || v.Until > 0 && outcome == engine.Unfinished:
		said = append(said, words.New("The tree as of event %d: the search goes on.", v.Until-1))
	case f.open > 0 && t.Options().MaxDepth != 0 && v.now().PastOpen():
		said = append(said, words.New("The tree is cut off at depth %d.", max(t.Options().MaxDepth, 0)))
		if all := t.Answers(); len(all) > 0 && t.At(all[len(all)-1].Born()).PastOpen() || outcome != engine.Exhausted {
			said = append(said, words.New("A real run may never get past its first open node."))
		}
	case limited:
		said = append(said, words.New("The tree is cut off by a limit."))
	case outcome == engine.Raised:
		said = append(said, words.New("An uncaught exception ended the search."))
	case outcome == engine.Halted:
		said = append(said, words.New("The program ended the search with halt."))
	case outcome == engine.Unfinished:
		said = append(said, words.New("The tree is cut off before the end of the search."))
	case f.open > 0 && outcome != engine.Looping:
		said = append(said, words.New("The tree is not complete."))
	case f.floundered > 0:
		said = append(said, words.New("The search floundered."))
	case outcome == engine.Exhausted && (f.abridged || f.selected):
		said = append(said, words.New("The whole tree has %s.", answers(v.now().Answers())))
	}
	if f.abridged {
		said = append(said, v.Abridgement())
	} else if f.omitted || f.folded {
		said = append(said, words.New("Parts of the run are left out."))
	}
	return words.Sentences(said...)
}
