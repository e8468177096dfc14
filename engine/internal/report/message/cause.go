package message

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// cause words an exception. Its advice serves when the fault brings none.
func cause(db *machine.Database, f *machine.Fault, write Writer) (text, advice string) {
	formal := f.Formal()
	name, args, ok := term.Callable(formal)
	if !ok || formal == f.Ball {
		return fmt.Sprintf("the exception %s was thrown", write(f.Ball)), ""
	}
	w := wording{db, args, write}
	switch Indicator(name, len(args)) {
	case "instantiation_error/0":
		return unbound(f, write), ""
	case "uninstantiation_error/1":
		return write(args[0]) + " stands where a variable without a value is needed", ""
	case "type_error/2":
		return w.typeError()
	case "domain_error/2":
		return fmt.Sprintf("%s is not allowed here: %s is needed", write(args[1]), w.expected()), ""
	case "existence_error/2":
		return w.existenceError()
	case "permission_error/3":
		return w.permissionError()
	case "evaluation_error/1":
		return w.phrase(evaluations, "the expression has no value (%s)"), ""
	case "representation_error/1":
		return w.phrase(representations, "a value is beyond what can be represented (%s)"), ""
	case "resource_error/1":
		return w.phrase(resources, "a limit was reached (%s)"), ""
	case "syntax_error/1":
		return w.phrase(syntaxErrors, "the text that was read is not a term: %s"), ""
	case "system_error/1":
		return "the system refused: " + w.word(0), ""
	case "format/1":
		return "format cannot follow its directions: " + w.word(0), ""
	}
	return "error " + write(formal), ""
}

var (
	expectations = map[string]string{
		"[]":                   "a list of one character",
		"acyclic_term":         "a finite term",
		"atomic":               "an atom, a number or a string",
		"boolean":              "true or false",
		"callable":             "a goal (an atom or a compound term)",
		"character":            "a single character",
		"compound":             "a compound term",
		"float":                "a floating-point number",
		"free_of_attvar":       "a term on which no goal is waiting",
		"in_character":         "a single character or end_of_file",
		"io_mode":              "read, write or append",
		"list_or_partial_list": "a list",
		"nonneg":               "an integer of 0 or more",
		"not_less_than_zero":   "an integer of 0 or more",
		"operator_priority":    "a priority from 0 to 1200",
		"operator_specifier":   "one of xfx, xfy, yfx, fy, fx, xf and yf",
		"order":                "an ordering such as <, = or >",
		"pair":                 "a pair Key-Value",
		"positive_integer":     "an integer of 1 or more",
		"predicate_indicator":  "a predicate written as name/arity",
		"prolog_flag":          "the name of a flag",
		"source_sink":          "the name of a file",
		"stream_or_alias":      "a stream",
		"text":                 "text (an atom, a string or a list of characters)",
	}
	evaluations = map[string]string{
		"zero_divisor":      "division by zero",
		"undefined":         "the function has no value for these arguments",
		"float_overflow":    "the result is too large for a floating-point number",
		"rational_overflow": "the result is too large for a rational number",
		"int_overflow":      "the result is too large for an integer",
		"underflow":         "the result is too close to zero for a floating-point number",
	}
	representations = map[string]string{
		"acyclic_term":        "the term contains itself, and a finite one is needed",
		"character_code":      "the number is not the code of a character",
		"int64_t":             "the integer is too large here: it must fit 64 bits",
		"max_arity":           "the term would have too many arguments",
		"max_procedure_arity": "the predicate would have too many arguments",
	}
	resources = map[string]string{
		"memory":          "the result would take too much memory",
		"time":            "the result would take too long to compute",
		"control_nesting": "the goal is nested too deeply, or contains itself",
		"goal_count":      "a body may have at most 200,000 goals",
	}
	syntaxErrors = map[string]string{"illegal_number": "the text is not a number", "program": "the text that was read is not a program"}
)

// A wording holds the arguments of an error's formal term.
type wording struct {
	db    *machine.Database
	args  []term.Term
	write Writer
}

// key returns an argument without quotes.
func (w wording) key(i int) string {
	switch t := term.Deref(w.args[i]).(type) {
	case *term.Atom:
		return t.Name
	case term.String:
		return string(t)
	}
	return w.write(w.args[i])
}

