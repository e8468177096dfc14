package shell

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
)

// build shows the answer as something to click, for the kinds that have such a form, after doing
// any click that the request holds. It reports whether that click has completed the answer.
func (t *sitting) build(c *call) (view []Block, complete bool) {
	switch {
	case t.task.Question().Nodes > 0:
		return t.markNodes(c), false
	case t.Kind == "refutation":
		return t.refute(c)
	case t.Kind == "tree":
		return t.growTree(c), false
	}
	return nil, false
}

var number = regexp.MustCompile(`\d+`)

func (t *sitting) markNodes(c *call) []Block {
	question, named := t.task.Question(), number.FindAllString(t.answer, -1)
	list := Block{Kind: groupKind, Name: "listing", Value: "marks"}
	var marks []string
	for i, line := range strings.Split(question.Figure, "\n")[:question.Nodes] {
		name := strconv.Itoa(i + 1)
		marked := slices.Contains(named, name) != (c.Do == "mark" && c.N == i)
		if marked {
			marks = append(marks, name)
		}
		list.Parts = append(list.Parts, c.choice(words.Message{}, term(line), Action{Do: "mark", N: i}).chosen(marked))
	}
	if c.Do == "mark" {
		t.answer = strings.Join(marks, ", ")
	}
	return []Block{c.aside(words.New("Click a node to mark it, or type its number below.")), list}
}

// derive makes moves from the exercise's query. It returns nil unless they all apply.
func (t *sitting) derive(c *call, moves []engine.Move) *session.Derivation {
	ctx, demo := budget.With(c.ctx, budget.ForMarking()), t.task.Solution().Demo
	if t.program == nil {
		if t.program, _ = engine.Load(ctx, engine.Options{MaxSteps: studiedSteps}, demo.Program); t.program == nil {
			return nil
		}
	}
	d, err := session.Derive(ctx, t.program, demo.Query, moves...)
	if err != nil || len(d.Moves()) != len(moves) {
		return nil
	}
	return d
}

func (t *sitting) refute(c *call) (view []Block, complete bool) {
	var moves []engine.Move
	for pair := range slices.Chunk(number.FindAllString(t.answer, -1), 2) {
		atom, _ := strconv.Atoi(pair[0])
		choice, _ := strconv.Atoi(pair[len(pair)-1])
		moves = append(moves, engine.Move{Atom: atom - 1, Choice: choice})
	}
	from := t.derive(c, moves)
	if from == nil {
		return nil, false
	}
	c.printer = session.Printer(c.printer, t.program)
	to := c.extend(from)
	if to != from {
		var written []string
		for _, m := range to.Moves() {
			written = append(written, fmt.Sprintf("%d:%d", m.Atom+1, m.Choice))
		}
		t.answer = strings.Join(written, ", ")
	}
	return c.derivation(to), to != from && to.Refuted()
}

// A sketch is a student's tree, as the lines that she would type.
type sketch []sketchLine

type sketchLine struct {
	indent, parent int
	clause         int // 0 if the line names none
	text           string
}

var sketched = regexp.MustCompile(`^(\s*)(?:\[(\d{1,4})\]\s+)?(.*)$`)

func readSketch(answer string) (s sketch) {
	for line := range strings.Lines(answer) {
		m := sketched.FindStringSubmatch(strings.TrimRight(line, " \t\r\n"))
		if m[3] == "" {
			continue
		}
		l := sketchLine{indent: len(strings.ReplaceAll(m[1], "\t", "    ")), parent: len(s) - 1, text: m[3]}
		l.clause, _ = strconv.Atoi(m[2])
		for l.parent >= 0 && s[l.parent].indent >= l.indent {
			l.parent = s[l.parent].parent
		}
		if l.parent < 0 && len(s) > 0 || len(s) == mostRows {
			return nil
		}
		s = append(s, l)
	}
	return s
}

func (s sketch) String() string {
	var b strings.Builder
	for _, l := range s {
		if b.WriteString(strings.Repeat(" ", l.indent)); l.clause > 0 {
			fmt.Fprintf(&b, "[%d] ", l.clause)
		}
		b.WriteString(l.text + "\n")
	}
	return b.String()
}

// end gives the index past the subtree of a line.
func (s sketch) end(line int) int {
	end := line + 1
	for end < len(s) && s[end].indent > s[line].indent {
		end++
	}
	return end
}

