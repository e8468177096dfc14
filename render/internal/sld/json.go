package sld

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/record"
)

type jsonTree struct {
	Version  int             `json:"version"`
	Query    string          `json:"query"`
	Strategy record.Strategy `json:"strategy"`
	Outcome  engine.Outcome  `json:"outcome"`
	Complete bool            `json:"complete"`
	Note     string          `json:"note"`
	MaxDepth *int            `json:"max_depth"`
	Answers  int             `json:"answer_count"`
}

// A jsonNode is followed by "subsidiaries", a list of {"nodes": [...]}, when it owns trees.
type jsonNode struct {
	ID       int           `json:"id"`
	Parent   *int          `json:"parent"` // null for the root of any tree
	Goals    []string      `json:"goals"`
	More     bool          `json:"more_goals,omitempty"`
	Selected *int          `json:"selected"`
	Status   engine.Status `json:"status"`
	record.Step
	Constraints []string       `json:"constraints,omitempty"`
	Answer      *record.Answer `json:"answer,omitempty"`
	record.Restraint
	Loop      *record.Loop `json:"loop,omitempty"`
	Verdict   string       `json:"table,omitempty"`
	Unreached bool         `json:"unreached,omitempty"`
	Unsure    bool         `json:"unsure,omitempty"`
	Elided    bool         `json:"elided,omitempty"`
	Folded    bool         `json:"folded,omitempty"`
	Omitted   bool         `json:"omitted,omitempty"`
	Supposed  bool         `json:"supposed,omitempty"`
	LeftOut   []jsonGap    `json:"left_out,omitempty"` // what an elided node stands for, or what is omitted below any other
}

type jsonGap struct {
	Nodes      int  `json:"nodes"`
	Steps      int  `json:"steps,omitempty"`
	Answers    int  `json:"answers"`
	Failed     bool `json:"failed,omitempty"`
	Position   int  `json:"position"` // how many of the children, or of the subsidiary trees, come before
	Subsidiary bool `json:"subsidiary,omitempty"`
}

func gapOf(e entry, position int) jsonGap {
	return jsonGap{e.gap.Nodes, e.gap.Steps, e.gap.Answers, e.gap.Failed, position, e.node.Subsidiary()}
}

// A piece of the document is literal text or, without any, the entry at an index.
type piece struct {
	literal string
	index   int
}

// WriteJSON writes the view to its Extent, one node a line. It streams
// the nodes and nests the trees itself, since inner searches nest to any depth.
func (v View) WriteJSON(ctx context.Context, out io.Writer) error {
	entries, err := v.entries(ctx)
	if err != nil {
		return err
	}
	head := jsonTree{Version: record.Version, Query: v.Trace.Query(), Outcome: v.Trace.Outcome()}
	head.Strategy = record.OfStrategy(v.Trace.Options().Strategy)
	note, complete := v.verdict(tally(entries))
	head.Note, head.Complete, head.Answers = words.Printer{Advice: v.Words.Advice}.Text(note), complete, v.now().Answers()
	if v.past() {
		head.Outcome = engine.Unfinished
	}
	if depth := v.Trace.Options().MaxDepth; depth != 0 {
		head.MaxDepth = new(max(depth, 0))
	}
	w, meter := bufio.NewWriter(out), picture.NewMeter(ctx)
	if err := openObject(w, head, meter); err != nil {
		return err
	}
	f := newForest(entries)
	stack := f.pushTree([]piece{{literal: "\n"}}, 0, ",")
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p.literal != "" {
			_, err = w.WriteString(p.literal)
		} else {
			err = openObject(w, f.node(p.index, v.Extent), meter)
			stack = f.pushOwned(stack, p.index)
		}
		if err != nil {
			return err
		}
	}
	return w.Flush()
}

// openObject writes value without its closing brace.
func openObject[T jsonTree | jsonNode](w io.Writer, value T, meter *picture.Meter) error {
	var b bytes.Buffer
	if err := record.NewEncoder(&b).Encode(value); err != nil {
		return err
	}
	if err := meter.Printed(b.Len()); err != nil {
		return err
	}
	_, err := w.Write(bytes.TrimSuffix(b.Bytes(), []byte("}\n")))
	return err
}

