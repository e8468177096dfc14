package shell

import (
	"context"
	"encoding/json"
	"maps"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/render/session"
)

func plain(text Text) string {
	var b strings.Builder
	for _, span := range text {
		b.WriteString(span.Text)
	}
	return b.String()
}

// actions gives those of some blocks that have a verb.
func actions(blocks []Block, verb string) (all []Action) {
	for _, b := range blocks {
		if b.Act != nil && b.Act.Do == verb {
			all = append(all, *b.Act)
		}
		all = append(all, actions(b.Parts, verb)...)
	}
	return all
}

func TestEveryScreenOnEveryKindOfWork(t *testing.T) {
	for _, w := range []Work{
		{},
		{Program: "p(.", Query: "p("},
		{Program: "p(1). p(2) :- !.", Query: `p(X), \+ p(3)`, Strategy: "fair"},
		{Program: "p(1).", Query: "p(X)", Strategy: "sideways"},
		{Name: "a.p3", Program: "half(x, y) -> {x = 2y};", Query: "half(3, y)"},
	} {
		var s Shell
		for screen := range screens {
			for _, a := range []Action{{}, {Do: "step", N: 1}, {Do: "point", N: 99}, {Do: "point"}, {Do: "undo", N: 1}, {Do: "feed"}, {Do: "export", Text: "dot"}} {
				r := s.Handle(t.Context(), Request{Screen: screen, Action: a, Work: w})
				if said := plain(r.Notice.Text); strings.Contains(said, "bug") || said == "" && r.View == nil && r.Tracer == nil && r.File == nil {
					t.Errorf("%s, %+v, on %+v: %q", screen, a, w, said)
				}
			}
		}
	}
}

func TestARunFollowsTheWork(t *testing.T) {
	var s Shell
	answer := func(w Work) string {
		r := s.Handle(t.Context(), Request{Screen: "trace", Action: Action{Do: "next"}, Work: w})
		if r.Tracer == nil {
			return plain(r.Notice.Text)
		}
		for _, n := range r.Tracer.Tree.Nodes {
			if n.Current {
				return n.Status
			}
		}
		return ""
	}
	for _, c := range []struct {
		work Work
		want string
	}{
		{Work{Program: "p(1). p(2).", Query: "p(X)"}, "X = 1"},
		{Work{Program: "p(1). p(2).", Query: "p(X)"}, "X = 2"},
		{Work{Program: "p(3).", Query: "p(X)"}, "X = 3"},
		{Work{Program: "p(3).", Query: "p(X"}, "Cannot read the query"},
		{Work{Program: "p(4).\n% ?- p(Y)."}, "Y = 4"},
		{Work{Program: "p(X) :- p(X). p(5).", Query: "p(X)", Strategy: "fair"}, "X = 5"},
	} {
		if got := answer(c.work); !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %q, not %q", c.work, got, c.want)
		}
	}
}

func TestAWindowIsOneTreeThatHidesNoChild(t *testing.T) {
	var s Shell
	r := Request{Screen: "trace", Action: Action{Do: "end"}, Work: Work{Program: "n(0). n(N) :- N > 0, M is N - 1, n(M).", Query: "between(1, 3, _), n(60)"}}
	s.Handle(t.Context(), r)
	for r.Action = (Action{Do: "scroll", N: 70}); r.M < 9; r.M++ {
		nodes := s.Handle(t.Context(), r).Tracer.Tree.Nodes
		parents := map[int]bool{}
		for i, n := range nodes {
			if parents[n.Parent] = true; n.Parent >= i || (n.Parent < 0) != (i == 0) {
				t.Fatalf("node %d hangs from %d", i, n.Parent)
			}
		}
		for i, n := range nodes {
			if !parents[i] && n.Status == "" {
				t.Fatalf("node %s looks like a leaf", n.Number)
			}
		}
	}
}

func TestStopLeavesARunThatGoesOn(t *testing.T) {
	var s Shell
	r := Request{Screen: "trace", Work: Work{Program: "up(N) :- M is N + 1, up(M).", Query: "up(0)"}}
	s.Handle(t.Context(), r)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	r.Do = "end"
	first := s.Handle(stopped, r)
	r.Do = "step"
	if next := s.Handle(t.Context(), r); !strings.HasPrefix(plain(first.Notice.Text), "Stopped") || next.Tracer.Event != first.Tracer.Event+1 {
		t.Errorf("%q, then event %d after %d", plain(first.Notice.Text), next.Tracer.Event, first.Tracer.Event)
	}
}

// A student works in one tab, whose storage other tabs may share.
type student struct {
	Shell
	t       *testing.T
	saves   map[string]string
	request Request
	sitting *Sitting
}

func (s *student) do(a Action) Reply {
	s.request.Action, s.request.Saves = a, s.saves
	r := s.Handle(s.t.Context(), s.request)
	maps.Copy(s.saves, r.Written)
	for _, name := range r.Removed {
		delete(s.saves, name)
	}
	if s.sitting = r.Sitting; r.Sitting != nil {
		s.request.Answer = r.Sitting.Answer
	}
	return r
}

func (s *student) open(l *lessons.Lesson, e *lessons.Exercise) {
	s.request = Request{Screen: "exercise", Lesson: l.ID, Exercise: e.ID}
	if r := s.do(Action{}); r.Sitting == nil {
		s.t.Fatalf("%s, %s: %s", l.ID, e.ID, plain(r.Notice.Text))
	}
}

