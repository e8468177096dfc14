package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

const (
	indentStep = 4

	// maxIndent is the column past which goals stay on one line. It also
	// bounds the recursion of the layout.
	maxIndent = 200
)

// metaArguments marks with g the arguments of common predicates that are goals.
var metaArguments = map[string][]string{
	"findall": {"-g-", "-g--"}, "bagof": {"-g-"}, "setof": {"-g-"}, "aggregate_all": {"-g-"},
	"forall": {"gg"}, "catch": {"g-g"}, "call": {"g"}, "once": {"g"}, "ignore": {"g"}, "not": {"g"},
	"time": {"g"}, "freeze": {"-g"}, "when": {"-g"}, "call_cleanup": {"gg"}, "setup_call_cleanup": {"ggg"},
}

// PortrayClause returns t as listing/1 shows it: one goal to a line, and a
// full stop and a new line at the end. Unless s names them, variables are A, B
// and so on, and _ where they occur once. Of s, only Ops, VarName and Named count.
func PortrayClause(t term.Term, s Style) string {
	l := listing{style: Style{Ops: s.Ops, Quoted: true, NumberVars: true, Spaced: true, VarName: s.VarName, Named: s.Named}}
	cyclic := term.Cycles(t) != nil
	if s.VarName == nil {
		l.style.VarName = LetterNames(t)
	}
	if cyclic {
		l.term(t, maxPriority)
	} else {
		l.clause(t)
	}
	if last, _ := utf8.DecodeLastRuneInString(l.out.String()); classOf(last) == symbol {
		l.out.WriteByte(' ')
	}
	return l.out.String() + ".\n"
}

// LetterNames names the variables of t A, B and so on, and _ where they occur
// once. Every variable of a cyclic term gets a letter, as its occurrences
// cannot be counted.
func LetterNames(t term.Term) func(*term.Var) string {
	cyclic := term.Cycles(t) != nil
	repeated := map[*term.Var]bool{}
	// Subterms would skip a shared compound, whose variables occur twice.
	for stack := []term.Term{t}; len(stack) > 0 && !cyclic; {
		next := term.Deref(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		switch next := next.(type) {
		case *term.Var:
			_, seen := repeated[next]
			repeated[next] = seen
		case *term.Compound:
			stack = append(stack, next.Args...)
		}
	}
	names, letters := map[*term.Var]string{}, int64(0)
	for _, v := range term.Variables(t) {
		if names[v] = "_"; cyclic || repeated[v] {
			names[v] = letterName(letters)
			letters++
		}
	}
	return func(v *term.Var) string { return names[v] }
}

// A listing lays out a finite clause.
type listing struct {
	style Style
	out   strings.Builder
}

func (l *listing) term(t term.Term, priority int) {
	w := writer{Style: l.style}
	w.Priority = priority
	l.out.WriteString(w.format(t))
}

func (l *listing) newLine(indent int) { l.out.WriteString("\n" + strings.Repeat(" ", indent)) }

func (l *listing) clause(t term.Term) {
	functor, args, _ := term.Callable(t)
	switch {
	case len(args) == 2 && functor == term.Neck && term.Deref(args[1]) == term.True:
		l.term(args[0], maxPriority-1)
	case len(args) == 2 && (functor == term.Neck || functor == term.DCGArrow):
		l.term(args[0], maxPriority-1)
		l.out.WriteString(" " + functor.Name)
		l.newLine(indentStep)
		l.body(args[1], indentStep)
	case len(args) == 1 && (functor == term.Neck || functor == term.QueryNeck):
		l.out.WriteString(functor.Name + " ")
		l.body(args[0], len(":- "))
	case len(args) == 2 && functor == term.Comma:
		l.body(t, 0)
	default:
		l.term(t, maxPriority)
	}
}

// body writes a conjunction, however it is bracketed, one goal to a line.
func (l *listing) body(t term.Term, indent int) {
	for stack := []term.Term{t}; len(stack) > 0; {
		goal := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if args, ok := term.Match(goal, term.Comma, 2); ok {
			stack = append(stack, args[1], args[0])
			continue
		}
		if l.goal(goal, indent); len(stack) > 0 {
			l.out.WriteByte(',')
			l.newLine(indent)
		}
	}
}

// goal writes t so that it can stand as an argument.
func (l *listing) goal(t term.Term, indent int) {
	functor, args, _ := term.Callable(t)
	switch {
	case indent > maxIndent:
		l.term(t, argumentPriority)
	case len(args) == 2 && functor == term.Comma:
		l.block("( ", t, ")", indent)
	case len(args) == 1 && functor == term.Curly && isControl(args[0]):
		l.block("{ ", args[0], "}", indent)
	case isControl(t):
		l.branches(t, indent)
	case len(args) == 1 && functor == term.Not:
		l.out.WriteString(`\+ `)
		if isControl(args[0]) {
			l.goal(args[0], indent+len(`\+ `))
		} else {
			l.term(args[0], 900)
		}
	case !l.metaCall(functor, args, indent):
		l.term(t, argumentPriority)
	}
}

// isControl reports whether t is laid out over several lines.
func isControl(t term.Term) bool {
	functor, args, _ := term.Callable(t)
	return len(args) == 2 &&
		(functor == term.Comma || functor == term.Semicolon || functor == term.Arrow || functor == term.SoftArrow)
}

func (l *listing) block(opening string, t term.Term, closing string, indent int) {
	l.out.WriteString(opening)
	l.body(t, indent+len(opening))
	l.newLine(indent)
	l.out.WriteString(closing)
}

// branches writes a disjunction or an if-then-else, with its operators in the margin.
func (l *listing) branches(t term.Term, indent int) {
	margin := func(sign string) { l.out.WriteString(sign + strings.Repeat(" ", indentStep-len(sign))) }
	sign := "("
	for _, branch := range term.Operands(t, term.Semicolon) {
		margin(sign)
		if arrow, args, _ := term.Callable(branch); len(args) == 2 && (arrow == term.Arrow || arrow == term.SoftArrow) {
			l.body(args[0], indent+indentStep)
			l.newLine(indent)
			margin(arrow.Name)
			branch = args[1]
		}
		l.body(branch, indent+indentStep)
		l.newLine(indent)
		sign = ";"
	}
	l.out.WriteByte(')')
}

// metaCall writes one argument to a line if one of them is a compound goal.
func (l *listing) metaCall(functor *term.Atom, args []term.Term, indent int) bool {
	if len(args) == 0 {
		return false
	}
	var modes string
	for _, m := range metaArguments[functor.Name] {
		for i := range len(m) {
			if len(m) == len(args) && m[i] == 'g' && isControl(args[i]) {
				modes = m
			}
		}
	}
	if modes == "" {
		return false
	}
	l.out.WriteString(functor.Name + "(")
	indent += len(functor.Name) + 1
	for i, arg := range args {
		if i > 0 {
			l.out.WriteByte(',')
			l.newLine(indent)
		}
		if modes[i] == 'g' {
			l.goal(arg, indent)
		} else {
			l.term(arg, argumentPriority)
		}
	}
	l.out.WriteByte(')')
	return true
}
