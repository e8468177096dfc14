package session

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Calls is a run as who called whom, with a cursor. Only the calls that the search is
// inside are unfolded, unless the user says otherwise. As with an [Outline], a window
// costs the same whatever the size of the run.
type Calls struct {
	run     *Run
	folds   folds[engine.Call]
	shown   engine.Event // that the cursor last followed
	current engine.Call
	only    *selection // nil if every call is shown
	texts   map[callText]Twig
}

// A callText is all that the text of a row depends on.
type callText struct {
	call  engine.Call
	fate  engine.Fate
	width int
}

// Calls returns the calls as of the current event. Under any strategy but the
// standard one calls overlap, and it returns nil with the reason.
func (r *Run) Calls() (*Calls, Note) {
	if !r.trace.Call().Valid() {
		return nil, news(words.New("Calls are shown only under the standard strategy, where each ends before the next begins."))
	}
	if r.calls == nil {
		r.calls = &Calls{run: r, texts: map[callText]Twig{}}
		r.calls.folds = folds[engine.Call]{tree: callTree{r.calls}, chosen: map[engine.Call]bool{}}
	}
	if r.calls.shown != r.event {
		r.calls.follow()
	}
	return r.calls, Note{}
}

// follow brings the cursor to the call of the current event, and into sight.
func (c *Calls) follow() {
	c.shown, c.current = c.run.event, c.run.outline.Current().Call()
	if c.shown.Kind == engine.End && !cutShort(c.run.trace.Outcome()) {
		c.current = c.run.trace.Call()
	}
	if c.only != nil {
		c.only.read(context.Background())
		c.current = c.only.around(c.current).call
	}
	c.folds.cursor, c.folds.line = c.current, -1
	if len(c.folds.chosen) == 0 {
		return
	}
	for at := c.current.Caller(); at.Valid(); at = at.Caller() {
		if !c.folds.chosen[at] {
			delete(c.folds.chosen, at)
		}
	}
}

// callTree is the calls as a hierarchy.
type callTree struct{ *Calls }

func (t callTree) parent(c engine.Call) (engine.Call, int, bool) {
	switch {
	case !c.Caller().Valid():
		return c, 0, false
	case t.only != nil:
		caller := t.only.around(c.Caller())
		return caller.call, caller.before(c.Node().Born() - 1), true
	}
	return c.Caller(), c.Rank(), true
}

func (t callTree) followed(c engine.Call) (engine.Call, int) {
	if t.only != nil {
		return t.only.around(c).followed(t.run.outline.Until())
	}
	return c.Followed(t.run.outline.Until())
}

func (t callTree) children(c engine.Call) int {
	if t.only != nil {
		return t.only.around(c).before(t.run.outline.Until())
	}
	return c.Callees(t.run.outline.Until())
}

func (t callTree) child(c engine.Call, i int) engine.Call {
	if t.only != nil {
		return t.only.around(c).callees[i].call
	}
	return c.Callee(i)
}

func (t callTree) unfolded(c engine.Call) bool {
	if !c.Caller().Valid() {
		return true
	}
	switch fate := c.Fate(t.shown.Index); {
	case c.Node().Born() > t.shown.Index:
		return false
	case fate.State == engine.CallRunning:
		return true
	case fate.State == engine.CallFinished:
		return fate.Event == t.shown.Index && t.shown.Kind == engine.Fail
	default:
		return (fate.State == engine.CallRaised || fate.State == engine.CallLooping) && c.Precedes(t.current.Node())
	}
}

// Filter keeps to the calls of some predicates, each given as name or name/arity. With none, it shows all again.
func (c *Calls) Filter(ctx context.Context, predicates ...string) Note {
	var only *selection
	if len(predicates) > 0 {
		only = &selection{trace: c.run.trace, predicates: breakpoints{}, query: selected{call: c.run.trace.Call()}}
		for _, p := range predicates {
			only.predicates[Breakpoint{Predicate: p}] = true
		}
		if !only.read(ctx) {
			return news(words.New("Stopped: the calls are shown as before."))
		}
	}
	c.only = only
	clear(c.folds.chosen)
	if c.follow(); only != nil && len(only.query.callees) == 0 {
		return news(words.New("So far there is no call of %s.", words.Or(words.All[words.Term](predicates)...)))
	}
	return Note{}
}

