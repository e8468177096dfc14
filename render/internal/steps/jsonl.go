package steps

import (
	"math"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
)

var eventNames = map[engine.EventKind]string{
	engine.Start: "start", engine.Resolve: "resolve", engine.Enter: "enter", engine.Fail: "fail",
	engine.Backtrack: "backtrack", engine.Throw: "throw", engine.Abandon: "abandon", engine.End: "end",
	engine.Visit: "visit", engine.Restart: "restart", engine.Loop: "loop",
}

type jsonEvent struct {
	Version     int      `json:"version"`
	Event       int      `json:"event"`
	Kind        string   `json:"kind"`
	Node        int      `json:"node"`
	Parent      *int     `json:"parent"`
	Resolvent   []string `json:"resolvent"`
	More        bool     `json:"more_goals,omitempty"`
	Selected    *int     `json:"selected"`
	Constraints []string `json:"constraints,omitempty"`
	record.Step
	Reductions []record.Reduction `json:"reductions,omitempty"`
	Mismatches []jsonMismatch     `json:"mismatches"`
	Stack      []jsonChoice       `json:"stack"`
	Removed    []jsonChoice       `json:"removed"`
	Queue      *jsonQueue         `json:"queue,omitempty"`
	record.Restraint
	Loop     *record.Loop   `json:"loop,omitempty"`
	Output   string         `json:"output,omitempty"`
	Answer   *record.Answer `json:"answer,omitempty"`
	Error    string         `json:"error,omitempty"`
	Sentence string         `json:"sentence"`
}

// A jsonQueue gives the first nodes that a breadth-first search has yet to expand.
type jsonQueue struct {
	Nodes  []int `json:"nodes"`
	Length int   `json:"length"`
}

type jsonMismatch struct {
	Clause     *record.Clause     `json:"clause"`
	Reason     string             `json:"reason"`
	Reductions []record.Reduction `json:"reductions,omitempty"`
}

// A jsonChoice is {"node": 3, "next": 2} or {"cut": true}.
type jsonChoice struct {
	Cut  bool `json:"cut,omitempty"`
	Node *int `json:"node,omitempty"`
	Next int  `json:"next,omitempty"`
}

// JSONLines prints one object for each event. Its sentence is English.
func JSONLines(p *Printer, s Step) error {
	e := jsonEvent{
		Version: record.Version, Event: s.Index, Kind: eventNames[s.Kind], Node: s.Node.Number(),
		Constraints: s.Node.Constraints(p.extent.Width), Step: record.NoStep(), Mismatches: []jsonMismatch{},
		Stack: choices(s.Stack(p.extent.Items)), Removed: choices(s.Removed(0)), Output: s.output,
		Sentence: words.Printer{Advice: p.words.Advice}.Text(s.Words()),
	}
	e.Resolvent, e.Selected, e.More = p.extent.Resolvent(s.Node)
	if parent := s.Node.Parent(); parent.Valid() {
		e.Parent = new(parent.Number())
	}
	if s.Kind == engine.Resolve {
		e.Step = p.extent.StepTo(s.Node)
	}
	if s.Kind == engine.Throw {
		e.Error = s.Exception().Term
	}
	e.Restraint = record.RestraintOn(s.Node, len(e.Resolvent))
	if s.Kind == engine.Loop {
		w, _ := s.Node.Loop()
		e.Loop = record.OfLoop(w)
	}
	if p.strategy.Search == engine.BreadthFirst {
		e.Queue = queueAfter(s)
	}
	if s.answer != nil {
		e.Answer = record.OfAnswer(*s.answer)
	}
	e.Reductions = record.OfReductions(s.Reductions(p.extent.Width))
	mismatches, _ := s.Mismatches(math.MaxInt32)
	for _, m := range mismatches {
		e.Mismatches = append(e.Mismatches, jsonMismatch{record.OfClause(m.Clause), m.Reason, record.OfReductions(m.Reductions)})
	}
	return record.NewEncoder(&p.buffer).Encode(e)
}

func choices(stack []engine.StackEntry) []jsonChoice {
	list := make([]jsonChoice, len(stack))
	for i, e := range stack {
		list[i].Cut = e.CutMark
		if !e.CutMark {
			list[i].Node, list[i].Next = new(e.Node.Number()), e.Next
		}
	}
	return list
}

func queueAfter(s Step) *jsonQueue {
	nodes, length := s.Queue(maxEntries)
	q := &jsonQueue{make([]int, len(nodes)), length}
	for i, n := range nodes {
		q.Nodes[i] = n.Number()
	}
	return q
}
