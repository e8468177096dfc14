package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A TermKind says what the name of a [Term] is.
type TermKind uint8

// The kinds of term.
const (
	Functor  TermKind = iota // an atom, or the name of a compound
	Variable                 // two variables of one term or rule are the same if their names are
	Number                   // as it is written
	String
)

// A Term is a finite term as plain data, for programs that reason about
// programs. A list is made of the functors "." and "[]".
type Term struct {
	Kind TermKind
	Name string
	Args []Term
}

// MaxTermDepth bounds the depth of any [Term] that the engine makes, and so the
// recursion of code that walks one. A list is as deep as it is long.
const MaxTermDepth = 100_000

// maxTermSize bounds its cells, since a term that shares its parts unfolds.
const maxTermSize = 10_000_000

var errTermTooLarge = words.Errorf("a term is infinite, or more than %d deep", MaxTermDepth)

// export copies a term out of the engine.
func export(t term.Term, name func(*term.Var) string) (Term, error) {
	return exportWithin(t, name, new(maxTermSize))
}

// exportWithin takes its cells from those that are left.
func exportWithin(t term.Term, name func(*term.Var) string, left *int) (Term, error) {
	var err error
	var walk func(t term.Term, depth int) Term
	walk = func(t term.Term, depth int) Term {
		if *left--; depth > MaxTermDepth || *left < 0 || err != nil {
			err = errTermTooLarge
			return Term{}
		}
		switch t := term.Deref(t).(type) {
		case *term.Var:
			return Term{Kind: Variable, Name: name(t)}
		case *term.Atom:
			return Term{Name: t.Name}
		case term.String:
			return Term{Kind: String, Name: string(t)}
		case *term.Compound:
			args := make([]Term, len(t.Args))
			for i, arg := range t.Args {
				args[i] = walk(arg, depth+1)
			}
			return Term{Name: t.Name.Name, Args: args}
		default:
			return Term{Kind: Number, Name: syntax.Format(t, syntax.Style{})}
		}
	}
	out := walk(t, 0)
	return out, err
}

// An importer copies terms into the engine, with one variable for each name.
type importer struct {
	vars  term.Vars
	names []syntax.Variable
	named map[string]*term.Var
}

func (im *importer) term(t Term) term.Term {
	switch t.Kind {
	case Variable:
		if im.named == nil {
			im.named = map[string]*term.Var{}
		}
		if im.named[t.Name] == nil {
			im.named[t.Name] = im.vars.New()
			im.names = append(im.names, syntax.Variable{Name: t.Name, Var: im.named[t.Name]})
		}
		return im.named[t.Name]
	case String:
		return term.String(t.Name)
	case Number:
		if n, ok := syntax.ParseNumber(t.Name); ok {
			return n
		}
	}
	args := make([]term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = im.term(arg)
	}
	return term.Make(t.Name, args...)
}

// Parse reads a term or a query in the program's syntax. Each anonymous variable
// gets a name of its own: _A, _B, ... Bad text gives a [Diagnostic]. A dialect's
// constraints come first among the goals, as they do in the body of a [Rule].
func (p *Program) Parse(text string) (Term, error) {
	sentence, err := readQuery(p.machine(machine.Settings{}), text)
	if err != nil {
		return Term{}, err
	}
	return export(guardedQuery(sentence), printer.NewNames(sentence.Vars).Name)
}

// Format writes a term in the program's syntax. The name of a variable is
// written as it is, whatever it holds, except that in a dialect _A becomes A.
func (p *Program) Format(t Term) string {
	var im importer
	imported := im.term(t)
	if p.db.Dialect != nil {
		imported = marseille.AsQuery(imported)
		marseille.Respell(im.names)
	}
	return printer.Printer{DB: p.db, Name: printer.NewNames(im.names).Name}.Term(imported)
}

// Terms returns the goals of the resolvent, and the query as it is instantiated there.
func (n Node) Terms() (goals []Term, query Term, err error) {
	return n.TermsWithin(maxTermSize)
}

// TermsWithin is [Node.Terms], but fails at once if they hold more than so many symbols in all.
func (n Node) TermsWithin(symbols int) (goals []Term, query Term, err error) {
	t := n.trace
	t.tree.MoveTo(n.id)
	for g := range n.data().Goal.All() {
		goal, err := exportWithin(g.Term(), t.nameOf, &symbols)
		if err != nil {
			return nil, Term{}, err
		}
		goals = append(goals, goal)
	}
	query, err = exportWithin(guardedQuery(t.query), t.nameOf, &symbols)
	return goals, query, err
}

// guardedQuery returns the goals of a query, after those that stand for its guard.
func guardedQuery(query *syntax.Sentence) term.Term {
	if query.Guard == nil {
		return query.Term
	}
	goals := marseille.GuardGoals(query.Guard, query.Written)
	if query.Term != term.True {
		goals = append(goals, query.Term)
	}
	return term.Conjunction(goals)
}

func exportClause(c *machine.Clause) (Term, error) {
	body := c.Body
	if c.Guard != nil {
		goals := marseille.GuardGoals(c.Guard, c.Written)
		if !c.IsFact() {
			goals = append(goals, c.Body)
		}
		body = term.Conjunction(goals)
	}
	return export(term.New(term.Neck, c.Head, body), func(v *term.Var) string {
		name, _ := printer.SlotName(c, int(v.ID))
		return name
	})
}