// Title names the view, and its filter.
func (c *Calls) Title() words.Message {
	if c.only == nil {
		return words.New("Calls")
	}
	var names []string
	for b := range c.only.predicates {
		names = append(names, b.Predicate)
	}
	slices.Sort(names)
	return words.New("Calls of %s", words.List(words.All[words.Term](names)...))
}

// Cursor gives the node of the call that the user points at.
func (c *Calls) Cursor() engine.Node { return c.folds.cursor.Node() }

// Moved reports whether the user points at another call than the current one.
func (c *Calls) Moved() bool { return c.folds.cursor != c.current }

// Move takes the cursor down by some rows.
func (c *Calls) Move(rows int) { c.folds.move(rows) }

// MoveToParent takes the cursor to the caller.
func (c *Calls) MoveToParent() { c.folds.moveToParent() }

// Point puts the cursor on a row of the last window, and reports whether there is one.
func (c *Calls) Point(line int) bool { return c.folds.point(line) }

// Fold shows or hides the calls under the cursor.
func (c *Calls) Fold() { c.folds.fold() }

// Window gives at most height rows around the cursor. Room gives the characters that a row has at a level.
func (c *Calls) Window(height int, room func(level int) int) []Twig {
	return c.folds.window(height, func(call engine.Call, level int) Twig {
		const mostKept = 2000
		key := callText{call, call.Fate(c.run.outline.Until()), room(level)}
		twig, ok := c.texts[key]
		if !ok {
			if len(c.texts) >= mostKept {
				clear(c.texts)
			}
			twig = describeCall(call, key.fate, key.width)
			c.texts[key] = twig
		}
		twig.Current = call == c.current
		return twig
	})
}

// describeCall shares a width between a call and its results: what one does not need goes to the other.
// Where both would be cut, a call with a single answer is shown as that answer, which says the most.
func describeCall(c engine.Call, fate engine.Fate, width int) Twig {
	const least, signs = 8, 4
	if !c.Caller().Valid() {
		return Twig{Text: Note{words.Count(fate.Exits, "the query, with %d answer", "the query, with %d answers"), Faint}}
	}
	whole := utf8.RuneCountInString(c.Goal(c.Node(), 2*width))
	result, taken := results(c, fate, max(least, width-signs-min(whole, width/2)))
	if whole+signs+taken > width && fate.Exits == 1 && result.Tone == Good {
		return Twig{Text: Note{Words: term(c.Goal(c.Exit(0), max(least, width-signs)))}, Result: Note{words.Verbatim(words.SuccessMark), Good}}
	}
	return Twig{Text: Note{Words: term(c.Goal(c.Node(), max(least, width-signs-taken)))}, Result: result}
}

// results says what a call has come to, in about a width, and gives the characters that this takes.
func results(c engine.Call, fate engine.Fate, width int) (Note, int) {
	const wordWidth = 7
	switch {
	case fate.State == engine.CallRaised:
		ball := c.Node().Trace().At(fate.Event).Exception().Term
		return Note{words.New("%s %s", words.ErrorMark, words.Term(ball)), Bad}, min(width, utf8.RuneCountInString(ball))
	case fate.State == engine.CallLooping:
		return Note{words.New("%s loops", words.Infinity), Caution}, wordWidth
	case fate.Exits == 0 && fate.State == engine.CallFinished:
		return Note{words.New("%s fails", words.FailureMark), Bad}, wordWidth
	case fate.Exits == 0:
		return Note{}, 0
	}
	values := valuesAt(c, c.Exit(fate.Exits-1), width)
	if fate.Exits > 1 {
		all := valuesAt(c, c.Exit(0), width)
		for i := 1; i < fate.Exits && values != "" && len(all) <= width; i++ {
			all += "; " + valuesAt(c, c.Exit(i), width)
		}
		if values == "" {
			return Note{words.New("%s %d times", words.SuccessMark, fate.Exits), Good}, wordWidth
		}
		if len(all) > width {
			values = valuesAt(c, c.Exit(fate.Exits-1), max(wordWidth, width-2*wordWidth))
			return Note{words.New("→ %s (answer %d)", words.Term(values), fate.Exits), Good}, utf8.RuneCountInString(values) + 2*wordWidth
		}
		values = all
	}
	if values == "" {
		return Note{words.Verbatim(words.SuccessMark), Good}, 0
	}
	return Note{words.New("→ %s", words.Term(values)), Good}, utf8.RuneCountInString(values)
}

