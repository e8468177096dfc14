package compare

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Size counts the nodes of the search, and the failures among them.
func (c *Course) Size() (nodes, failures int) {
	for i := range min(c.Last+1, c.Trace.Len()) {
		switch e := c.Trace.At(i); {
		case e.Kind == engine.Start || e.Kind == engine.Resolve || e.Kind == engine.Enter:
			nodes++
		case e.Kind == engine.Fail && e.Node.Status() == engine.Failure:
			failures++
		}
	}
	return nodes, failures
}

// ContrastQueries is [Contrast] for two queries. Their variables may differ, so it only speaks of answers that read alike.
func ContrastQueries(courses [2]*Course) []words.Message {
	const width = 1 << 16
	var answers [2][]string
	for i, c := range courses {
		if !c.ends() {
			return nil
		}
		for _, n := range c.Answers {
			answers[i] = append(answers[i], n.ShortAnswer(width).String())
		}
	}
	switch {
	case len(answers[0]) == 0:
	case slices.Equal(answers[0], answers[1]):
		return []words.Message{words.New("Both find the same answers.")}
	case slices.Equal(slices.Sorted(slices.Values(answers[0])), slices.Sorted(slices.Values(answers[1]))):
		return []words.Message{words.New("Both find the same answers, in a different order.")}
	}
	return nil
}
