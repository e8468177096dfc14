package engine

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxSolvingText bounds the text of a solving, since one symbol may be long.
const maxSolvingText = 16 << 20

func marseilleTuple(items ...term.Term) term.Term { return term.New(marseille.Tuple, items...) }

// edinburghTuple is a list, unless one term can stand by itself.
func edinburghTuple(items ...term.Term) term.Term {
	if len(items) == 1 {
		return items[0]
	}
	return term.List(items...)
}

// write names the variables of the input, and writes all of d but its result.
func (b *blackboard) write(input reduction.System, d *reduction.Derivation) Solving {
	b.names = printer.NewNames(b.named)
	var sides []term.Term
	for _, c := range input {
		sides = append(sides, c.Left, c.Right)
	}
	var variables []string
	for _, v := range term.Variables(sides...) {
		variables = append(variables, b.names.Name(v))
	}
	out := b.derivation(d)
	out.Variables = variables
	return out
}

// derivation recurses once, for a trial.
func (b *blackboard) derivation(d *reduction.Derivation) Solving {
	out := Solving{Dialect: b.options.Dialect, Start: b.system(d.Start), Outcome: SolvingOutcome(d.Outcome), Reason: b.reason(d)}
	if d.Outcome == reduction.TooLarge || d.Outcome == reduction.TooLong {
		out.Outcome = TooLarge
	}
	out.Words = words.Verbatim(out.Reason)
	for _, s := range d.Steps {
		step := SolvingStep{Rule: string(s.Rule), On: b.system(s.On), System: b.system(s.System), Substitution: b.bindings(s.Substitution)}
		if s.Trial != nil {
			trial := b.derivation(s.Trial)
			trial.Reduced = b.system(s.Trial.Result)
			step.Trial = &trial
		}
		if b.written > maxSolvingText {
			break
		}
		out.Steps = append(out.Steps, step)
	}
	return out
}

// checked withdraws the verdict of a solving that could not all be written.
func (b *blackboard) checked(s Solving) Solving {
	if b.written > maxSolvingText {
		s.Outcome, s.Unifier, s.Reduced = TooLarge, nil, nil
		s.Reason = fmt.Sprintf("the steps would take more than %d MiB of text", maxSolvingText>>20)
	}
	s.Words = words.Verbatim(s.Reason)
	return s
}

func (b *blackboard) reason(d *reduction.Derivation) string {
	switch c := d.Culprit; d.Outcome {
	case reduction.Clashed:
		return fmt.Sprintf("in %s, %s clashes with %s", b.constraint(c), b.symbol(c.Left), b.symbol(c.Right))
	case reduction.Occurs:
		x, t := c.Binding()
		return fmt.Sprintf("%s occurs in %s, so no finite term can be both", b.term(x), b.term(t))
	case reduction.Violated:
		return fmt.Sprintf("the two sides of %s are equal in every solution of the equations", b.constraint(c))
	case reduction.TooLarge:
		return fmt.Sprintf("the terms would hold more than %d symbols", reduction.MaxSize)
	case reduction.TooLong:
		return fmt.Sprintf("the steps would hold more than %d symbols in all", reduction.MaxWork)
	}
	return ""
}

// symbol describes the root of a term that is not a variable.
func (b *blackboard) symbol(t term.Term) string {
	switch name, args, _ := term.Callable(t); {
	case b.options.Dialect != PrologII:
		return printer.Printer{DB: b.db, Name: b.names.Name}.Symbol(t)
	case name == marseille.Tuple:
		return fmt.Sprintf("a tuple of length %d", len(args))
	case name == term.Dot:
		return "a pair"
	}
	return "the constant " + b.term(t)
}

func (b *blackboard) term(t term.Term) string {
	const operand = 699 // the priority of a side of =
	if b.written > maxSolvingText {
		return "…"
	}
	text := b.db.Format(t, syntax.Style{Ops: b.db.Syntax.Ops, Quoted: true, Priority: operand, VarName: b.names.Name, Width: maxSolvingText + 1})
	b.written += len(text)
	return text
}

func (b *blackboard) terms(ts []term.Term) string {
	texts := make([]string, len(ts))
	for i, t := range ts {
		texts[i] = b.term(t)
	}
	return strings.Join(texts, ",")
}

func (b *blackboard) constraint(c reduction.Constraint) string {
	switch edinburgh := b.db.Dialect == nil; {
	case edinburgh && c.Differ:
		return "dif(" + b.term(c.Left) + "," + b.term(c.Right) + ")"
	case edinburgh:
		return b.term(c.Left) + " = " + b.term(c.Right)
	case !c.Differ:
		return b.term(c.Left) + "=" + b.term(c.Right)
	}
	// <x,y>#<aa,bb> reads better than the same tuple written aa(bb).
	if name, left, _ := term.Callable(c.Left); name == marseille.Tuple && len(left) > 0 && term.IsVar(left[0]) {
		if right, ok := term.Match(c.Right, name, len(left)); ok {
			return "<" + b.terms(left) + ">#<" + b.terms(right) + ">"
		}
	}
	return b.term(c.Left) + "#" + b.term(c.Right)
}

func (b *blackboard) system(s reduction.System) (texts []string) {
	for _, c := range s {
		texts = append(texts, b.constraint(c))
	}
	return texts
}

func (b *blackboard) bindings(s reduction.System) (bindings []Binding) {
	for _, c := range s {
		bindings = append(bindings, Binding{Variable: b.term(c.Left), Value: b.term(c.Right)})
	}
	return bindings
}