// A forest sorts entries, by index, into the main tree and the subsidiary trees.
type forest struct {
	entries []entry
	omitted map[int][]jsonGap // by parent
	id      []int             // position within its own tree
	members map[int][]int     // by root
	owned   map[int][]int     // roots, by owner
}

func newForest(entries []entry) forest {
	f := forest{entries, map[int][]jsonGap{}, make([]int, len(entries)), map[int][]int{}, map[int][]int{}}
	root, children := make([]int, len(entries)), make([]int, len(entries))
	for i, e := range entries {
		if e.isSiblings() {
			position := children[e.parent]
			if e.node.Subsidiary() {
				position = len(f.owned[e.parent])
			}
			f.omitted[e.parent] = append(f.omitted[e.parent], gapOf(e, position))
			continue
		}
		if e.node.Subsidiary() {
			root[i] = i
			f.owned[e.parent] = append(f.owned[e.parent], i)
		} else if e.parent >= 0 {
			root[i] = root[e.parent]
			children[e.parent]++
		}
		f.id[i] = len(f.members[root[i]])
		f.members[root[i]] = append(f.members[root[i]], i)
	}
	return f
}

// pushTree schedules `"nodes":[...]}` after the text before.
func (f forest) pushTree(stack []piece, root int, before string) []piece {
	stack = append(stack, piece{literal: "\n]}"})
	members := f.members[root]
	for i := len(members) - 1; i > 0; i-- {
		stack = append(stack, piece{index: members[i]}, piece{literal: ",\n"})
	}
	return append(stack, piece{index: root}, piece{literal: before + "\"nodes\":[\n"})
}

// pushOwned schedules the end of a node: its subsidiary trees and its closing brace.
func (f forest) pushOwned(stack []piece, owner int) []piece {
	roots := f.owned[owner]
	if len(roots) == 0 {
		return append(stack, piece{literal: "}"})
	}
	stack = append(stack, piece{literal: "]}"})
	for i := len(roots) - 1; i > 0; i-- {
		stack = f.pushTree(stack, roots[i], ",{")
	}
	return f.pushTree(stack, roots[0], `,"subsidiaries":[{`)
}

func (f forest) node(index int, x record.Extent) jsonNode {
	e := f.entries[index]
	n := jsonNode{
		ID: f.id[index], Goals: []string{}, Status: e.status, Step: record.NoStep(),
		Unsure: e.node.Unsure(), Elided: e.node.Elided() || e.isGap(), Folded: e.folded, Omitted: e.omitted || f.omitted[index] != nil,
		Unreached: e.node.Unreached(), Verdict: e.node.Verdict(), Supposed: e.node.Supposed(), LeftOut: f.omitted[index],
	}
	if n.ID > 0 {
		n.Parent = &f.id[e.parent]
	}
	if e.isGap() {
		n.LeftOut = []jsonGap{gapOf(e, 0)}
	}
	if n.Elided {
		return n
	}
	n.Step, n.Constraints = x.StepTo(e.node), e.node.Constraints(x.Width)
	if n.Goals, n.Selected, n.More = x.Resolvent(e.node); !e.selects() {
		n.Selected = nil
	} else {
		n.Restraint = record.RestraintOn(e.node, len(n.Goals))
	}
	if e.infinite {
		n.Loop = f.loop(index)
	}
	if e.status == engine.Success && !e.inside {
		n.Answer = record.OfAnswer(e.node.Answer())
	}
	return n
}

// loop gives the witness of an infinite entry, with its ancestor by id.
func (f forest) loop(index int) *record.Loop {
	w, _ := f.entries[index].node.Loop()
	l, repeated := record.OfLoop(w), ancestor(f.entries, index, w)
	l.Ancestor = f.id[repeated]
	for at := index; at != repeated; at = f.entries[at].parent {
		if f.entries[at].node.Subsidiary() {
			l.TreesUp++
		}
	}
	return l
}
