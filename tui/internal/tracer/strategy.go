package tracer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func (t *tracer) askStrategy(text string) {
	other := "standard"
	if t.config.Trace.Strategy.IsStandard() {
		other = "fair"
	}
	t.prompt.Ask(prompt.Question{
		Label: words.New("Strategy:"), Text: text, Default: other, History: &t.strategies,
		Advice: words.New("Type standard or fair, or a selection rule (leftmost, rightmost, fair, random) and a search (depth, breadth, deepening), as in rightmost/depth. A number seeds random."),
		Accept: func(reply string) tea.Cmd {
			strategy, err := amend(t.config.Trace.Strategy, reply)
			if err != nil {
				t.askStrategy(reply)
				t.complain("%v.", err)
				return nil
			}
			t.config.Trace.Strategy = strategy
			t.tell("The strategy is now %s. The query starts again.", strategy)
			t.start(t.config.Query)
			return nil
		},
	})
}

// amend returns the interpreter that reply names, or s with the rules that it names.
func amend(s engine.Strategy, reply string) (engine.Strategy, error) {
	words := strings.FieldsFunc(strings.ToLower(reply), func(r rune) bool { return strings.ContainsRune(" /,", r) })
	for _, word := range words {
		selection, search := engine.Selection(word), engine.Search(strings.TrimSuffix(word, "-first"))
		seed, err := strconv.ParseUint(word, 10, 64)
		switch {
		case word == "standard":
			s.Select, s.Search = engine.Leftmost, engine.DepthFirst
		case word == "fair" && len(words) == 1:
			s.Select, s.Search = engine.Fair, engine.BreadthFirst
		case slices.Contains([]engine.Selection{engine.Leftmost, engine.Rightmost, engine.Fair, engine.Random}, selection):
			s.Select = selection
		case slices.Contains([]engine.Search{engine.DepthFirst, engine.BreadthFirst, engine.Deepening}, search):
			s.Search = search
		case err == nil:
			s.Seed = seed
		default:
			return s, fmt.Errorf("%s is neither a selection rule nor a search", word)
		}
	}
	return s, nil
}

func (t *tracer) toggleLoops() {
	t.config.Trace.ProveLoops = !t.config.Trace.ProveLoops
	if t.config.Trace.ProveLoops {
		t.tell("A branch now ends where it is proved infinite. The query starts again.")
	} else {
		t.tell("Loops are now followed round and round. The query starts again.")
	}
	t.start(t.config.Query)
}

// traps reports whether an event proves a loop that the search never gets past.
func traps(trace *engine.Trace, e engine.Event) bool {
	search := trace.Options().Strategy.Search
	return e.Kind == engine.Loop && (search == "" || search == engine.DepthFirst) && !e.Node.Unsure() && !e.Node.Unreached()
}

// trapped reports whether the search is in such a loop at the current event.
// What the record holds from there on only shows the rest of the tree.
func (r *run) trapped() bool {
	return slices.ContainsFunc(r.event.Loops(), func(e engine.Event) bool { return traps(r.trace, e) })
}

// sentence tells of the current event.
func (r *run) sentence() string {
	if r.trapped() && !traps(r.trace, r.event) && r.event.Kind != engine.End {
		return "Never reached: " + r.event.Sentence()
	}
	return r.event.Sentence()
}

func (t *tracer) hasQueue() bool { return t.config.Trace.Strategy.Search == engine.BreadthFirst }

// queueContent lists the nodes that a breadth-first search has yet to expand, next first.
func (t *tracer) queueContent() textview.Content {
	r := t.run
	nodes, total := r.event.Queue(mostEntries)
	if total == 0 {
		return textview.Lines([]string{theme.Dim.Render(" empty")})
	}
	return textview.Content{Len: min(total, mostEntries+1), Item: func(i int) []string {
		if i == len(nodes) {
			return []string{theme.Dim.Render(fmt.Sprintf(" (and %d more)", total-i))}
		}
		goals := r.text(nodes[i], func() string { return t.theme.Brief(t.goals(nodes[i])) })
		return []string{" " + theme.Accent.Render(fmt.Sprint("node ", nodes[i].Number())) + " " + goals}
	}}
}
