package format

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// EachOption calls set on each Name(Value) or Name = Value of a list. Anything
// else in the list is outside the domain.
func EachOption(list term.Term, domain string, set func(name string, value term.Term) error) error {
	options, err := term.Slice(list)
	if err != nil {
		return err
	}
	for _, option := range options {
		name, args, _ := term.Callable(option)
		if name == term.Equals && len(args) == 2 {
			name, _ = term.Deref(args[0]).(*term.Atom)
			args = args[1:]
		}
		switch {
		case term.IsVar(option):
			return term.InstantiationError()
		case name == nil || len(args) != 1:
			return term.DomainError(domain, option)
		}
		if err := set(name.Name, term.Deref(args[0])); err != nil {
			return err
		}
	}
	return nil
}

type writeOptions struct {
	syntax.Style
	maxDepth          int
	fullStop, newLine bool
}

// WithOptions writes t as write_term/2 does. It ignores an option it does not know.
func WithOptions(m *machine.Machine, t, options term.Term) (string, error) {
	o := writeOptions{Style: syntax.Style{Ops: m.DB.Syntax.Ops}}
	err := EachOption(options, "write_option", o.set)
	if err == nil && o.maxDepth > 0 {
		t, err = abridge(m, t, min(o.maxDepth, syntax.MaxNesting))
	}
	if err != nil {
		return "", err
	}
	text, err := Term(m, t, o.Style)
	if o.fullStop {
		if _, ok := syntax.EndOfSentence(text + "."); !ok {
			text += " "
		}
		if text += "."; !o.newLine {
			text += " "
		}
	}
	if o.newLine {
		text += "\n"
	}
	return text, err
}

func (o *writeOptions) set(name string, value term.Term) (err error) {
	switch name {
	case "quoted":
		o.Quoted, err = boolean(value)
	case "ignore_ops":
		o.IgnoreOps, err = boolean(value)
	case "numbervars":
		o.NumberVars, err = boolean(value)
	case "fullstop":
		o.fullStop, err = boolean(value)
	case "nl":
		o.newLine, err = boolean(value)
	case "spacing":
		o.SpacedCommas = value == term.Intern("next_argument")
	case "max_depth":
		o.maxDepth, err = natural(value, maxNumber)
	case "priority":
		o.Priority, err = natural(value, 1200)
		o.Priority = max(o.Priority, 1) // to a style, 0 means 1200
	case "variable_names":
		o.VarName, err = variableNames(value)
	}
	return err
}

func boolean(t term.Term) (bool, error) {
	switch {
	case term.IsVar(t):
		return false, term.InstantiationError()
	case t != term.True && t != term.False:
		return false, term.TypeError("bool", t)
	}
	return t == term.True, nil
}

func natural(t term.Term, most term.Int) (int, error) {
	n, ok := t.(term.Int)
	if !ok {
		return 0, term.TypeError("integer", t)
	}
	return int(min(max(n, 0), most)), nil
}

func variableNames(list term.Term) (func(*term.Var) string, error) {
	names := map[*term.Var]string{}
	err := EachOption(list, "variable_assignment", func(name string, value term.Term) error {
		if v, ok := value.(*term.Var); ok && names[v] == "" {
			names[v] = name
		}
		return nil
	})
	return func(v *term.Var) string { return names[v] }, err
}

var dots = term.Intern("...")

// abridge puts ... for what lies deeper than depth, which bounds its recursion.
// Each element of a list lies one deeper than the last.
func abridge(m *machine.Machine, t term.Term, depth int) (term.Term, error) {
	c, ok := term.Deref(t).(*term.Compound)
	switch {
	case depth <= 0:
		return dots, nil
	case !ok:
		return t, nil
	}
	if err := m.Poll(); err != nil {
		return nil, err
	}
	short := term.Alloc(c.Name, len(c.Args))
	for i, arg := range c.Args {
		if c.Name == term.Dot && i == 1 {
			if term.Deref(arg) == term.Nil {
				short.Args[i] = term.Nil
				continue
			}
			if depth <= 2 {
				depth = 0 // no room for another element: the whole tail goes
			}
		}
		var err error
		if short.Args[i], err = abridge(m, arg, depth-1); err != nil {
			return nil, err
		}
	}
	return short, nil
}
