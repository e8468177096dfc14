package exercise

import (
	"strings"
	"testing"
)

const lampsExample = "lit(X) :- wired(X), lit(X).\nlit(hall).\nlit(porch) :- lit(hall).\nwired(hall).\n"

func TestIterate(t *testing.T) {
	task := posed(t, specOf("iterate", "p.pl", lampsExample, "operator", "delta", "stage", "2"))
	accepts(t, task, "lit(hall), lit(porch), wired(hall), wired'(porch)", "{ wired′ (porch); lit(X);\nwired( hall ) }.",
		`lit(_). wired(hall). wired'(Y), Y \= hall`, "lit(X), wired(hall), wired(porch)'", "T_δ↑2 = {lit(X), wired(hall), wired'(porch)}")
	rejects(t, task, "lit(porch)", "3 are missing", "keeps all the atoms")
	rejects(t, task, "lit(hall), wired(hall), wired'(porch)", "one is missing", "lit/1")
	rejects(t, task, "lit(X), wired(X)", "wired(porch) is not in T_δ↑2")
	rejects(t, task, "lit(attic)", "not an atom of this program")
	rejects(t, task, "lit(hall), wired(hall", "never closed")
	rejects(t, task, " ", "empty")

	task = posed(t, specOf("iterate", "p.pl", lampsExample, "operator", "beta", "stage", "1"))
	rejects(t, task, "lit(X), wired(hall)", "enters at T_β↑2")
	rejects(t, task, "wired'(porch)", "no primed atom")
	accepts(t, posed(t, specOf("iterate", "p.pl", "p :- p.\nq :- r.", "operator", "beta", "stage", "omega")), "{}", "∅", "none")
	accepts(t, posed(t, specOf("iterate", "p.pl", "p :- p.\nq :- r.", "operator", "theta", "stage", "2")), "q', r'")
	accepts(t, posed(t, specOf("iterate", "p.pl", "p :- p.\nq :- r.", "operator", "beta", "stage", "1", "direction", "down")), "p, q")
}

func TestIterateWithFunctions(t *testing.T) {
	task := posed(t, specOf("iterate", "p.pl", runningExample, "operator", "delta", "stage", "1", "atom-depth", "1"))
	accepts(t, task, "b(f(a)), c(a), c'(f(a))", "b(f(a)), c(a), c′(X), X ≠ a", "b(f(a)), c(a), c'(f(_)), c'(f(f(a)))")
	accepts(t, task, "b(f¹(a)), c(a), c'(f^1(a)), c'(f²(f^3(a)))")
	rejects(t, task, "b(f(f(a)))", "is not in")
	rejects(t, task, "b(f²(a))", "b(f(f(a))) is not in")
	rejects(t, task, "c'(fⁿ⁺¹(a))", "letter in an exponent")
	rejects(t, task, "c'(f^99999999999(a))", "at most 100")
	const limit = "p(s(X)) :- p(X).\nq(a) :- p(X)."
	accepts(t, posed(t, specOf("iterate", "p.pl", limit, "operator", "delta", "stage", "omega")), `p'(X), q'(X), X \= a`)
	task = posed(t, specOf("iterate", "p.pl", limit, "operator", "delta", "stage", "omega+1"))
	accepts(t, task, "p'(X), q'(X)")
	if q := task.Question(); !strings.HasPrefix(q.Figure, "T_δ↑ω = p′(") || !strings.Contains(q.Text, "depth at most 2") {
		t.Errorf("the question is %+v", q)
	}
	const lists = "app([],L,L).\napp([X|A],B,[X|C]) :- app(A,B,C)."
	rejects(t, posed(t, specOf("iterate", "p.pl", lists, "operator", "beta", "stage", "1")), "app([],[],[[]])", "is not in")
	unposable(t, specOf("iterate", "p.pl", limit, "operator", "gamma", "stage", "1"), "beta, delta or theta")
	unposable(t, specOf("iterate", "p.pl", "p :- !.", "operator", "beta", "stage", "1"), "not defined")
}

func TestIteratePractice(t *testing.T) {
	stages := map[string]bool{}
	for seed := range uint64(100) {
		s, err := Generate(t.Context(), "iterate", seed)
		if err != nil {
			t.Fatal(err)
		}
		task := posed(t, s)
		if f, _ := task.Check(t.Context(), "{}"); f.Correct {
			t.Errorf("seed %d gives an empty stage", seed)
		}
		if q := task.Question(); seed < 4 {
			t.Log(q.Text, "\n"+q.Program+q.Figure, "\n", task.Solution().Answer, "\n", task.Solution().Explanation)
		}
		stages[s.Field("operator")+s.Field("direction")+s.Field("stage")] = true
	}
	if len(stages) < 10 {
		t.Errorf("only these stages come up: %v", stages)
	}
}

func FuzzIterate(f *testing.F) {
	fuzzCheck(f, specOf("iterate", "p.pl", lampsExample, "operator", "theta", "stage", "1"), "wired'(X), X ≠ hall", "{", `lit(X), (X,X) \= (_,a)`, "'a''", "X")
}