// valuesAt gives what an exit binds, in about a width. If that is every variable, their order names them.
func valuesAt(c engine.Call, exit engine.Node, width int) string {
	bindings, free := c.Bindings(exit, width)
	if len(equations(bindings)) > width && len(bindings) > 1 {
		bindings, _ = c.Bindings(exit, max(len("[1,2|…]"), width/len(bindings)))
	}
	if free > 0 && len(bindings) > 0 {
		return equations(bindings)
	}
	var values []string
	for _, b := range bindings {
		values = append(values, b.Value)
	}
	return strings.Join(values, ", ")
}

func equations(bindings []engine.Binding) string { return engine.Answer{Bindings: bindings}.String() }

// returned says what a call has come to by an event, if it is over or has just given an answer.
func returned(c engine.Call, event int) words.Message {
	const width = 60
	fate := c.Fate(event)
	goal := words.Term(c.Goal(c.Node(), width))
	switch {
	case fate.State == engine.CallRaised:
		return words.New("%s raised %s.", goal, words.Term(c.Node().Trace().At(fate.Event).Exception().Term))
	case fate.Event != event || fate.State != engine.CallExited && fate.State != engine.CallFinished:
		return words.Message{}
	case fate.Exits == 0:
		return words.New("%s failed.", goal)
	case c.Exit(fate.Exits-1).Born() != event:
		return words.New("%s has no other answer.", goal)
	}
	if bindings, _ := c.Bindings(c.Exit(fate.Exits-1), width); len(bindings) > 0 {
		return words.New("%s returned %s.", goal, words.Term(equations(bindings)))
	}
	return words.New("%s succeeded.", goal)
}

// wholeWidth bounds a term that is shown whole, since it may be infinite.
const wholeWidth = 50_000

// Whole gives the call that the user points at, and its first answers, without shortening.
func (c *Calls) Whole() List {
	const mostAnswers = 20
	call := c.folds.cursor
	fate := call.Fate(c.run.outline.Until())
	var f fields
	f.add(words.New("call"), term(call.Goal(call.Node(), wholeWidth)))
	for i := range min(fate.Exits, mostAnswers) {
		f.add(words.New("answer %d", i+1), term(call.Goal(call.Exit(i), wholeWidth)))
	}
	if fate.Exits > mostAnswers {
		f = append(f, remark(words.New("(and %d more)", fate.Exits-mostAnswers), Faint))
	}
	if fate.State == engine.CallRaised {
		f.exception(c.run.trace.At(fate.Event).Exception())
	}
	list := listOf(f...)
	list.Title = words.New("The call at node %d", words.Node(call.Node().Number()))
	return list
}

// Whole gives the node that the user points at without shortening: its goals, its unifier and the query's values.
func (o *Outline) Whole() List {
	var f fields
	goals, _, _ := o.cursor.Goals(mostGoals, wholeWidth)
	for _, goal := range goals {
		f.goal(goal)
	}
	f.unification(o.cursor.Edge(wholeWidth))
	for _, b := range o.cursor.ShortAnswer(wholeWidth).Bindings {
		f.add(term(b.Variable), term(b.Value))
	}
	list := listOf(f...)
	list.Title = words.New("The terms of this node")
	return list
}