func (s *student) solved() bool { return s.sitting.Standing.Tone == session.Good }

func course(t *testing.T) []*lessons.Lesson {
	all, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// Clicking every clause on every node must give the tree that marking expects, wherever it is a plain one.
func TestTreesAreBuiltByClicks(t *testing.T) {
	built := 0
	for _, l := range course(t) {
		for _, e := range l.Exercises() {
			if e.Kind != "tree" {
				continue
			}
			s := &student{t: t, saves: map[string]string{}}
			s.open(l, e)
			task, _ := e.Task(t.Context())
			want := task.Solution().Answer
			if q := task.Question(); strings.Contains(q.Text, "to depth") || strings.Contains(q.Program, "!") || !task.Solution().Demo.Strategy.IsStandard() {
				continue // The student must also know where to stop, or which atom to select.
			}
			for line := 0; line < len(readSketch(s.request.Answer)) && line < 50; line++ {
				s.do(Action{Do: "select", N: line})
				for _, grow := range actions(s.sitting.Builder, "grow") {
					s.do(grow)
				}
			}
			if s.do(Action{Do: "check"}); !s.solved() {
				t.Errorf("%s, %s: clicks gave\n%s\nand not\n%s", l.ID, e.ID, s.request.Answer, want)
			}
			built++
		}
	}
	if built == 0 {
		t.Error("no tree was built")
	}
}

func TestCutsAndRefutationsAreBuiltByClicks(t *testing.T) {
	for _, l := range course(t) {
		for _, e := range l.Exercises() {
			if e.Kind != "cuts" && e.Kind != "refutation" {
				continue
			}
			s := &student{t: t, saves: map[string]string{}}
			s.open(l, e)
			task, _ := e.Task(t.Context())
			var numbers []int
			if err := json.Unmarshal([]byte("["+strings.Join(number.FindAllString(task.Solution().Answer, -1), ",")+"]"), &numbers); err != nil {
				t.Fatal(err)
			}
			for i, n := range numbers {
				if e.Kind == "cuts" {
					s.do(actions(s.sitting.Builder, "mark")[n-1])
				} else if i%2 == 1 {
					s.do(Action{Do: "atom", N: numbers[i-1] - 1})
					s.do(actions(s.sitting.Builder, "apply")[n-1])
				}
			}
			if e.Kind == "cuts" {
				s.do(Action{Do: "check"})
			}
			if !s.solved() {
				t.Errorf("%s, %s: clicks gave %q and not %q", l.ID, e.ID, s.request.Answer, task.Solution().Answer)
			}
		}
	}
}

func TestTwoTabsLoseNothingAndProgressTravels(t *testing.T) {
	l, shared := course(t)[0], map[string]string{}
	tabs := []*student{{t: t, saves: shared}, {t: t, saves: shared}}
	for i, s := range tabs {
		s.open(l, l.Exercises()[i])
	}
	for i, s := range tabs {
		task, _ := l.Exercises()[i].Task(t.Context())
		s.request.Answer = task.Solution().Answer
		s.do(Action{Do: "check"})
	}
	later := &student{t: t, saves: shared, request: Request{Screen: "course"}}
	elsewhere := &student{t: t, saves: map[string]string{}, request: Request{Screen: "course"}}
	if r := elsewhere.do(Action{Do: "import", Text: "p(1)."}); r.Notice.Tone != session.Bad {
		t.Error("a program was taken for progress")
	}
	elsewhere.do(Action{Do: "import", Text: string(later.do(Action{Do: "export"}).File.Data)})
	for i := range tabs {
		if elsewhere.open(l, l.Exercises()[i]); !elsewhere.solved() {
			t.Errorf("the work of tab %d is lost", i)
		}
	}
}

func TestALessonCannotRunAScript(t *testing.T) {
	source := engine.Source{Name: "a.md", Text: "---\nformat: 2\n---\n# A\n\n[x](javascript:alert(1)) <javascript:alert(2)> [y](https://example.org)\n"}
	var s Shell
	r := s.Handle(t.Context(), Request{Screen: "lesson", Lesson: "a", Course: &Course{Name: "a", Lessons: []File{{source.Name, []byte(source.Text)}}}})
	if text, _ := json.Marshal(r.View); strings.Contains(string(text), `"value":"javascript`) || !strings.Contains(string(text), `"value":"https://example.org"`) {
		t.Errorf("%s %s", plain(r.Notice.Text), text)
	}
}

func TestATreeIsBuiltUnderAnotherRule(t *testing.T) {
	const text = "---\nformat: 2\n---\n# A\n\n```prolog\np(1). p(2). q(2). r(2).\n```\n\n```exercise\nid: e\nkind: tree\nselect: rightmost\nquery: p(X), q(X), r(X)\n```\n"
	s := &student{t: t, saves: map[string]string{}}
	s.request = Request{Screen: "exercise", Lesson: "a", Exercise: "e", Course: &Course{Lessons: []File{{"a.md", []byte(text)}}}}
	s.do(Action{})
	for offered := actions(s.sitting.Builder, "grow"); len(offered) > 0 && len(s.request.Answer) < 100; offered = actions(s.sitting.Builder, "grow") {
		s.do(offered[len(offered)-1])
	}
	if s.do(Action{Do: "check"}); !s.solved() {
		t.Errorf("clicks gave\n%s", s.request.Answer)
	}
}
