package semantics

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/explain"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Fragment is an edited query, with the edited predicates that it can call.
type Fragment struct {
	Query   []EditedGoal   `json:"query"`
	Clauses []EditedClause `json:"clauses"`

	// Loosened says that a part of the query was replaced by a variable.
	Loosened bool `json:"loosened,omitempty"`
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

	// GrammarRule is the same without the two lists, if it is a grammar rule that can still be written as one.
	// One that is unedited may have only its Source.
	GrammarRule *EditedClause `json:"-"`
}

// A Reordering is an order of goals or clauses that does better than a loop.
type Reordering struct {
	Fragment
	Ends  bool `json:"ends"`  // the whole search ends; if not, it at least reaches an answer
	Found int  `json:"found"` // the number of answers, if it ends

	// Mode says whether an order that ends does so for the whole mode of the query. It is nil
	// unless the query is one call and the interpreter is the standard one.
	Mode *ModeJudgement `json:"mode,omitempty"`
}

// fragmentOf writes out a generalisation or a slice, if there is one.
func fragmentOf(t *termination.Trials, e *explain.Edited) *Fragment {
	if e == nil {
		return nil
	}
	shown := editedText(t.Program, e.Fragment)
	shown.Partial, shown.Impure = e.Partial, slice.Impure(t.Program, e.Fragment)
	query := slices.DeleteFunc(slices.Clone(e.Fragment[0].Body), isInserted)
	shown.Loosened = !slices.EqualFunc(query, t.Whole[0].Body, func(a, b slice.Goal) bool { return reflect.DeepEqual(a.Term, b.Term) })
	files := t.Program.Sources()
	rank := func(q Quote) int {
		return slices.IndexFunc(files, func(s engine.Source) bool { return s.Name == q.File })
	}
	if !slices.ContainsFunc(shown.Clauses, func(c EditedClause) bool { return c.Source.Line == 0 }) { // asserted clauses have no place
		slices.SortStableFunc(shown.Clauses, func(a, b EditedClause) int {
			return cmp.Or(cmp.Compare(rank(a.Source), rank(b.Source)), cmp.Compare(a.Source.Line, b.Source.Line))
		})
	}
	return &shown
}

func isInserted(g slice.Goal) bool { return g.Inserted }

func editedText(p *engine.Program, f slice.Fragment) Fragment {
	shown := Fragment{Query: editedClause(p, f[0]).Body, Clauses: []EditedClause{}}
	for _, c := range f[1:] {
		clause := editedClause(p, c)
		if rule, ok := explain.AsGrammarRule(c); ok {
			clause.GrammarRule = new(editedClause(p, rule))
		} else if c.Source.Translation != "" && !c.Struck && !c.Moved && len(c.Kept()) == len(c.Body) && !slices.ContainsFunc(c.Body, isInserted) {
			clause.GrammarRule = &EditedClause{Source: clause.Source}
		}
		shown.Clauses = append(shown.Clauses, clause)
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
