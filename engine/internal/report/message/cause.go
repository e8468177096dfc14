package message

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// none is the advice of an error that needs none.
var none words.Message

// cause words an exception. The advice that the fault brings comes before any other.
func cause(db *machine.Database, f *machine.Fault, write Writer) (statement, advice words.Message) {
	formal := f.Formal()
	name, args, ok := term.Callable(formal)
	w := wording{db, args, write}
	if !ok || formal == f.Ball {
		return words.New("the exception %s was thrown", w.term(f.Ball)), none
	}
	switch Indicator(name, len(args)) {
	case "instantiation_error/0":
		return w.unbound(f.Goal), none
	case "uninstantiation_error/1":
		return words.New("%s stands where a variable without a value is needed", w.term(args[0])), none
	case "type_error/2":
		return w.typeError()
	case "domain_error/2":
		return words.New("%s is not allowed here: %s is needed", w.term(args[1]), w.expected()), none
	case "existence_error/2":
		return w.existenceError()
	case "permission_error/3":
		return w.permissionError()
	case "evaluation_error/1":
		return cmp.Or(evaluations[w.key(0)], words.New("the expression has no value (%s)", w.word(0))), none
	case "representation_error/1":
		return cmp.Or(representations[w.key(0)], words.New("a value is beyond what can be represented (%s)", w.word(0))), none
	case "resource_error/1":
		return cmp.Or(resources[w.key(0)], words.New("a limit was reached (%s)", w.word(0))), none
	case "syntax_error/1":
		if known, ok := syntaxErrors[w.key(0)]; ok {
			return known, none
		}
		return words.New("the text that was read is not a term"), words.Verbatim(w.word(0)) // see term.Unreadable
	case "system_error/1":
		return words.New("the system refused: %s", w.word(0)), none
	case "format/1":
		return words.New("format cannot follow its directions: %s", w.word(0)), none
	}
	return words.New("error %s", w.term(formal)), none
}

// A wording holds the arguments of an error's formal term.
type wording struct {
	db    *machine.Database
	args  []term.Term
	write Writer
}

func (w wording) term(t term.Term) words.Term { return words.Term(w.write(t)) }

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

// word returns an argument for which there is no message, as a program may throw
// any. An identifier loses its underscores.
func (w wording) word(i int) string {
	key := w.key(i)
	if strings.ContainsAny(key, " (") {
		return key
	}
	return strings.ReplaceAll(key, "_", " ")
}

// expected names the type or the domain.
func (w wording) expected() words.Message {
	return cmp.Or(expectations[w.key(0)], words.New("a value of the kind %s", words.Term(w.key(0))))
}

// indicator returns an argument as name/arity if it has that form, and else as it is.
func (w wording) indicator(i int) (text words.Term, name *term.Atom, arity int) {
	if parts, ok := term.Match(w.args[i], term.Slash, 2); ok {
		name, isAtom := term.Deref(parts[0]).(*term.Atom)
		if arity, ok := term.Deref(parts[1]).(term.Int); ok && isAtom {
			return w.db.Name(name, int(arity)), name, int(arity)
		}
	}
	return w.term(w.args[i]), nil, 0
}

func (w wording) typeError() (statement, advice words.Message) {
	if w.key(0) == "evaluable" {
		culprit, name, arity := w.indicator(1)
		if name != nil && arity == 0 {
			advice = words.New("a variable starts with a capital, and terms that are not numbers are compared with = or @<")
		} else if name != nil && w.db.Lookup(name, arity+1) != nil {
			advice = words.New("a predicate returns no value, so call %s in a goal of its own first", w.db.Name(name, arity+1))
		}
		return words.New("%s is not a number or an arithmetic function", culprit), advice
	}
	if name, args, _ := term.Callable(w.args[1]); len(args) == 2 && w.key(0) == "integer" && slices.Contains([]string{"+", "-", "*", "/"}, name.Name) {
		advice = words.New("arguments are never computed, so use is first")
	}
	return words.New("%s has the wrong type: %s is needed", w.term(w.args[1]), w.expected()), advice
}

func (w wording) existenceError() (statement, advice words.Message) {
	culprit, name, arity := w.indicator(1)
	switch w.key(0) {
	case "procedure":
		if name != nil {
			advice = Suggest(w.db, name, arity)
		}
		return words.New("unknown predicate %s", culprit), advice
	case "matching_rule":
		return words.New("no => rule matches %s", culprit), words.New("a => rule never binds the call; add a last rule for the other cases")
	case "source_sink":
		return words.New("there is no file %s", culprit), none
	case "stream":
		return words.New("there is no open stream %s", culprit), none
	case "variable":
		return words.New("the global variable %s has no value", culprit), words.New("give it one with nb_setval/2 or b_setval/2")
	case "enclosing_block":
		return words.New("there is no enclosing block %s", culprit), none
	case "world":
		if w.key(1) == "above" {
			return words.New("there is no world above"), none
		}
	}
	return words.New("there is no %s %s", w.word(0), culprit), none
}

func (w wording) permissionError() (statement, advice words.Message) {
	culprit, name, arity := w.indicator(2)
	switch w.key(1) {
	case "static_procedure":
		if p := w.db.Lookup(name, arity); p != nil && !p.System {
			return words.New("%s is static, so its clauses cannot change", culprit), words.New("declare :- dynamic %s. before them", culprit)
		}
		return words.New("%s is built in and cannot be changed", culprit), words.New("give your predicate another name")
	case "private_procedure":
		return words.New("%s is built in, so its clauses cannot be read", culprit), none
	case "past_end_of_stream":
		return words.New("the input %s has ended, and there is nothing more to read", culprit), none
	}
	return w.refusal(culprit), none
}

func (w wording) refusal(culprit words.Term) words.Message {
	switch w.key(0) + " " + w.key(1) {
	case "open source_sink":
		return words.New("no permission to open the file %s", culprit)
	case "load source_sink":
		return words.New("no permission to load the file %s", culprit)
	case "input stream":
		return words.New("the stream %s is not open for input", culprit)
	case "output stream":
		return words.New("the stream %s is not open for output", culprit)
	case "input binary_stream", "output binary_stream":
		return words.New("the stream %s holds bytes, not text", culprit)
	case "input text_stream", "output text_stream":
		return words.New("the stream %s holds text, not bytes", culprit)
	case "create operator":
		return words.New("no permission to create the operator %s", culprit)
	case "modify operator":
		return words.New("no permission to modify the operator %s", culprit)
	case "modify flag":
		return words.New("no permission to modify the flag %s", culprit)
	case "execute command":
		return words.New("no permission to execute the command %s", culprit)
	case "define dcg_nonterminal":
		return words.New("no permission to define the nonterminal %s", culprit)
	case "abolish incomplete_table":
		return words.New("no permission to abolish the incomplete table %s", culprit)
	case "negate incomplete_table":
		return words.New("no permission to negate the incomplete table %s", culprit)
	}
	return words.New("no permission for the action %s on the %s %s", w.term(w.args[0]), w.term(w.args[1]), culprit)
}

func (w wording) unbound(goal term.Term) words.Message {
	if goal == nil {
		return words.New("a variable stands where a term is needed")
	}
	if args, ok := term.Match(goal, term.Intern("is"), 2); ok {
		goal = args[1]
	}
	if vars := term.Variables(goal); len(vars) == 1 && w.write(vars[0]) != "_" {
		return words.New("%s has no value yet, and this goal needs one", w.term(vars[0]))
	}
	return words.New("an argument has no value yet, and this goal needs one")
}
