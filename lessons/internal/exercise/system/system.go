// Package system reads answers, and compares them whatever their spelling.
//
// A [System] is the equations and constraints of one answer. A [Reader] has the
// engine solve each one, so that the student's and the interpreter's come to the
// same reduced form; [Reader.Compare] then matches them as rational trees, up to
// the names of the variables that are not the query's. [Reader.Covered]
// compares answers as sets of solutions.
package system

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
)

// The limits of one answer.
const (
	maxItems       = 48   // equations and constraints
	maxConstraints = 16   // of those, the ones that do not give a variable a value
	maxWidth       = 4000 // of a value once it is unfolded
	maxLength      = 500  // of a list that Prolog III builds from a length or a concatenation
)

// ErrUnsolvable is the error for an answer that contradicts itself.
var ErrUnsolvable = words.Errorf("its parts contradict each other")

var errTooHard = words.Errorf("it is too hard to solve")

// A System is an answer in reduced form.
type System struct {
	typed       []engine.Term // the items as they were read
	written     []engine.Term // the items that the solvers know
	values      terms.Subst   // a value may mention any variable, even its own
	constraints []engine.Term
	delayed     []engine.Term // goals such as freeze/2, which are never run
	reduced     []engine.Term // the items of the reduced form
	printed     []string      // the reduced form, sorted
}

// A Reader reads the answers to one query. It is safe for concurrent use.
type Reader struct {
	program   *engine.Program
	dialect   engine.Dialect
	variables []string // those of the query that an answer shows
	all       []string // with those that it hides
}

// NewReader returns a reader for the answers to a query, in the syntax of p.
func NewReader(p *engine.Program, query string) (*Reader, error) {
	t, err := typed.Parse(p, query)
	if err != nil {
		return nil, err
	}
	return &Reader{p, p.Options().Dialect, slices.DeleteFunc(terms.Variables(t), hidden), terms.Variables(t)}, nil
}

func hidden(variable string) bool { return strings.HasPrefix(variable, "_") }

// Items returns the equations and constraints of the answer, as they were read.
func (s System) Items() []engine.Term { return s.typed }

// Mentions reports whether an equation or a constraint of the answer has a variable.
func (s System) Mentions(variable string) bool {
	return slices.Contains(terms.Variables(s.written...), variable)
}

// Stray returns a variable that an answer gives a value although it is not the
// query's, and has no part in the value of one that is; or "".
func (r *Reader) Stray(s System) string {
	linked := slices.Clone(r.all)
	isLinked := func(v string) bool { return slices.Contains(linked, v) }
	for range s.typed {
		for _, item := range s.typed {
			if variables := terms.Variables(item); slices.ContainsFunc(variables, isLinked) {
				linked = append(linked, slices.DeleteFunc(variables, isLinked)...)
			}
		}
	}
	for _, item := range s.typed {
		variables := terms.Variables(item)
		switch {
		case len(variables) == 0 || !terms.Is(item, "=", 2):
		case !isLinked(variables[0]):
			return variables[0]
		case item.Args[0].Kind == engine.Variable && !slices.Contains(r.all, variables[0]) && !hidden(variables[0]):
			if uses := slices.DeleteFunc(slices.Clone(s.typed), func(other engine.Term) bool { return !slices.Contains(terms.Variables(other), variables[0]) }); len(uses) == 1 {
				return variables[0]
			}
		}
	}
	return ""
}

// Read reads and solves one answer, such as "X = a, dif(Y,b)" or "true".
func (r *Reader) Read(ctx context.Context, text string) (System, error) {
	items, err := r.parse(text)
	if err != nil {
		return System{}, err
	}
	constraints := 0
	for _, item := range items {
		if !terms.Is(item, "=", 2) || item.Args[0].Kind != engine.Variable {
			constraints += max(1, len(terms.Conjunction(item.Args[:min(1, len(item.Args))]).Conjuncts()))
		}
	}
	if len(items) > maxItems || constraints > maxConstraints {
		return System{}, words.Errorf("it has more than %d parts, or more than %d constraints", maxItems, maxConstraints)
	}
	return r.reduce(ctx, items, r.dialect == engine.PrologIII)
}

// ReadBack reads an answer that the program of r has given. It may be larger than one that is typed.
func (r *Reader) ReadBack(ctx context.Context, text string) (System, error) {
	if len(text) > typed.MaxSize {
		return System{}, words.Errorf("it is too long")
	}
	items, err := r.parse(text)
	if err != nil {
		return System{}, err
	}
	return r.reduce(ctx, items, false)
}

