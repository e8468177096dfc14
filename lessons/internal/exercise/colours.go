package exercise

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("colours", Kind{Title: words.New("Tell green cuts from red"), Required: []string{"query"}, New: newColours})
}

// A colouring asks for the colour of each cut that a query runs.
type colouring []semantics.Cut

func newColours(ctx context.Context, s Spec) (Task, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	cuts, err := semantics.Cuts(ctx, p, s.Field("query"))
	if err != nil {
		return nil, err
	} else if len(cuts) == 0 {
		return nil, words.Errorf("its query runs no cut")
	}
	slices.SortStableFunc(cuts, inTextOrder)
	query := words.Code(wording.Query(s.Field("query")))
	var list, reasons []words.Message
	var answer []words.Message
	for i, c := range cuts {
		if c.Colour == semantics.Undetermined {
			return nil, words.Errorf("the colour of a cut is not proved: %s", c.Words)
		}
		place := query
		if c.Clause != nil {
			place = wording.Quote(c.Clause.Text)
		}
		item := words.New("Cut %d is in %s", i+1, place)
		if c.Of > 1 {
			item = words.New("Cut %d is number %d from the left in %s", i+1, c.Number, place)
		}
		list, reasons = append(list, item), append(reasons, words.New("Cut %d: %s", i+1, c.Words))
		answer = append(answer, words.New("%d: %s", i+1, colourNames[c.Colour]))
	}
	explanation := words.Lines(reasons...)
	return task{Question{
		TextWords: words.Paragraphs(
			words.New("Is each cut below green or red for the query %s? It is red if removing it, and no other cut, changes the answers to that query, its output or an error.", query),
			words.Lines(list...)),
		Program:     s.Program.Text,
		AdviceWords: words.New("Write `green` or `red` for each cut, in order."),
	}, Solution{Answer: words.List(answer...).String(), AnswerWords: words.List(answer...), ExplanationWords: explanation, Demo: Demo{Program: s.Program, Query: s.Field("query")}},
		markText(colouring(cuts).mark)}.proven(ctx)
}

// inTextOrder puts the cuts of the query after those of the program.
func inTextOrder(a, b semantics.Cut) int {
	place := func(c semantics.Cut) []int {
		if c.Clause == nil {
			return []int{math.MaxInt, 0, c.Number}
		}
		return []int{c.Clause.Start.Line, c.Clause.Start.Column, c.Number}
	}
	return slices.Compare(place(a), place(b))
}

// wordsOf returns the words and numbers of a text in lower case and in English, apart from some that say nothing.
func wordsOf(text string, fillers ...string) []string {
	all := strings.FieldsFunc(typed.English(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return slices.DeleteFunc(all, func(word string) bool { return slices.Contains(fillers, word) })
}

var colourNames = map[semantics.CutColour]words.Message{semantics.Green: words.Sense("cut", "green"), semantics.Red: words.Sense("cut", "red")}

var colourOf = map[string]semantics.CutColour{"green": semantics.Green, "red": semantics.Red}

// read reads colours, each of which may follow the numbers of its cuts.
func (c colouring) read(text string) ([]semantics.CutColour, error) {
	got, next := make([]semantics.CutColour, len(c)), 0
	var named []int
	for _, word := range wordsOf(text, "cut", "cuts", "is", "are", "and", "the", "it") {
		n, err := strconv.Atoi(word)
		switch {
		case err == nil:
			named = append(named, n-1)
			continue
		case word == "all" || word == "both":
			for i := range c {
				named = append(named, i)
			}
			continue
		case colourOf[word] == "":
			return nil, words.Errorf("%s is neither green nor red", wording.Quote(word))
		case named == nil:
			named = []int{next}
		}
		for _, i := range named {
			if i < 0 || i >= len(c) {
				return nil, words.Errorf("there is no cut %d", i+1)
			} else if got[i] != "" {
				return nil, words.Errorf("it gives two colours to cut %d", i+1)
			}
			got[i], next = colourOf[word], i+1
		}
		named = nil
	}
	if named != nil {
		return nil, words.Errorf("the number of a cut goes before its colour")
	}
	return got, nil
}

func (c colouring) mark(_ context.Context, text string) (Feedback, error) {
	got, err := c.read(text)
	if err != nil {
		return Feedback{}, err
	} else if i := slices.Index(got, ""); i >= 0 {
		return wrong(words.New("Cut %d has no colour in your answer.", i+1)), nil
	}
	for i, cut := range c {
		if got[i] != cut.Colour {
			return wrong(words.New("Look again at cut %d. Follow the branches that it prunes: does one of them reach an answer?", i+1)), nil
		}
	}
	return right(words.New("Each cut has that colour for this query. For another query it may have the other.")), nil
}
