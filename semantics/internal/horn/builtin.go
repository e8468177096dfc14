package horn

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// finite lists the built-ins that call no goal and have finitely many solutions, with what each
// argument then is: g for ground, i for an integer, l for a list, and - for anything.
var finite = func() map[logic.Symbol]string {
	table := map[logic.Symbol]string{}
	for entry := range strings.FieldsSeq(`!: nl: nl:- var:- nonvar:- compound:- callable:- ground:- is_list:l
		atom:g atomic:g number:g float:g string:g integer:i \=:-- \==:-- @<:-- @>:-- @=<:-- @>=:-- =@=:-- compare:g-- dif:--
		=\=:gg functor:-gi copy_term:-- term_variables:-l numlist:iig
		atom_chars:gg atom_codes:gg atom_string:-g string_chars:-g string_codes:-g char_code:gi number_codes:gg number_chars:gg
		name:gg atom_number:gg atom_length:-i string_length:-i upcase_atom:-g downcase_atom:-g char_type:-- code_type:--
		atom_concat:ggg string_concat:--- sub_atom:----- atomic_list_concat:-- atomic_list_concat:--- split_string:----
		write:- writeln:- writeq:- write_canonical:- write:-- tab:- put_char:- read:- get_char:g
		random:g random_between:--i retract:- retractall:-`) {
		name, args, _ := strings.Cut(entry, ":")
		table[logic.Functor(name, len(args))] = args
	}
	return table
}()

// after returns what holds once a built-in has succeeded, and whether it is known at all.
func after(goal *logic.Term) (known []*logic.Term, ok bool) {
	args := goal.Args()
	on := func(s logic.Symbol, indices ...int) *logic.Term {
		picked := make([]*logic.Term, len(indices))
		for i, index := range indices {
			picked[i] = args[index]
		}
		return logic.New(s, picked...)
	}
	goals := func(goals ...*logic.Term) ([]*logic.Term, bool) { return goals, true }
	switch goal.Symbol().String() {
	case "==/2", "unify_with_occurs_check/2":
		return goals(on(logic.Equals, 0, 1))
	case "is/2":
		return goals(on(Is, 0, 1))
	case "</2":
		return goals(on(Less, 0, 1))
	case ">/2":
		return goals(on(Less, 1, 0))
	case "=</2":
		return goals(on(AtMost, 0, 1))
	case ">=/2":
		return goals(on(AtMost, 1, 0))
	case "=:=/2":
		return goals(on(Same, 0, 1))
	case "succ/2":
		number := func(n string) *logic.Term {
			return logic.New(logic.SymbolOf(engine.Term{Kind: engine.Number, Name: n}))
		}
		next := logic.New(logic.Functor("+", 2), args[0], number("1"))
		return goals(on(Integer, 0), logic.New(Is, args[1], next), logic.New(AtMost, number("0"), args[0]))
	case "between/3":
		return goals(on(Between, 0, 1, 2))
	case "length/2":
		return goals(on(Length, 0, 1))
	case "sort/2", "msort/2", "keysort/2":
		return goals(on(List, 0), on(List, 1), on(Part, 1, 0))
	case "arg/3":
		return goals(on(Integer, 0), on(Part, 2, 1))
	case "=../2":
		return goals(on(List, 1), on(Part, 0, 1), on(Part, 1, 0))
	case "format/1", "format/2": // ~@ calls a goal, and ~p may
		text := args[0]
		return nil, !text.IsVar() && len(text.Args()) == 0 && !strings.Contains(text.Symbol().Name(), "@") && !strings.Contains(text.Symbol().Name(), "~p")
	}
	kinds, ok := finite[goal.Symbol()]
	for i, kind := range kinds {
		if k := strings.IndexRune("gil", kind); k >= 0 {
			known = append(known, on([]logic.Symbol{Ground, Integer, List}[k], i))
		}
	}
	return known, ok
}

// opposite returns what holds of integers when a comparison has failed, or nil.
func opposite(goal *logic.Term) *logic.Term {
	if len(goal.Args()) != 2 {
		return nil
	}
	i := slices.Index([]string{"<", ">=", ">", "=<", "=:=", `=\=`}, goal.Symbol().Name())
	if i < 0 {
		return nil
	}
	known, _ := after(logic.New(logic.Functor([]string{">=", "<", "=<", ">", `=\=`, "=:="}[i], 2), goal.Args()...))
	return known[0]
}