// reduce solves the items of an answer, if need be after a trial with short lists.
func (r *Reader) reduce(ctx context.Context, items []engine.Term, shortLists bool) (System, error) {
	// The engine prints only the variables whose names do not hide them.
	all := terms.Variables(items...)
	visible := r.fresh(slices.DeleteFunc(slices.Clone(all), func(v string) bool { return !hidden(v) }), all)
	var solvable, delayed []engine.Term
	for _, item := range visible.Apply(terms.New("", items...)).Args {
		if isDelayed(item) {
			delayed = append(delayed, item)
		} else {
			solvable = append(solvable, item)
		}
	}
	if bounds := lengthBounds(terms.New("", solvable...)); shortLists && bounds != nil {
		if len(bounds) > maxItems {
			return System{}, words.Errorf("it has more than %d lengths and concatenations", maxItems)
		}
		if _, err := r.solve(ctx, append(bounds, solvable...)); errors.Is(err, ErrUnsolvable) {
			return System{}, words.Errorf("its parts contradict each other, or make a list of more than %d elements", maxLength)
		} else if err != nil {
			return System{}, err
		}
	}
	s, err := r.solve(ctx, solvable)
	s.delayed, s.typed = delayed, items
	return s, err
}

// lengthBounds returns constraints that keep short the lists that t measures or
// concatenates. Solved first, they fail before a long list is built.
func lengthBounds(t engine.Term) (bounds []engine.Term) {
	for _, arg := range t.Args {
		bounds = append(bounds, lengthBounds(arg)...)
	}
	if terms.Is(t, "•", 2) {
		t = terms.New("||", t)
	}
	if terms.Is(t, "||", 1) {
		bounds = append(bounds, terms.New("<=", t, engine.Term{Kind: engine.Number, Name: fmt.Sprint(maxLength)}))
	}
	return bounds
}

// fresh renames some variables apart from the query's and from others.
func (r *Reader) fresh(variables, others []string) terms.Subst {
	s, n := terms.Subst{}, 0
	for _, v := range variables {
		for s[v].Name == "" {
			n++
			if name := fmt.Sprint("V", n); !slices.Contains(others, name) && !slices.Contains(r.variables, name) {
				s[v] = terms.Var(name)
			}
		}
	}
	return s
}

// query writes items as a query.
func (r *Reader) query(items []engine.Term) string {
	if r.dialect == engine.Edinburgh {
		return r.program.Format(terms.Conjunction(items))
	}
	list := terms.New("[]")
	for _, item := range slices.Backward(items) {
		list = terms.New(".", item, list)
	}
	return r.program.Format(terms.New("{}", list, terms.New("[]")))
}

// solve has the engine reduce items.
func (r *Reader) solve(ctx context.Context, items []engine.Term) (System, error) {
	s := System{written: items, values: terms.Subst{}}
	if len(items) == 0 {
		return s, nil
	}
	trace, err := r.program.Trace(r.query(items), engine.TraceOptions{MaxAnswers: 1})
	if err != nil {
		return s, err
	}
	for trace.Grow(ctx) {
	}
	switch {
	case trace.Exception() != nil:
		return s, &words.Error{Message: trace.Exception().Words}
	case len(trace.Answers()) == 0 && trace.Outcome() == engine.Exhausted:
		return s, ErrUnsolvable
	case len(trace.Answers()) == 0:
		return s, errTooHard
	}
	leaf := trace.Answers()[0]
	if !slices.Equal(leaf.System(maxWidth), leaf.System(2*maxWidth)) {
		return s, words.Errorf("its values are too large")
	}
	answer := leaf.Answer()
	reduced, err := r.parse(answer.String())
	if err != nil {
		return s, err
	}
	s.reduced = reduced
	for _, item := range reduced {
		s.printed = append(s.printed, r.query([]engine.Term{item}))
		if terms.Is(item, "=", 2) && item.Args[0].Kind == engine.Variable {
			name := item.Args[0].Name
			if _, known := s.values[name]; !known && slices.ContainsFunc(answer.Bindings, func(b engine.Binding) bool { return b.Variable == name }) {
				s.values[name] = item.Args[1]
				continue
			}
		}
		s.constraints = append(s.constraints, item)
	}
	slices.Sort(s.printed)
	return s, nil
}
