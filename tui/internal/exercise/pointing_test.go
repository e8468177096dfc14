package exercise

import (
	"context"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

// A fixedTask accepts one text, so that a test sees exactly what the screen hands in.
type fixedTask struct{ figure, right string }

func (f fixedTask) Question() lessons.Question {
	return lessons.Question{Figure: f.figure, Nodes: strings.Count(f.figure, "\n")}
}

func (f fixedTask) Solution() lessons.Solution {
	program := engine.Source{Name: "a.pl", Text: "p :- q, r.\nq.\nr :- fail.\nr.\n"}
	return lessons.Solution{Answer: f.right, Demo: lessons.Demo{Program: program, Query: "p"}}
}

func (f fixedTask) Check(_ context.Context, answer string) (lessons.Feedback, error) {
	return lessons.Feedback{Correct: answer == f.right}, nil
}

type posed struct{ *model }

func (posed) Init() tea.Cmd { return nil }

func openFixed(t *testing.T, kind string, task fixedTask) *uitest.Driver {
	t.Helper()
	s := &model{Room: room(t, t.TempDir()), ctx: t.Context(), kind: kind}
	s.pose(&lessons.Exercise{Kind: kind}, task)
	return uitest.New(t, s.Theme, posed{s}, 80, 24)
}

func TestRefutationIsBuiltByHand(t *testing.T) {
	d := openFixed(t, refutationKind, fixedTask{right: "1:1, 2:2, 1:1"})
	d.Press("enter 1 1 2 1 u q")
	d.Expect("> 1:1\n")
	d.Press("enter 2 2 1 1")
	d.Expect("this is a refutation", "Press q")
	d.Press("q")
	d.Expect("Right.")
}

func TestNodesAreMarkedInTheFigure(t *testing.T) {
	d := openFixed(t, "cuts", fixedTask{figure: "1 p(X)\n├ 2 q(7), !\n│ └ 3 !\n└ 4 r(X)\n", right: "3, 4"})
	d.Press("down space enter")
	d.Expect("Not yet.", "▶✂ ├ 2")
	d.Press("space")
	d.Click("r(X)")
	d.Press("up space enter")
	d.Expect("Right.")
}
