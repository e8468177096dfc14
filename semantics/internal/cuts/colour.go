package cuts

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Colour says whether a cut matters.
type Colour string

// The colours.
const (
	Green        Colour = "green"
	Red          Colour = "red"
	Undetermined Colour = "undetermined"
)

// A Finding is the colour of a cut, with its grounds.
type Finding struct {
	Colour             Colour
	Words              words.Message
	Loses, LetsThrough []string
}

// colour compares a run with a cut and a run without it.
func colour(with, without observation) Finding {
	if with.effects || without.effects {
		return Finding{Colour: Undetermined, Words: words.New("The query uses the database, input or another side effect, so two runs cannot safely be compared.")}
	}
	loses, doubtLost := missing(without.answers, with.answers, with.settled())
	letsThrough, doubtGained := missing(with.answers, without.answers, without.settled())
	hidden, _ := missing(without.unreached, slices.Concat(with.answers, with.unreached), with.whole)
	switch {
	case len(loses)+len(letsThrough) > 0 && without.outcome == engine.Exhausted:
		return Finding{Red, words.New("The answers are not the same without it."), loses, letsThrough}
	case len(loses)+len(letsThrough) > 0:
		return Finding{Red, words.New("The answers are not the same without it, and %s.", without.ending()), loses, letsThrough}
	case len(hidden) > 0:
		return Finding{Red, words.New("It removes answers from the tree, though without it the search would be caught in a loop before it reached them."), hidden, nil}
	case doubtLost || doubtGained:
		return Finding{Colour: Undetermined, Words: words.New("Without it the answers differ only in their constraints, which may mean the same.")}
	}
	c, reason := compareEndings(with, without)
	return Finding{Colour: c, Words: reason}
}

// missing returns the answers that are not among others, if those are all there are. It
// is in doubt about one that is there with other constraints, which may mean the same.
func missing(answers, others []engine.Answer, all bool) (texts []string, doubt bool) {
	if !all {
		return nil, false
	}
	seen, bindings := map[string]bool{}, map[string]bool{}
	for _, a := range others {
		seen[a.String()], bindings[engine.Answer{Bindings: a.Bindings}.String()] = true, true
	}
	for _, a := range answers {
		switch text := a.String(); {
		case seen[text]:
		case bindings[engine.Answer{Bindings: a.Bindings}.String()]:
			doubt = true
		default:
			seen[text], texts = true, append(texts, text)
		}
	}
	return texts, doubt
}

// compareEndings is for two runs that are not known to differ in their answers.
func compareEndings(with, without observation) (Colour, words.Message) {
	endless := with.outcome == engine.Looping || without.outcome == engine.Looping
	onlyEnds := with.outcome == engine.Exhausted && without.outcome == engine.Looping
	treeAnswers := slices.Concat(with.answers, with.unreached)
	unseen, doubt := missing(without.unreached, treeAnswers, true)
	switch {
	case !with.settled():
		return Undetermined, words.New("Even with it %s, so not all its answers are known.", with.ending())
	case !without.settled():
		return Undetermined, words.New("Without it %s; it had found no other answer, but was not proved to loop.", without.ending())
	case !onlyEnds && (with.outcome != without.outcome || with.exception != nil && with.exception.Term != without.exception.Term):
		return Red, words.New("The answers are the same, but with it %s, and without it %s.", with.ending(), without.ending())
	case with.output != without.output && endless:
		return Undetermined, words.New("The answers are the same, but the output of a search that never ends cannot be compared.")
	case with.output != without.output:
		return Red, words.New("The answers are the same without it, but what the program writes is not.")
	case !without.whole || len(unseen) > 0 || doubt:
		return Undetermined, words.New("Without it the same answers are found and %s, but the rest of the tree may hold others.", without.ending())
	case onlyEnds:
		return Green, words.New("It only makes the search end: without it the answers are the same, but the search is proved to go on for ever.")
	case endless:
		return Green, words.New("The answers are the same without it, and the search never ends either way.")
	case len(without.answers) > len(with.answers):
		return Green, words.New("It only removes duplicates: without it the same answers come %d times in all, instead of %d.", len(without.answers), len(with.answers))
	case without.steps > with.steps:
		return Green, words.New("The answers are the same without it; the search takes %d steps instead of %d.", without.steps, with.steps)
	}
	return Green, words.New("The answers are the same without it.")
}

// ending is a statement of how the run ended.
func (o observation) ending() words.Message {
	if limit, ok := o.outcome.Limit(); ok {
		return words.New("the search was stopped at %s", limit.Name())
	}
	switch o.outcome {
	case engine.Exhausted:
		return words.New("the search ends")
	case engine.Raised:
		return words.New("the search raises an exception (%s)", o.exception.Words)
	case engine.Looping:
		return words.New("the search never ends")
	case engine.Halted:
		return words.New("the program halts")
	default:
		return words.Count(len(o.answers), "the search was stopped after %d answer", "the search was stopped after %d answers")
	}
}