// word returns an argument as English: an identifier loses its underscores.
func (w wording) word(i int) string {
	key := w.key(i)
	if strings.ContainsAny(key, " (") {
		return key
	}
	return strings.ReplaceAll(key, "_", " ")
}

func (w wording) phrase(known map[string]string, otherwise string) string {
	if text, ok := known[w.key(0)]; ok {
		return text
	}
	return fmt.Sprintf(otherwise, w.word(0))
}

// expected names the type or the domain, with its article.
func (w wording) expected() string {
	if strings.IndexAny(w.key(0), "aeio") == 0 {
		return w.phrase(expectations, "an %s")
	}
	return w.phrase(expectations, "a %s")
}

// indicator returns an argument as name/arity if it has that form, and else as it is.
func (w wording) indicator(i int) (text string, name *term.Atom, arity int) {
	if parts, ok := term.Match(w.args[i], term.Slash, 2); ok {
		name, isAtom := term.Deref(parts[0]).(*term.Atom)
		if arity, ok := term.Deref(parts[1]).(term.Int); ok && isAtom {
			return Predicate(w.db, name, int(arity)), name, int(arity)
		}
	}
	return w.write(w.args[i]), nil, 0
}

func (w wording) typeError() (text, advice string) {
	if w.key(0) == "evaluable" {
		text, name, arity := w.indicator(1)
		if name != nil && arity == 0 {
			advice = "a variable starts with a capital, and terms that are not numbers are compared with = or @<"
		} else if name != nil && w.db.Lookup(name, arity+1) != nil {
			advice = "a predicate returns no value, so call " + Indicator(name, arity+1) + " in a goal of its own first"
		}
		return text + " is not a number or an arithmetic function", advice
	}
	if name, args, _ := term.Callable(w.args[1]); len(args) == 2 && w.key(0) == "integer" && slices.Contains([]string{"+", "-", "*", "/"}, name.Name) {
		advice = "arguments are never computed, so use is first"
	}
	return fmt.Sprintf("%s has the wrong type: %s is needed", w.write(w.args[1]), w.expected()), advice
}

func (w wording) existenceError() (text, advice string) {
	culprit, name, arity := w.indicator(1)
	switch w.key(0) {
	case "procedure":
		if name != nil {
			advice = Suggest(w.db, name, arity)
		}
		return "unknown predicate " + culprit, advice
	case "source_sink":
		return "there is no file " + culprit, ""
	case "stream":
		return "there is no open stream " + culprit, ""
	case "variable":
		return "the global variable " + culprit + " has no value", "give it one with nb_setval/2 or b_setval/2"
	}
	return fmt.Sprintf("there is no %s %s", w.word(0), culprit), ""
}

func (w wording) permissionError() (text, advice string) {
	culprit, name, arity := w.indicator(2)
	switch w.key(1) {
	case "static_procedure":
		if p := w.db.Lookup(name, arity); p != nil && !p.System {
			return culprit + " is static, so its clauses cannot change", "declare :- dynamic " + culprit + ". before them"
		}
		return culprit + " is built in and cannot be changed", "give your predicate another name"
	case "private_procedure":
		return culprit + " is built in, so its clauses cannot be read", ""
	case "source_sink":
		return fmt.Sprintf("no permission to %s the file %s", w.word(0), culprit), ""
	case "past_end_of_stream":
		return "the input " + culprit + " has ended, and there is nothing more to read", ""
	case "stream":
		if direction := w.key(0); direction == "input" || direction == "output" {
			return fmt.Sprintf("the stream %s is not open for %s", culprit, direction), ""
		}
	}
	return fmt.Sprintf("no permission to %s the %s %s", w.word(0), w.word(1), culprit), ""
}

func unbound(f *machine.Fault, write Writer) string {
	if f.Goal == nil {
		return "a variable stands where a term is needed"
	}
	culprit := f.Goal
	if args, ok := term.Match(f.Goal, term.Intern("is"), 2); ok {
		culprit = args[1]
	}
	if vars := term.Variables(culprit); len(vars) == 1 && write(vars[0]) != "_" {
		return fmt.Sprintf("%s has no value yet, and this goal needs one", write(vars[0]))
	}
	return "an argument has no value yet, and this goal needs one"
}