// derivationOf follows the branch to a line. It returns nil if a typed line does not say which clause made it.
func (t *sitting) derivationOf(c *call, s sketch, line int) *session.Derivation {
	l := s[line]
	if l.parent < 0 {
		return t.derive(c, nil)
	}
	above := t.derivationOf(c, s, l.parent)
	if above == nil || above.Refuted() {
		return nil
	}
	rank := 0
	for _, other := range s[:line+1] {
		if other.parent == l.parent {
			rank++
		}
	}
	for atom := range t.selectable(above) {
		move := engine.Move{Atom: atom, Choice: l.clause}
		if len(above.Last().Definition(atom)) == 0 { // the solutions of a built-in, in order
			move.Choice = rank
		}
		if d := t.derive(c, append(above.Moves(), move)); d != nil && (t.selectable(above) == 1 || lineOf(d) == l.text) {
			return d
		}
	}
	return nil
}

// selectable counts the atoms on offer. Under any rule but the leftmost, finding the right one is part of the exercise.
func (t *sitting) selectable(d *session.Derivation) int {
	if t.task.Solution().Demo.Strategy.IsStandard() {
		return 1
	}
	return len(d.Atoms().Goals)
}

func lineOf(d *session.Derivation) string {
	if d.Refuted() {
		return "[]"
	}
	return joined(d.Atoms())
}

// growTree does the verbs "select", "grow" (by the clause M on the atom Text) and "prune", on the line N.
func (t *sitting) growTree(c *call) []Block {
	s, selected := readSketch(t.answer), 0
	if len(s) == 0 {
		return nil
	}
	if 0 <= c.N && c.N < len(s) {
		selected = c.N
	}
	switch c.Do {
	case "grow":
		s, selected = t.grow(c, s, selected)
	case "prune":
		if selected > 0 {
			parent := s[selected].parent
			t.answer = slices.Delete(s, selected, s.end(selected)).String()
			s, selected = readSketch(t.answer), parent
		}
	}
	tree := Block{Kind: treeKind, Text: c.say(words.New("Your answer"))}
	for i, l := range s {
		n := Node{Key: strconv.Itoa(i), Parent: l.parent, Goals: []Goal{{Text: l.text}}, Current: i == selected, Pointed: i == selected, Act: &Action{Do: "select", N: i}}
		if l.clause > 0 {
			n.Edge = strconv.Itoa(l.clause)
		}
		tree.Nodes = append(tree.Nodes, n)
	}
	view := []Block{c.aside(words.New("Click a node, then each clause that gives it a child. You can also type the tree below.")), tree}
	if d := t.derivationOf(c, s, selected); d == nil {
		view = append(view, c.aside(words.New("To grow a typed node by clicking, begin its line and those above it with their clauses, as in `[2]`.")))
	} else if !d.Refuted() {
		for atom, goal := range d.Atoms().Goals[:t.selectable(d)] {
			clauses := c.clauses(d, atom, Action{Do: "grow", N: selected, Text: strconv.Itoa(atom)})
			clauses.Text = c.say(words.New("Resolve %s", words.Term(goal.Text)))
			view = append(view, clauses)
		}
	}
	if selected > 0 {
		view = append(view, bar(c.button(words.New("Remove this node"), "", Action{Do: "prune", N: selected})))
	}
	return view
}

// grow adds a child in clause order, and returns its line.
func (t *sitting) grow(c *call, s sketch, parent int) (sketch, int) {
	from := t.derivationOf(c, s, parent)
	if from == nil {
		return s, parent
	}
	atom, _ := strconv.Atoi(c.Text)
	to, err := from.Apply(budget.With(c.ctx, budget.ForMarking()), engine.Move{Atom: atom, Choice: c.M})
	if err != nil {
		c.complain(words.New("Not possible: %s.", err))
		return s, parent
	}
	child := sketchLine{indent: s[parent].indent + 2, text: lineOf(to)}
	if len(from.Last().Definition(atom)) > 0 {
		child.clause = c.M
	}
	at, rank := parent+1, 1
	for ; at < s.end(parent); at, rank = s.end(at), rank+1 {
		child.indent = s[at].indent
		if s[at].clause == child.clause && (child.clause > 0 || rank == c.M) {
			return s, at
		} else if s[at].clause > child.clause {
			break
		}
	}
	t.answer = slices.Insert(s, at, child).String()
	return readSketch(t.answer), at
}
