package exercise

import "testing"

func domainsSpec(query string) Spec {
	return specOf("domains", "domains.pl", ":- use_module(library(clpfd)).", "query", query)
}

func TestDomains(t *testing.T) {
	task := posed(t, domainsSpec(`[X,Y,Z] ins -1..5, X #< Y, Y #< 4, X #\= 0, Z #= 2`))
	accepts(t, task,
		"X in -1\\/1..2, Y in 0..3, Z = 2.", "Z in 2\nY in {0,1,2,3}\nX ∈ {-1, 1, 2}", "X: -1, 1..2; Y: 0..3; Z: 2", "X in (-1)\\/1\\/2 Y in [0..3] Z #= 2")
	rejects(t, task, "X in -1\\/1..4, Y in 0..3, Z = 2", "cannot keep 3", "X#<Y")
	rejects(t, task, "X in 1..2, Y in 0..3, Z = 2", "No constraint removes -1")
	rejects(t, task, "X in -1\\/1..2, Y in 0..3", "no domain for")
	rejects(t, task, "X in -1\\/1..2\\/9, Y in 0..3, Z = 2", "9 is outside")
	rejects(t, task, "W in 1..2", "no variable")
	rejects(t, task, "false", "No domain becomes empty")
	rejects(t, task, "1..2", "cannot be read")
	rejects(t, task, "X in 1..999999999", "too many values")

	task = posed(t, domainsSpec("[X,Y] ins 1..2, X + Y #> 4"))
	accepts(t, task, "false", "Échec.")
	rejects(t, task, "X = 2, Y = 2", "does not stop there")

	unposable(t, domainsSpec("X #> 0"), "too wide")
	unposable(t, domainsSpec("X = 1"), "no variable")
}

func FuzzDomains(f *testing.F) {
	fuzzCheck(f, domainsSpec("[X,Y] ins 1..3, X #< Y"), "X in 1..2, Y in {2,3}", "X in 3..1 Y =")
}
