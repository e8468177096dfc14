package engine_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
)

var awkwardCalls = flag.Int("awkward", 6, "how many calls of each built-in TestAwkwardArguments makes")

const awkwardProgram = `
:- use_module(library(dcg/basics)).
shared(_, 0, Leaf, Leaf) :- !.
shared(Name, N, Leaf, T) :- M is N - 1, shared(Name, M, Leaf, X), T =.. [Name, X, X].
:- table tabled/1.
tabled(_).
`

// Each of these goals gives @ an awkward value.
var awkwardValues = []string{
	"true", "true", "true", "@ = V", "dif(@, a)", "freeze(@, fail)",
	"@ = a", "@ = []", "@ = ''", `@ = ""`, `@ = "é~w~*c"`, "@ = user_error", "@ = true", "@ = inf",
	"@ = 0", "@ = 1", "@ = 2", "@ = -1", "@ = 1114112", "@ = 9223372036854775807", "@ = -9223372036854775808",
	"@ is 10**30", "@ is -(10**30)", "@ = 1.5", "@ is nan", "@ is 1 rdiv 3",
	"@ = [a|_]", "@ = [a|b]", "@ = [_,_]", "@ = [0,-1]", "@ = [b-1,a-V]", "@ = [quoted(_)]", "@ = f(V,V)", "@ = atom(_)",
	"@ = a/_", "@ = a/(-1)", "@ = a/9223372036854775807", "@ = '$VAR'(-1)", "@ = '$stream'(7)", "@ = (V:-V)", "@ = library(_)",
	"@ = f(@)", "@ = [a|@]", "@ = [@]", "@ = [@|@]", "@ = m: @", "@ = V^ @", "@ = 1 + @", "@ = @ / @", "@ = {@}",
	"shared(f, 8, V, @)", "shared(',', 8, true, @)",
}

// Whatever its arguments, a built-in succeeds, fails, raises a Prolog error or
// meets a limit.
func TestAwkwardArguments(t *testing.T) {
	p := loadLimited(t, 300)
	random := rand.New(rand.NewPCG(1, 2))
	for _, b := range engine.Builtins() {
		for range min(*awkwardCalls, 1+*awkwardCalls*b.Arity) {
			var goals, args []string
			for i := range b.Arity {
				args = append(args, "A"+string(rune('a'+i)))
				goals = append(goals, strings.ReplaceAll(awkwardValues[random.IntN(len(awkwardValues))], "@", args[i]))
			}
			call := syntax.QuoteAtom(b.Name)
			if b.Arity > 0 {
				call += "(" + strings.Join(args, ", ") + ")"
			}
			query := strings.Join(append(goals, call), ", ")
			r, err := p.Run(query, engine.RunOptions{})
			if err != nil {
				t.Fatalf("%s: %v", query, err)
			}
			checkEndsCleanly(t, query, r)
		}
	}
}

func checkEndsCleanly(t *testing.T, query string, r *engine.Run) {
	defer func() {
		if p := recover(); p != nil {
			t.Errorf("%s panics: %v", query, p)
		}
	}()
	r.Next(t.Context())
	r.Next(t.Context())
	if e := r.Exception(); e != nil && (e.Message == "" || strings.HasPrefix(e.Term, "system_error")) {
		t.Errorf("%s raises %s: %q", query, e.Term, e.Message)
	}
}

func loadLimited(t *testing.T, steps int64) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: steps, MaxMemory: 256 << 20}, engine.Source{Name: "awkward.pl", Text: awkwardProgram})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestExponentialTerms(t *testing.T) {
	p := loadLimited(t, 0)
	for query, want := range map[string]engine.Outcome{
		"X = _T":                   engine.MemoryLimit,
		"write(_T)":                engine.MemoryLimit,
		"term_to_atom(_T, _)":      engine.MemoryLimit,
		"assertz(p(_T)), listing":  engine.MemoryLimit,
		"tabled(_T)":               engine.MemoryLimit,
		"numlist(1, 999999999, _)": engine.MemoryLimit,
		"throw(_T)":                engine.Raised,
		"atom_length(_T, _)":       engine.Raised,
		"copy_term(_T, _U), msort([_T,_U], _), _T = _U, assertz(p(_T)), p(_U), fail": engine.Exhausted,
	} {
		r, err := p.Run("shared("+strings.Repeat("long", 100)+", 40, _, _T), "+query, engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if _, found := r.Next(t.Context()); found || r.Outcome() != want {
			t.Errorf("%s: found an answer: %v; outcome %s, want %s", query, found, r.Outcome(), want)
		}
		if e := r.Exception(); e != nil && len(e.Term) > 10_000 {
			t.Errorf("%s: the exception has %d bytes", query, len(e.Term))
		}
	}
}
