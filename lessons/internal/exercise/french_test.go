package exercise

import "testing"

func TestAnswersInFrench(t *testing.T) {
	const program = "e(a).\ne(b).\nf(X) :- e(X), !.\n"
	for _, c := range []struct {
		spec         Spec
		right, wrong string
	}{
		{specOf("answers", "p.pl", program, "query", "e(a)"), "Vrai.", "faux"},
		{specOf("answers", "p.pl", program, "query", "e(c)"), "aucune réponse", "oui"},
		{specOf("unifier", "", "", "left", "f(a)", "right", "f(b)"), "pas d’unificateur", "vide"},
		{specOf("classify", "p.pl", "g :- g.\nh.", "atoms", "g, h"), "g : aucun, h : SSP", "aucun, aucun"},
		{specOf("colours", "p.pl", program, "query", "f(X)"), "la coupure 1 est rouge", "verte"},
		{specOf("model", "p.pl", "p :- q.", "interpretation", "p"), "C'est un modèle, mais pas un point fixe.", "ni l'un ni l'autre"},
	} {
		task := posed(t, c.spec)
		accepts(t, task, c.right)
		if f, err := task.Check(t.Context(), c.wrong); err != nil || f.Correct || f.Unreadable {
			t.Errorf("%q should be read, and wrong: %+v %v", c.wrong, f, err)
		}
	}
}
