package semantics

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/explain"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// A Fragment is an edited query, with the edited predicates that it can call.
type Fragment struct {
	Query   []EditedGoal   `json:"query"`
	Clauses []EditedClause `json:"clauses"`

	// Impure lists the built-ins, as name/arity, under which nothing was edited.
	Impure []string `json:"impure,omitempty"`
	// Partial says that the budget ran out before every edit was tried.
	Partial bool `json:"partial,omitempty"`
}

// An Edit is what was done to a goal or a clause.
type Edit string

// The edits.
const (
	Unedited  Edit = ""
	StruckOut Edit = "struck"
	Inserted  Edit = "inserted" // of the goal false
	Reordered Edit = "moved"    // of a clause that moved, or whose goals did
)

// An EditedGoal is a goal of a [Fragment].
type EditedGoal struct {
	Text string `json:"text"`
	Edit Edit   `json:"edit,omitempty"`
}

// An EditedClause is a clause of a [Fragment].
type EditedClause struct {
	Source Quote        `json:"source"`
	Head   string       `json:"head"`
	Body   []EditedGoal `json:"body,omitempty"`
	Edit   Edit         `json:"edit,omitempty"`
}

// A Reordering is an order of goals or clauses that does better than a loop.
type Reordering struct {
	Fragment
	Ends  bool `json:"ends"`  // the whole search ends; if not, it at least reaches an answer
	Found int  `json:"found"` // the number of answers, if it ends
}

// fragmentOf writes out a generalisation or a slice, if there is one.
func fragmentOf(p *engine.Program, e *explain.Edited) *Fragment {
	if e == nil {
		return nil
	}
	shown := editedText(p, e.Fragment)
	shown.Partial, shown.Impure = e.Partial, slice.Impure(p, e.Fragment)
	return &shown
}

func editedText(p *engine.Program, f slice.Fragment) Fragment {
	shown := Fragment{Query: editedClause(p, f[0]).Body, Clauses: []EditedClause{}}
	for _, c := range f[1:] {
		shown.Clauses = append(shown.Clauses, editedClause(p, c))
	}
	return shown
}

func editedClause(p *engine.Program, c slice.Clause) EditedClause {
	uses := c.Uses()
	// As an item of a list, a term gets the brackets that it needs as a goal.
	format := func(t engine.Term) string {
		text := p.Format(engine.Term{Name: ".", Args: []engine.Term{anonymise(t, uses), {Name: "[]"}}})
		return text[1 : len(text)-1]
	}
	shown := EditedClause{Source: quoteOf(c.Source), Head: format(c.Head)}
	switch {
	case c.Struck:
		shown.Edit = StruckOut
	case c.Moved:
		shown.Edit = Reordered
	}
	for _, g := range c.Body {
		goal := EditedGoal{Text: format(g.Term)}
		switch {
		case g.Inserted && c.Struck:
			continue
		case g.Inserted:
			goal.Edit = Inserted
		case g.Struck || c.Struck:
			goal.Edit = StruckOut
		}
		shown.Body = append(shown.Body, goal)
	}
	return shown
}

// anonymise writes _ for each variable that has an underscore and is not shared.
func anonymise(t engine.Term, uses map[string]int) engine.Term {
	if t.Kind == engine.Variable && strings.HasPrefix(t.Name, "_") && uses[t.Name] <= 1 {
		t.Name = "_"
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = anonymise(arg, uses)
	}
	return t
}
