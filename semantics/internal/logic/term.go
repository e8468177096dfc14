// Package logic is first-order logic on finite trees, for reasoning about programs.
//
// A [Term] never changes, so terms share their parts and goroutines share terms.
// [Unify] and [Match] give a [Subst]. A [Source] gives the pure parts of a program as
// definite clauses, and a [Signature] lists the ground atoms over its symbols.
//
// Functions here recurse on terms. [Import] gives none deeper than
// [engine.MaxTermDepth], and [Unify] binds none larger than [MaxSize]; code that
// builds terms in a loop must bound [Term.Size] itself.
package logic

import (
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"unique"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Symbol is a constant, a function symbol or a predicate. Symbols are interned,
// so == compares them at once.
type Symbol struct{ handle unique.Handle[spelling] }

type spelling struct {
	kind  engine.TermKind
	name  string
	arity int
}

// Functor returns the symbol name/arity.
func Functor(name string, arity int) Symbol {
	return Symbol{unique.Make(spelling{engine.Functor, name, arity})}
}

// SymbolOf returns the principal symbol of a term that is not a variable.
func SymbolOf(t engine.Term) Symbol {
	return Symbol{unique.Make(spelling{t.Kind, t.Name, len(t.Args)})}
}

// Marker returns a symbol that no program can write.
func Marker(name string, arity int) Symbol {
	return Symbol{unique.Make(spelling{engine.Variable, name, arity})}
}

// IsMarker reports whether s came from [Marker].
func (s Symbol) IsMarker() bool { return s.Kind() == engine.Variable }

// Kind says whether the symbol is a functor, a number or a string.
func (s Symbol) Kind() engine.TermKind { return s.handle.Value().kind }

// Constant returns the symbol of the same name with no argument.
func (s Symbol) Constant() Symbol { return Symbol{unique.Make(spelling{s.Kind(), s.Name(), 0})} }

// Words gives name/arity.
func (s Symbol) Words() words.Message { return words.Verbatim(words.Term(s.String())) }

// Name returns the name, without quotes.
func (s Symbol) Name() string { return s.handle.Value().name }

// Arity returns the number of arguments.
func (s Symbol) Arity() int { return s.handle.Value().arity }

// String returns name/arity.
func (s Symbol) String() string { return fmt.Sprint(s.Name(), "/", s.Arity()) }

// A Term is a variable, or a symbol with its arguments. An atom is a Term too.
type Term struct {
	symbol            Symbol // zero for a variable
	args              []*Term
	hash              uint64
	vars, depth, size int32
}

var seed = maphash.MakeSeed()

// Var returns the variable with a number, from 0.
func Var(n int) *Term { return &Term{hash: uint64(n), vars: int32(n) + 1, size: 1} }

// New applies a symbol to as many arguments as its arity. It keeps the slice.
func New(s Symbol, args ...*Term) *Term {
	const prime = 0x9e3779b97f4a7c15
	t := &Term{symbol: s, args: args, hash: maphash.Comparable(seed, s)}
	size := int64(1)
	for _, arg := range args {
		t.hash = (t.hash ^ t.hash>>29 + arg.hash) * prime
		t.vars, t.depth = max(t.vars, arg.vars), max(t.depth, arg.depth+1)
		size += int64(arg.size)
	}
	t.size = int32(min(size, math.MaxInt32))
	return t
}

// Tuple makes one term of several, so that they can be renamed or compared together.
func Tuple(terms ...*Term) *Term { return New(Functor("", len(terms)), terms...) }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.symbol == Symbol{} }

// Index returns the number of a variable.
func (t *Term) Index() int { return int(t.vars) - 1 }

// Symbol returns the principal symbol, or the zero Symbol for a variable.
func (t *Term) Symbol() Symbol { return t.symbol }

// Args returns the arguments. The caller must not change the slice.
func (t *Term) Args() []*Term { return t.args }

// Vars returns one more than the greatest number of a variable in t: 0 if t is ground.
func (t *Term) Vars() int { return int(t.vars) }

// Depth returns the depth, which is 0 for a constant or a variable.
func (t *Term) Depth() int { return int(t.depth) }

// Size returns the number of occurrences of symbols and variables, up to [math.MaxInt32].
func (t *Term) Size() int { return int(t.size) }

// Hash is the same for equal terms. It differs from one process to the next.
func (t *Term) Hash() uint64 { return t.hash }

// Equal reports whether two terms are the same, variables included.
func (t *Term) Equal(u *Term) bool {
	return t == u || t.hash == u.hash && t.symbol == u.symbol && slices.EqualFunc(t.args, u.args, (*Term).Equal)
}

// MapArgs returns t with f applied to each argument, from left to right.
func (t *Term) MapArgs(f func(*Term) *Term) *Term {
	if len(t.args) == 0 {
		return t
	}
	args := make([]*Term, len(t.args))
	for i, arg := range t.args {
		args[i] = f(arg)
	}
	return New(t.symbol, args...)
}

// Replace returns t with f(v) for each occurrence of a variable v, from left to right.
func (t *Term) Replace(f func(v *Term) *Term) *Term {
	switch {
	case t.vars == 0:
		return t
	case t.IsVar():
		return f(t)
	}
	return t.MapArgs(func(arg *Term) *Term { return arg.Replace(f) })
}

// Shift adds n to the number of each variable. t.Shift(u.Vars()) is renamed apart from u.
func (t *Term) Shift(n int) *Term {
	if n == 0 {
		return t
	}
	return t.Replace(func(v *Term) *Term { return Var(v.Index() + n) })
}

// Canonical numbers the variables from 0 in order of appearance, which makes variants equal.
func (t *Term) Canonical() *Term {
	renaming, count := make(Subst, t.vars), 0
	return t.Replace(func(v *Term) *Term {
		if renaming[v.Index()] == nil {
			renaming[v.Index()] = Var(count)
			count++
		}
		return renaming[v.Index()]
	})
}

// Variables returns the variables of t, each once, in order of appearance.
func (t *Term) Variables() []*Term {
	var list []*Term
	seen := make([]bool, t.vars)
	t.Replace(func(v *Term) *Term {
		if !seen[v.Index()] {
			seen[v.Index()], list = true, append(list, v)
		}
		return v
	})
	return list
}

// Names holds the name of each variable, by number.
type Names []string

// Import converts a term of the engine. It adds the variables that are new to names.
func Import(t engine.Term, names *Names) *Term {
	if t.Kind == engine.Variable {
		if !slices.Contains(*names, t.Name) {
			*names = append(*names, t.Name)
		}
		return Var(slices.Index(*names, t.Name))
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = Import(arg, names)
	}
	return New(SymbolOf(t), args...)
}

// Export converts t for the engine. The variables beyond names are X, Y, Z, X1, ...,
// with a leading underscore unless names is empty.
func (t *Term) Export(names Names) engine.Term {
	if t.IsVar() {
		return engine.Term{Kind: engine.Variable, Name: names.of(t.Index())}
	}
	out := engine.Term{Kind: t.symbol.handle.Value().kind, Name: t.symbol.Name()}
	for _, arg := range t.args {
		out.Args = append(out.Args, arg.Export(names))
	}
	return out
}

func (names Names) of(n int) string {
	if n < len(names) {
		return names[n]
	}
	name := string("XYZ"[n%3])
	if n >= 3 {
		name = fmt.Sprint(name, n/3)
	}
	for len(names) > 0 && (name[0] != '_' || slices.Contains(names, name)) {
		name = "_" + name
	}
	return name
}
