package session

import (
	"errors"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestAMovePausesAtItsBudgetAndGoesOn(t *testing.T) {
	const program = "light :- light.\nheavy(L) :- copy_term(L, _), heavy(L).\n"
	for query, most := range map[string]int64{"light": 1000, "length(L, 5000), heavy(L)": 500} {
		s := New(Config{})
		if err := errors.Join(s.Load(t.Context(), engine.Source{Text: program}), s.Ask(query)); err != nil {
			t.Fatal(err)
		}
		r := s.Run()
		r.perMove.steps, r.perMove.work = 1000, 500_000
		for range 2 {
			before := r.trace.Steps()
			reply := r.ToEnd(t.Context()).Words.String()
			if made := r.trace.Steps() - before; !strings.HasPrefix(reply, "Paused") || made == 0 || made > most {
				t.Errorf("%s made %d steps, and replied %q", query, made, reply)
			}
		}
	}
}
