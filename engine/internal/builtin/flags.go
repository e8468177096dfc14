package builtin

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Flags", []machine.Builtin{{
		Name: "set_prolog_flag", Modes: "+Flag, +Value", ISO: true, Class: machine.Effect, Run: setPrologFlag,
		Doc: "Sets a flag. Three have an effect: double_quotes (string, codes, chars or atom), unknown (error, fail or warning) " +
			"and occurs_check (true or false). Any other is only remembered.",
		Example: `set_prolog_flag(occurs_check, true), X \= f(X)`,
	}, {
		Name: "current_prolog_flag", Modes: "?Flag, ?Value", ISO: true, Class: machine.Effect, Run: currentPrologFlag,
		Doc: "Flag has Value.", Example: "current_prolog_flag(double_quotes, V)",
	}})
}

// fixedFlags describe the system, and cannot be set.
var fixedFlags = map[string]term.Term{
	"bounded": term.False, "max_integer": term.Int(math.MaxInt64), "min_integer": term.Int(math.MinInt64),
	"integer_rounding_function": term.Intern("toward_zero"), "max_arity": term.Intern("unbounded"),
	"dialect": term.Intern("lucarne"),
}

// flagChoices are the values allowed for the flags that have a meaning.
var flagChoices = map[string][]string{
	"double_quotes": {"string", "codes", "chars", "atom"},
	"unknown":       {"error", "fail", "warning"},
	"occurs_check":  {"false", "true"},
	"debug":         {"false", "true", "off", "on"},
}

func setPrologFlag(m *machine.Machine, args []term.Term) (bool, error) {
	flag, err := atomArg(term.Unqualified(args[0]))
	if err != nil {
		return false, err
	}
	if !term.Ground(args[1]) {
		return false, term.InstantiationError()
	}
	if fixedFlags[flag.Name] != nil {
		return false, term.PermissionError("modify", "flag", flag)
	}
	value := term.Resolve(args[1])
	if choices := flagChoices[flag.Name]; choices != nil {
		atom, ok := value.(*term.Atom)
		if !ok || !slices.Contains(choices, atom.Name) {
			return false, term.DomainError(flag.Name, value).Advise(words.New("use one of %s", words.List(words.All[words.Term](choices)...)))
		}
		if flag.Name == "double_quotes" {
			m.DB.Syntax.DoubleQuotes = atom.Name
			return true, nil
		}
	}
	m.DB.Flags[flag] = value
	m.ApplyFlags()
	return true, nil
}

func currentPrologFlag(m *machine.Machine, args []term.Term) (bool, error) {
	values := maps.Clone(fixedFlags)
	values["debug"], values["char_conversion"], values["unknown"] = term.False, term.False, term.Intern("error")
	if m.Settings.UnknownFails {
		values["unknown"] = term.Fail
	}
	for flag, value := range m.DB.Flags {
		values[flag.Name] = term.Resolve(value)
	}
	values["double_quotes"] = term.Intern(cmp.Or(m.DB.Syntax.DoubleQuotes, "string"))
	values["occurs_check"] = term.Intern(strconv.FormatBool(m.Settings.OccursCheck))
	if !term.IsVar(args[0]) {
		flag, err := atomArg(args[0])
		return err == nil && values[flag.Name] != nil && m.Unify(args[1], values[flag.Name]), err
	}
	var rows []term.Term
	for _, name := range slices.Sorted(maps.Keys(values)) {
		rows = append(rows, term.List(term.Intern(name), values[name]))
	}
	return oneOf(m, term.List(args...), rows)
}
