package prolog2

import (
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var worldRules = []machine.Builtin{
	{
		Name: "descendre", Modes: "+s", Class: machine.Effect,
		Doc: "Enters the subworld named by the string `s`, and creates it if it is new. An identifier that is read there " +
			"belongs to it, unless a world above has read the same identifier.",
		Example: `descendre("essai") monter`,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			name, err := stringOf(args[0], words.New(`a world is named in quotes, as in descendre("essai")`))
			if err == nil {
				worldsOf(m).descend(m.DB, name)
			}
			return err == nil, err
		},
	},
	{
		Name: "monter", Class: machine.Effect,
		Doc:     "Goes back to the world just above the current one.",
		Example: `descendre("essai") monter`,
		Run: func(m *machine.Machine, _ []term.Term) (bool, error) {
			w := worldsOf(m)
			if w.current.parent == nil {
				return false, term.ExistenceError("world", term.Intern("above")).Advise(words.New("this is the top world, and descendre enters one below it"))
			}
			w.current = w.current.parent
			return true, nil
		},
	},
}

// A world is a set of rules with its own identifiers. The top one holds the
// predefined rules and the files that were loaded.
type world struct {
	parent   *world
	children map[string]*world
	mark     string          // ends the names of its identifiers; empty at the top
	read     map[string]bool // the identifiers that belong to it
	inserted []*source.File
}

func newWorld(parent *world, mark string) *world {
	return &world{parent: parent, mark: mark, children: map[string]*world{}, read: map[string]bool{}}
}

// identifier returns the value of an identifier that is read in w.
func (w *world) identifier(name string) *term.Atom {
	owner := w
	for above := w.parent; above != nil; above = above.parent {
		if above.read[name] {
			owner = above
		}
	}
	owner.read[name] = true
	return term.Intern(name + owner.mark)
}

// worlds is the hierarchy of one run or session.
type worlds struct {
	current   *world
	subworlds int
	typed     map[*source.File]bool // the texts that inserer has read, in any world
}

func worldsOf(m *machine.Machine) *worlds {
	w := machine.State[worlds](m)
	if w.current == nil {
		w.current, w.typed = newWorld(nil, ""), map[*source.File]bool{}
	}
	return w
}

func (w *worlds) descend(db *machine.Database, name string) {
	if w.subworlds == 0 {
		w.current.adopt(db)
	}
	if w.current.children[name] == nil {
		w.subworlds++
		w.current.children[name] = newWorld(w.current, marseille.WorldMark+strconv.Itoa(w.subworlds))
	}
	w.current = w.current.children[name]
}

// adopt gives w the identifiers that were read before the run began.
func (w *world) adopt(db *machine.Database) {
	w.read[nilAtom.Name], w.read[conditional] = true, true
	for name := range functions {
		w.read[name] = true
	}
	for _, p := range db.Predicates() {
		w.read[p.Name.Name] = true
		for _, c := range p.ClausesAt(db.Generation) {
			for t := range term.Subterms(c.Written) {
				if id, ok := t.(*term.Atom); ok {
					w.read[id.Name] = true
				}
			}
		}
	}
}
