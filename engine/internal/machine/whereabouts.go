package machine

import (
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Whereabouts says where the run was when a limit struck, or nothing.
func (m *Machine) Whereabouts() words.Message {
	if c, recursive := m.DB.Culprit(m.Goal, m.Choices); recursive {
		return words.New("The run was in the recursion of %s.", m.DB.locate(c))
	} else if c != nil {
		return words.New("The run was in %s.", m.DB.locate(c))
	}
	// No clause of the user's is to blame, as in findall(X, repeat, L).
	if p := m.DB.calledBy(m.stoppedIn); p != nil {
		return words.New("The run was in a call of %s.", m.DB.Name(p.Name, p.Arity))
	}
	if p := m.DB.generator(m.Choices); p != nil {
		return words.New("The run was taking the answers of %s.", m.DB.Name(p.Name, p.Arity))
	}
	return words.Message{}
}

// Progress is [Machine.Whereabouts] for a run that goes on, as a label.
func (m *Machine) Progress() words.Message {
	if c, recursive := m.DB.Culprit(m.Goal, m.Choices); recursive {
		return words.New("in the recursion of %s", m.DB.locate(c))
	} else if c != nil {
		return words.New("in %s", m.DB.locate(c))
	}
	return words.Message{}
}

// Name returns name/arity in the syntax of the database's language.
func (db *Database) Name(name *term.Atom, arity int) words.Term {
	return words.Term(db.Format(name, syntax.Style{Quoted: db.Dialect == nil}) + "/" + strconv.Itoa(arity))
}

// locate names the predicate of a clause, with the clause's place.
func (db *Database) locate(c *Clause) words.Message {
	name, args, _ := term.Callable(c.Head)
	if c.File == nil {
		return words.Verbatim(db.Name(name, len(args)))
	}
	line, _ := c.File.Position(c.Start)
	return words.New("%s (%s:%d)", db.Name(name, len(args)), c.File.Name, line)
}
