package tracer

import "testing"

const withDomains = `:- use_module(library(clpfd)).
rising(Xs) :- length(Xs, 3), Xs ins 1..5, chain(Xs, #<).
square(Rows) :- Rows = [[_,_,_],[_,_,_]], append(Rows, Cells), Cells ins 1..3, maplist(all_distinct, Rows).
`

func TestDomainsPane(t *testing.T) {
	d := open(t, withDomains, "rising(Xs), Xs = [X,_,Z], N in 0..1000, N #> 100 * X, Z #< 3")
	d.Reject("Domains")
	d.Press("right right right right")
	d.Expect("Domains", "Xs[1]  1 2 3 ✗ ✗", "Xs[3]  ✗ ✗ 3 4 5")
	d.Press("u")
	d.Expect("removes 5 from Xs[1]", "clause 1 of rising/1")
	d.Press("q right right right")
	d.Expect("1 2 3 · ·", "101..1000, lost 0..100")
	d.Press("X")
	d.Reply("4 in X")
	d.Expect("Why is 4 not in X?", "lost 4 at node 3")
	d.Press("q X")
	d.Reply("X 2")
	d.Expect("2 is still in the domain of X")
	d.Press("right")
	d.Expect("· · ✗ ✗ ✗", "empties the domain of Z")
	d.Press("u")
	d.Expect("in conflict", "Z#<3")
	d.Press("q")
	d.Monkey(1, 60, "right right left left n u X esc tab z down end home")
}

func TestDomainsAsAGrid(t *testing.T) {
	d := open(t, withDomains, "square(Rows), Rows = [[2|_]|_]")
	d.Press("n")
	d.Expect("Rows 2*   13*  13*", "123  123  123")
}
