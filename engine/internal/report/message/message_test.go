package message_test

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestErrorsAreWorded(t *testing.T) {
	for goal, want := range map[string]string{
		"parnet(_, _)":                      "unknown predicate parnet/2; did you mean parent/2?",
		"parent(_)":                         "unknown predicate parent/1; did you mean parent/2?",
		"table(a, b, c, d)":                 "unknown predicate table/4",
		"labeling([], [])":                  "library(clpfd)",
		"_ is one + 1":                      "one/0 is not a number or an arithmetic function; a variable starts",
		"_ is parent(ann)":                  "call parent/2 in a goal of its own",
		"_ is 1 / 0":                        "division by zero",
		"length(_, 1 + 1)":                  "1+1 has the wrong type: an integer is needed; arguments are never computed",
		"op(2000, xfx, a)":                  "a priority from 0 to 1200 is needed",
		"atom_length(X, _), X = a":          "no value yet",
		"number_codes(_, \"a\")":            "the text is not a number",
		"retract(parent(_, _))":             "dynamic parent/2",
		"throw(error(unheard_of, _))":       "error unheard_of",
		"throw(error(type_error(a)))":       "the exception error(type_error(a)) was thrown",
		"throw(error(type_error(_, 1), _))": "1 has the wrong type",
	} {
		p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "test.pl", Text: "parent(ann, bob).\n:- " + goal + "."})
		if err != nil {
			t.Fatal(err)
		}
		if found := p.Diagnostics(); len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%s: got %v, want %q", goal, found, want)
		}
	}
}
