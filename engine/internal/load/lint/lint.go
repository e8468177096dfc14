// Package lint finds the mistakes that beginners make in text that parses.
//
// A [Checker] is shown each sentence as it is loaded, so it sees grammar rules
// as written and clauses that the database refuses. Mistakes of punctuation
// (punctuation.go) and of order are judged at once. The rest wait until the
// whole program is known: body.go lists the goals of each clause with the
// variables that cannot have a value yet, and each other file judges one family
// of mistakes from that list.
//
// A warning on a correct program teaches students to ignore warnings. So a
// variable of the head is always taken to have a value, and whatever depends on
// how a predicate is called is passed over.
package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	codeMissingFullStop   = "missing-full-stop"
	codeFullStopInBody    = "full-stop-in-body"
	codeForeign           = "foreign-operator"
	codeSingleton         = "singleton"
	codeUndefined         = "undefined"
	codeDiscontiguous     = "discontiguous"
	codeBuiltIn           = "built-in"
	codeUnevaluated       = "unevaluated"
	codeReassignment      = "reassignment"
	codeUnboundArithmetic = "unbound-arithmetic"
	codeLeftRecursion     = "left-recursion"
	codeUnboundNegation   = "unbound-negation"
)

// maxPerCode is how many mistakes of one kind are reported.
const maxPerCode = 25

// A Checker gathers the sentences of one program.
type Checker struct {
	// Static says that directives are not run, so no error will name their undefined goals.
	Static bool

	m          *machine.Machine
	inHand     clause    // overwritten by each sentence, unless it is kept
	clauses    []*clause // all but the ground facts
	calls      []call    // in the rules of a dialect
	predicates map[indicator]*predicate
	files      map[*source.File]*fileState
	scattered  []*predicate    // those whose clauses are not together
	unchecked  map[string]bool // the codes that style_check/1 has turned off
	hyphenated map[string]bool // the names already reported
	found      []*source.Diagnostic
	counts     map[string]int
	explained  map[place]int // the ends of the clauses whose loading error is replaced by a better one
}

type place struct {
	file   *source.File
	offset int
}

// A fileState is what the next sentence of a file is compared with.
type fileState struct {
	end      int        // of the last sentence
	rule     *clause    // the rule that the next sentence might be meant to continue
	previous *predicate // of the last clause
	gaps     [][2]int   // the stretches between sentences, where any unreadable clause lies
}

// New returns a checker for the program that is about to be loaded into m.
func New(m *machine.Machine) *Checker {
	return &Checker{
		m: m, predicates: map[indicator]*predicate{}, files: map[*source.File]*fileState{},
		unchecked: map[string]bool{}, hyphenated: map[string]bool{}, counts: map[string]int{}, explained: map[place]int{},
	}
}

// Read takes note of a sentence, before it is loaded.
func (k *Checker) Read(f *source.File, s *syntax.Sentence) {
	if s.Written != nil {
		k.readRule(f, s)
		return
	}
	state := k.files[f]
	if state == nil {
		state = &fileState{}
		k.files[f] = state
	}
	if s.Start > state.end+1 && strings.TrimSpace(f.Text[state.end:s.Start]) != "" {
		state.gaps = append(state.gaps, [2]int{state.end, s.Start})
	}
	if c := &k.inHand; !c.read(k.m.DB, f, s) {
		state.rule = nil
	} else if c.head == nil {
		state.rule = nil
		k.styleCheck(c.body)
		k.keep(c)
	} else if !k.mispunctuated(c, state) {
		k.add(c, state)
	}
	state.end = s.End
}

func (k *Checker) styleCheck(directive term.Term) {
	for _, goal := range term.Operands(directive, term.Comma) {
		if id, args := split(goal); id.is("style_check", 1) {
			if sign, style := split(args[0]); sign.arity == 1 {
				if code, ok := term.Deref(style[0]).(*term.Atom); ok {
					k.unchecked[code.Name] = sign.name == term.Minus
				}
			}
		}
	}
}

// Diagnostics ends the check. It returns the mistakes together with the
// loader's own diagnostics, in the order of the files and of their text.
func (k *Checker) Diagnostics(files []*source.File, loading []*source.Diagnostic) []*source.Diagnostic {
	w := walker{k: k}
	for _, c := range k.clauses {
		c.goals = w.goalsOf(c)
	}
	k.undefinedRules(loading)
	k.discontiguous()
	k.undefined(loading)
	k.undefinedExports(loading)
	k.unevaluated()
	k.leftRecursion()
	for _, c := range k.clauses {
		k.singletons(c)
		k.reassignment(c)
		k.predicateAsFunction(c)
		k.unbound(c)
	}
	all := slices.DeleteFunc(slices.Clone(loading), func(d *source.Diagnostic) bool { return k.explained[place{d.File, d.Offset}] > 0 })
	all = append(all, k.found...)
	rank := map[*source.File]int{}
	for i, f := range files {
		rank[f] = i
	}
	slices.SortStableFunc(all, func(a, b *source.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.File], rank[b.File]), cmp.Compare(a.Offset, b.Offset))
	})
	return all
}

// full reports whether no more mistakes of a kind will be shown.
func (k *Checker) full(code string) bool { return k.counts[code] > maxPerCode }

func (k *Checker) warn(f *source.File, offset int, code string, mistake words.Message) {
	k.report(&source.Diagnostic{File: f, Offset: offset, Warning: true, Code: code, Words: mistake})
}

func (k *Checker) report(d *source.Diagnostic) {
	if k.full(d.Code) {
		return
	}
	if k.counts[d.Code]++; k.full(d.Code) {
		d.Words = words.New("there are more mistakes of this kind, here and perhaps further on; only %d are shown", maxPerCode)
	}
	k.found = append(k.found, d)
}
