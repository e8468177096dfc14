package exercise

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("stack", Kind{Title: words.New("Give the choice points"), Required: []string{"query"}, Optional: []string{"first"}, New: newStack})
}

// maxStacks bounds the resolvents that are asked about.
const maxStacks = 30

// stacks holds the choice points at each resolvent of a run, oldest first, as the stack style of a trace writes them.
type stacks [][]string

func newStack(ctx context.Context, s Spec) (Task, error) {
	first, err := s.countField("first", maxStacks)
	if err != nil {
		return nil, err
	}
	p, err := loadForTree(ctx, s)
	if err != nil {
		return nil, err
	}
	trace, err := p.Trace(s.Field("query"), engine.TraceOptions{})
	if err != nil {
		return nil, err
	}
	var want stacks
	var figure, answer []string
	numbers := map[engine.Node]int{}
	for i := 0; (first == 0 || len(want) < first) && (i < trace.Len() || trace.Grow(ctx)); i++ {
		e, name := trace.At(i), strconv.Itoa(len(want))
		switch e.Kind {
		case engine.Start, engine.Resolve:
		case engine.Backtrack:
			name = "(" + name + ")"
		case engine.Enter, engine.Throw:
			return nil, words.Errorf("its query raises an exception, or runs a search inside a goal; choose a simpler query")
		default:
			continue
		}
		if len(want) == maxStacks {
			return nil, words.Errorf(`its run has more than %d resolvents; ask for some with "first: N"`, maxStacks)
		}
		numbers[e.Node] = len(want)
		var points []string
		for _, entry := range e.Stack(0) {
			if entry.CutMark {
				continue
			} else if len(entry.Node.Definition(0)) == 0 {
				return nil, words.Errorf("a built-in or a disjunction leaves a choice point in its run; use only clauses")
			}
			points = append(points, fmt.Sprintf("%d.%d", numbers[entry.Node], entry.Next))
		}
		goals, _, _ := e.Node.Goals(0, 0)
		if len(goals) == 0 {
			goals = []string{"[]"}
		}
		want = append(want, points)
		figure = append(figure, fmt.Sprintf("%4s  %s", name, strings.Join(goals, ", ")))
		answer = append(answer, name+" : ["+strings.Join(points, ", ")+"]")
	}
	return task{Question{
		TextWords: words.Sentences(
			words.New("These are the resolvents of a run, in order. One that backtracking restores has a new number, in brackets."),
			words.New("Give the stack of choice points at each of them."),
			words.New("A step pushes one whenever its predicate has a later clause, whether or not that clause will apply.")),
		Program: s.Program.Text, Figure: strings.Join(figure, "\n"), Multiline: true,
		AdviceWords: words.New("Write a line for each resolvent, such as `9 : [5.2, 8.3]` or `9 : []`, with the oldest choice point first. `8.3` means: return to resolvent 8, and try clause 3."),
	}, Solution{
		Answer:           strings.Join(answer, "\n"),
		ExplanationWords: words.New("Backtracking pops the newest choice point. A cut removes those made since its clause was called."),
		Demo:             Demo{Program: s.Program, Query: s.Field("query")},
	}, markText(want.mark)}.proven(ctx)
}

var (
	stackNumber = regexp.MustCompile(`^(?:\((\d{1,4})\)\s*:?|(\d{1,4})\s*[:)]|(\d{1,4})\.?\s+(\[))\s*`)
	choicePoint = regexp.MustCompile(`^\d{1,4}\.\d{1,4}$`)
)

// read returns the stacks that an answer gives, by the number of their resolvent. The marks of cuts are left out.
func (want stacks) read(text string) (map[int][]string, error) {
	got, number := map[int][]string{}, -1
	for line := range strings.SplitSeq(typed.Plain(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '?' {
			continue
		}
		number++
		if m := stackNumber.FindStringSubmatch(line); m != nil {
			number, _ = strconv.Atoi(m[1] + m[2] + m[3])
			line = line[len(m[0]):]
		}
		if _, twice := got[number]; twice {
			return nil, words.Errorf("it gives two stacks for resolvent %d", number)
		} else if number >= len(want) {
			return nil, words.Errorf("it has a stack for resolvent %d, but the last one is %d", number, len(want)-1)
		}
		got[number] = nil
		for _, word := range strings.Fields(listFiller.ReplaceAllString(typed.Word(line), " ")) {
			if choicePoint.MatchString(word) {
				got[number] = append(got[number], word)
			} else if !slices.Contains([]string{"!", "empty", "none", "∅"}, word) {
				return nil, words.Errorf("%s is not a choice point such as 8.3", wording.Quote(word))
			}
		}
	}
	return got, nil
}

func (want stacks) mark(_ context.Context, text string) (Feedback, error) {
	got, err := want.read(text)
	if err != nil {
		return Feedback{}, err
	}
	for i, points := range want {
		given, ok := got[i]
		extra := slices.IndexFunc(given, func(point string) bool { return !slices.Contains(points, point) })
		switch {
		case !ok:
			return wrong(words.New("The stack at resolvent %d is missing.", i)), nil
		case extra >= 0:
			return wrong(words.New("At resolvent %d, %s is not on the stack. Check which clause comes next, and what backtracking or a cut has removed.", i, words.Code(given[extra]))), nil
		case len(given) < len(points):
			return wrong(words.New("At resolvent %d a choice point is missing. One is pushed whenever a later clause exists, and stays until backtracking or a cut removes it.", i)), nil
		case !slices.Equal(given, points):
			return wrong(words.New("At resolvent %d, write each choice point once, with the oldest first.", i)), nil
		}
	}
	return right(words.New("Every stack is right.")), nil
}
