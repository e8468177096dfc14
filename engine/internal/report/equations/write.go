package equations

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/reduction"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// MaxText bounds the text of a solving, since one symbol may be long.
const MaxText = 16 << 20

// TooMuchText says that a solving has passed [MaxText].
func TooMuchText() words.Message {
	return words.New("the steps would take more than %d MiB of text", MaxText>>20)
}

// A Writer writes the steps of one solving, in Edinburgh Prolog or Prolog II.
type Writer struct {
	db      *machine.Database
	names   *printer.Names
	written int // bytes
}

// NewWriter starts from the variables that have a name.
func NewWriter(db *machine.Database, named []syntax.Variable) *Writer {
	return &Writer{db: db, names: printer.NewNames(named)}
}

// Full reports whether the text has passed [MaxText], after which terms are left out.
func (w *Writer) Full() bool { return w.written > MaxText }

// Tuple gathers the sides of an inequation. In Edinburgh Prolog it is a list,
// unless one term can stand by itself.
func (w *Writer) Tuple(items ...term.Term) term.Term {
	switch {
	case w.db.Dialect != nil:
		return term.New(marseille.Tuple, items...)
	case len(items) == 1:
		return items[0]
	}
	return term.List(items...)
}

// Variables names the variables of a system, in order.
func (w *Writer) Variables(s reduction.System) (names []string) {
	for _, v := range s.Variables() {
		names = append(names, w.names.Name(v))
	}
	return names
}

// Reason says why a derivation has not solved its system.
func (w *Writer) Reason(d *reduction.Derivation) words.Message {
	switch c := d.Culprit; d.Outcome {
	case reduction.Clashed:
		return words.New("in %s, %s clashes with %s", words.Term(w.constraint(c)), w.symbol(c.Left), w.symbol(c.Right))
	case reduction.Occurs:
		x, t := c.Binding()
		return words.New("%s occurs in %s, so no finite term can be both", words.Term(w.Term(x)), words.Term(w.Term(t)))
	case reduction.Violated:
		return words.New("the two sides of %s are equal in every solution of the equations", words.Term(w.constraint(c)))
	case reduction.TooLarge:
		return words.New("the terms would hold more than %d symbols", reduction.MaxSize)
	case reduction.TooLong:
		return words.New("the steps would hold more than %d symbols in all", reduction.MaxWork)
	}
	return words.Message{}
}

// symbol describes the root of a term that is not a variable.
func (w *Writer) symbol(t term.Term) words.Message {
	switch name, args, _ := term.Callable(t); {
	case w.db.Dialect == nil:
		return words.Verbatim(words.Term(printer.Printer{DB: w.db, Name: w.names.Name}.Symbol(t)))
	case name == marseille.Tuple:
		return words.New("a tuple of length %d", len(args))
	case name == term.Dot:
		return words.New("a pair")
	}
	return words.New("the constant %s", words.Term(w.Term(t)))
}

// Term writes a side of an equation.
func (w *Writer) Term(t term.Term) string {
	const operand = 699 // the priority of a side of =
	if w.Full() {
		return "…"
	}
	text := w.db.Format(t, syntax.Style{Ops: w.db.Syntax.Ops, Quoted: true, Priority: operand, VarName: w.names.Name, Width: MaxText + 1})
	w.written += len(text)
	return text
}

func (w *Writer) terms(ts []term.Term) string {
	texts := make([]string, len(ts))
	for i, t := range ts {
		texts[i] = w.Term(t)
	}
	return strings.Join(texts, ",")
}

func (w *Writer) constraint(c reduction.Constraint) string {
	switch edinburgh := w.db.Dialect == nil; {
	case edinburgh && c.Differ:
		return "dif(" + w.Term(c.Left) + "," + w.Term(c.Right) + ")"
	case edinburgh:
		return w.Term(c.Left) + " = " + w.Term(c.Right)
	case !c.Differ:
		return w.Term(c.Left) + "=" + w.Term(c.Right)
	}
	// <x,y>#<aa,bb> reads better than the same tuple written aa(bb).
	if name, left, _ := term.Callable(c.Left); name == marseille.Tuple && len(left) > 0 && term.IsVar(left[0]) {
		if right, ok := term.Match(c.Right, name, len(left)); ok {
			return "<" + w.terms(left) + ">#<" + w.terms(right) + ">"
		}
	}
	return w.Term(c.Left) + "#" + w.Term(c.Right)
}

// System writes each constraint.
func (w *Writer) System(s reduction.System) (texts []string) {
	for _, c := range s {
		texts = append(texts, w.constraint(c))
	}
	return texts
}
