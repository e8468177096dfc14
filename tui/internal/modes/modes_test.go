package modes

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

const app = "app([],L,L).\napp([X|A],B,[X|C]) :- app(A,B,C).\n"

func open(t *testing.T, text, query string) *uitest.Driver {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	th := theme.New(true)
	tracer := func(query string, _ engine.TraceOptions) screen.Screen {
		return screen.Pager(th, "Tracer", func(int) []string { return []string{"tracing " + query} })
	}
	return uitest.New(t, th, New(t.Context(), study.Subject{Theme: th, Program: p, Query: query, Tracer: tracer}), 80, 24)
}

func TestTracingAWitness(t *testing.T) {
	d := open(t, app, "app([a],Y,Z)")
	d.Press("enter")
	d.Expect("Only a mode that loops")
	d.Press("end")
	d.Golden("append")
	d.Press("enter")
	d.Expect("tracing app(X,[],Y)")
}

func TestAnyInput(t *testing.T) {
	for _, text := range []string{"", app} {
		open(t, text, "").Monkey(1, 100, "up down pgup pgdown home end enter ?")
	}
}
