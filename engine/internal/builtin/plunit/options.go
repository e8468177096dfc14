package plunit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Expectation is what a test wants of its body.
type Expectation string

// The expectations, named after their options.
const (
	True   Expectation = "true"
	Fail   Expectation = "fail"
	Throws Expectation = "throws"
	All    Expectation = "all"
	Set    Expectation = "set"
)

// options are those of a test or a unit. The terms that were not given are nil.
type options struct {
	expect                            Expectation
	wanted                            term.Term // a goal, a ball, or a comparison with a list
	forall, condition, setup, cleanup term.Term
	blocked, fixme                    term.Term
	nondet                            bool
}

// An instance is a test whose variables may have values. Its own terms are never bound:
// each goal runs on a copy.
type instance struct {
	options, body term.Term
	residue       term.Term // the constraints on them
	names         []syntax.Variable
	values        []term.Term // of the names; nil as long as they are the variables themselves
}

// term returns the whole, for [instance.from].
func (in instance) term() term.Term {
	values := in.values
	for _, v := range in.names[len(values):] {
		values = append(values, v.Var)
	}
	return term.List(slices.Concat([]term.Term{in.options, in.body, in.residue}, values)...)
}

func (in instance) from(whole term.Term) instance {
	parts, _ := term.Items(whole)
	return instance{parts[0], parts[1], parts[2], in.names, parts[3:]}
}

// variables returns those that are still free, under their names.
func (in instance) variables() (free []syntax.Variable) {
	for i, value := range in.from(in.term()).values {
		if v, ok := term.Deref(value).(*term.Var); ok {
			free = append(free, syntax.Variable{Name: in.names[i].Name, Var: v})
		}
	}
	return free
}

func (in instance) printer(db *machine.Database, width int) printer.Printer {
	return printer.Printer{DB: db, Name: printer.NewNames(in.variables()).Name, Width: width}
}

func optionList(t term.Term) []term.Term {
	if items, tail := term.Items(t); tail == term.Nil {
		return items
	}
	return []term.Term{t}
}

// isComparison reports whether a goal compares what was found, on its left, with what is expected.
func isComparison(t term.Term) bool {
	name, args, _ := term.Callable(t)
	return len(args) == 2 && slices.Contains([]string{"=", "==", "=:=", "=@="}, name.Name)
}

func and(first, second term.Term) term.Term {
	switch {
	case first == nil || first == term.True:
		return second
	case second == term.True:
		return first
	}
	return term.New(term.Comma, first, second)
}

// read returns the options, or else what is wrong with them.
func (in instance) read(db *machine.Database) (o options, fault words.Message) {
	show := func(t term.Term) words.Term { return words.Term(in.printer(db, termWidth).Term(t)) }
	var earlier term.Term
	for _, option := range optionList(in.options) {
		expect, wanted, known := o.take(option)
		switch {
		case !known:
			return o, words.New("%s is not an option of a test; the usual ones are true(X == Value), all(X == List), set(X == List), fail, throws(Ball) and nondet", show(option))
		case expect == "":
		case earlier != nil && (expect != True || o.expect != True):
			return o, words.New("a test cannot expect both %s and %s", show(earlier), show(option))
		default:
			earlier, o.expect, o.wanted = option, expect, and(o.wanted, wanted)
		}
	}
	if earlier == nil {
		o.expect, o.wanted = True, term.True
	}
	return o, words.Message{}
}

// take notes an option, or else returns what it expects.
func (o *options) take(option term.Term) (expect Expectation, wanted term.Term, known bool) {
	name, args, ok := term.Callable(option)
	goals := map[string]*term.Term{"forall": &o.forall, "condition": &o.condition, "setup": &o.setup, "cleanup": &o.cleanup}
	is := func(arity int, names ...string) bool { return len(args) == arity && slices.Contains(names, name.Name) }
	switch {
	case !ok:
		return "", nil, false
	case isComparison(option):
		return True, option, true
	case is(0, "true"):
		return True, term.True, true
	case is(1, "true"):
		return True, args[0], true
	case is(0, "fail", "false"):
		return Fail, term.True, true
	case is(1, "throws", "exception"):
		return Throws, args[0], true
	case is(1, "error"):
		return Throws, term.New(name, args[0], new(term.Var)), true
	case is(2, "error"):
		return Throws, option, true
	case is(1, "all", "set"):
		return Expectation(name.Name), args[0], isComparison(args[0])
	case is(0, "nondet"):
		o.nondet = true
	case is(1, "blocked"):
		o.blocked = args[0]
	case is(1, "fixme"):
		o.fixme = args[0]
	case len(args) == 1 && goals[name.Name] != nil:
		*goals[name.Name] = and(*goals[name.Name], args[0])
	default:
		return "", nil, is(1, "sto", "timeout")
	}
	return "", nil, true
}
