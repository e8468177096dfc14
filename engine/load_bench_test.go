package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// A shape is a way in which a program can be long: a part that is repeated, with
// its number in place of each @, between a beginning and an end.
type shape struct{ name, begin, part, end string }

var shapes = []shape{
	{"facts.pl", "", "flight(f@, 'Saint-Malo', airport(bergen, norway), @, [mon,thu]).\n", ""},
	{"short-facts.pl", "", "edge(n@, @).\n", ""},
	{"rules.pl", "", "total@([], 0).\ntotal@([Item|Items], Total) :-\n    total@(Items, Rest),\n    ( Item > 0 -> Total is Rest + Item ; Total = Rest ).\n", ""},
	{"one-predicate.pl", "link(a, b).\n", "route(@, From, To) :- link(From, Via), Via \\== To, link(Via, To).\n", ""},
	{"grammar.pl", "", "phrase@(np(Noun)) --> [the, Noun], { atom(Noun) }.\n", ""},
	{"directives.pl", "", ":- dynamic seen@/1.\n", ""},
	{"operators.pl", "", ":- op(700, xfx, likes@).\n", ""},
	{"one-list.pl", "items([", "item(@), ", "last])."},
	{"one-body.pl", "q(_, _).\np :- ", "q(X@, X@), ", "true."},
	{"one-disjunction.pl", "p(X) :- ", "X = @ ; ", "fail."},
	{"singletons.pl", "p([", "Item@, ", "last])."},
	{"negations.pl", "q(_).\np :- ", "\\+ q(_X@), q(_X@), ", "true."},
	{"undefined.pl", "", "p@ :- assertz(_), missing@(a).\n", ""},
	{"errors-on-a-line.pl", "", "p(@]. q(a b). ", ""},
	{"open-quotes.pl", "", "p(“@). // q\n", ""},
	{"warnings-on-a-line.pl", "", "p(X@). q(N) :- N is N+1. ", ""},
	{"no-full-stops.pl", "", "p(@)\n", ""},
	{"rules.p2", "", "total@(nil, 0) ->;\ntotal@(x.l, t) -> total@(l, r) val(add(r, x), t);\n", ""},
	{"errors.p2", "", "pp(@]; ", ""},
	{"rules.p3", "", "Total@(<>, 0) ->;\nTotal@(<x>.l, x + r) -> Total@(l, r), {x >= 0};\n", ""},
	{"errors.p3", "", "Pp(@]; ", ""},
}

func (s shape) source(size int) engine.Source {
	var text strings.Builder
	text.WriteString(s.begin)
	for i := 0; text.Len() < size; i++ {
		text.WriteString(strings.ReplaceAll(s.part, "@", fmt.Sprint(i)))
	}
	return engine.Source{Name: s.name, Text: text.String() + s.end}
}

// BenchmarkLoad reads, compiles and checks each shape at two sizes. The speeds
// are alike when time grows in proportion to length.
func BenchmarkLoad(b *testing.B) {
	for _, s := range shapes {
		for _, kilobytes := range []int{100, 1000} {
			b.Run(fmt.Sprint(s.name, "/", kilobytes, "kB"), func(b *testing.B) {
				source := s.source(1000 * kilobytes)
				b.SetBytes(int64(len(source.Text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := engine.Load(b.Context(), engine.Options{}, source); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkIndexedQuery finds one of 100,000 facts, by either argument.
func BenchmarkIndexedQuery(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "edge(n%d, %[1]d).\n", i)
	}
	p, err := engine.Load(b.Context(), engine.Options{}, engine.Source{Name: "edges.pl", Text: text.String()})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		r, err := p.Run("edge(n99999, X), edge(Y, X)", engine.RunOptions{})
		if err != nil {
			b.Fatal(err)
		}
		if _, ok := r.Next(b.Context()); !ok {
			b.Fatal(r.Outcome())
		}
	}
}
