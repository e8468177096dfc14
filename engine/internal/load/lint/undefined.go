package lint

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// foreignGoals are operators that parse, but that mean something else in Prolog.
var foreignGoals = map[string]words.Message{"=>": words.Verbatim(words.Code(">=")), ":=": words.New("is (to compute) or = (to unify)")}

// maxGuesses bounds the searches for a near name, each of which reads all names.
const maxGuesses = 2 * maxPerCode

// undefined reports the first call of each predicate that nothing defines.
func (k *Checker) undefined(loading []*source.Diagnostic) {
	expected, open := k.madeAtRunTime()
	unreadable := k.unreadableNames(loading)
	fails, guesses := k.m.Settings.UnknownFails, 0
	for _, c := range k.clauses {
		for _, g := range c.goals {
			id := g.id
			if c.head == nil && !k.Static || g.caught || machine.IsControl(id.name, id.arity) || k.m.DB.Lookup(id.name, id.arity) != nil ||
				expected[id] || unreadable[id.name.Name] || k.predicates[id] != nil {
				continue
			}
			if better := foreignGoals[id.name.Name]; !better.IsZero() && id.arity == 2 {
				k.warn(c.file, g.span.Start, codeForeign, words.New("%s is not how Prolog writes this; write %s instead", words.Code(id.name.Name), better))
				continue
			}
			if fails || k.full(codeUndefined) || c.head == nil && load.IsDeclaration(g.term) {
				continue
			}
			expected[id] = true
			if guesses++; guesses > maxGuesses {
				continue
			}
			hint := k.guess(c, g)
			if hint.IsZero() && open {
				continue
			}
			if hint.IsZero() {
				hint = words.New("write its clauses, or declare :- dynamic %s. if it may have none", id)
			}
			name := message.Indicator(id.name, id.arity)
			if g.grammar {
				name = fmt.Sprintf("%s//%d", syntax.QuoteAtom(id.name.Name), id.arity-listArguments)
			}
			k.warn(c.file, g.span.Start, codeUndefined, words.New("%s is called here, but no clause defines it; %s", words.Term(name), hint))
		}
	}
}

// undefinedExports reports what a module's header promises and no clause defines.
func (k *Checker) undefinedExports(loading []*source.Diagnostic) {
	for _, c := range k.clauses {
		id, args := split(c.body)
		if c.head != nil || !id.is("module", 2) {
			continue
		}
		made, _ := k.madeAtRunTime()
		unreadable := k.unreadableNames(loading)
		exports, _ := term.Items(args[1])
		span := c.bodySpan.Arg(1)
		for _, export := range exports {
			for _, id := range indicatorsIn(export) {
				if id.name == nil || k.m.DB.Lookup(id.name, id.arity) != nil || made[id] || unreadable[id.name.Name] || k.predicates[id] != nil {
					continue
				}
				hint := cmp.Or(message.Suggest(k.m.DB, id.name, id.arity), words.New("write its clauses, or take it out of the list"))
				k.warn(c.file, cmp.Or(span.Arg(0).Start, c.Start), codeUndefined, words.New("%s is exported, but no clause defines it; %s", id, hint))
			}
			span = span.Arg(1)
		}
	}
}

// guess says what may have been meant by an undefined goal, if anything.
func (k *Checker) guess(c *clause, g *goal) words.Message {
	if plain := k.m.DB.Lookup(g.id.name, len(g.args)); g.grammar && plain != nil && !k.isNonterminal(indicator{g.id.name, len(g.args)}) {
		return words.New("in a grammar rule, an ordinary goal goes in braces: { %s }", k.show(c, g.term))
	}
	hint := message.Suggest(k.m.DB, g.id.name, g.id.arity)
	switch {
	case !hint.IsZero():
	case g.grammar && len(g.args) == 0:
		return words.New("write its rules, or [%s] if it is a word", k.show(c, g.term))
	case g.grammar:
		return words.New("write its rules")
	case g == c.goals[len(c.goals)-1] && endsLikeAFact(c):
		return words.New("if this line is meant as a fact, end the line before it with a full stop")
	}
	return hint
}

func (k *Checker) isNonterminal(id indicator) bool {
	return slices.ContainsFunc(k.clauses, func(c *clause) bool { return c.id == id && c.grammar })
}

// endsLikeAFact reports whether the last goal of c, and no other, begins a line
// as far left as a clause.
func endsLikeAFact(c *clause) bool {
	own, _ := syntax.Indentation(c.file.Text, c.Start)
	atMargin := func(g *goal) bool {
		indent, first := syntax.Indentation(c.file.Text, g.span.Start)
		return first && indent <= own
	}
	return len(c.goals) > 1 && slices.IndexFunc(c.goals, atMargin) == len(c.goals)-1
}

// madeAtRunTime returns the predicates that the program creates or tests for,
// and whether it may create others, whose names are not in its text.
func (k *Checker) madeAtRunTime() (made map[indicator]bool, open bool) {
	made = map[indicator]bool{}
	for _, c := range k.clauses {
		open = open || c.id.among(2, "term_expansion", "goal_expansion")
		for _, g := range c.goals {
			open = open || c.head != nil && g.id.among(1, "consult", "ensure_loaded") || len(g.args) == 0 && asserts(g.id)
		}
		// Goals are sought in all terms, since the program may call its data.
		for t := range term.Subterms(cmp.Or[term.Term](c.head, term.True), cmp.Or[term.Term](c.body, term.True)) {
			switch id, args := split(t); {
			case id.arity == 0 || len(id.name.Name) < len("assert"):
			case asserts(id), id.among(1, "retract", "retractall"):
				head := term.Unqualified(args[0])
				if parts, ok := term.Match(head, term.Neck, 2); ok {
					head = parts[0]
				}
				target, _ := split(head)
				made[target], open = true, open || target.name == nil && asserts(id)
			case id.among(1, "dynamic", "current_predicate", "multifile"):
				for _, target := range indicatorsIn(args[0]) {
					made[target] = true
				}
			}
		}
	}
	return made, open
}

func asserts(id indicator) bool {
	return id.among(1, "assert", "asserta", "assertz") || id.among(2, "assert", "asserta", "assertz")
}

func indicatorsIn(t term.Term) (ids []indicator) {
	for sub := range term.Subterms(t) {
		if sign, parts := split(sub); sign.among(2, "/", "//") {
			name, _ := term.Deref(parts[0]).(*term.Atom)
			arity, _ := term.Deref(parts[1]).(term.Int)
			if sign.name != term.Slash {
				arity += listArguments
			}
			ids = append(ids, indicator{name, int(arity)})
		}
	}
	return ids
}

var clauseStart = regexp.MustCompile(`(?m)(?:^|\.\s)[ \t]*(\pL[\pL\pN_]*)`)

// unreadableNames returns the names that may head a clause with a syntax error
// or a mistyped neck. To call them undefined would report one mistake twice.
func (k *Checker) unreadableNames(loading []*source.Diagnostic) map[string]bool {
	names, done := map[string]bool{}, map[place]bool{}
	read := func(text string) {
		for _, match := range clauseStart.FindAllStringSubmatch(text, -1) {
			names[match[1]] = true
		}
	}
	for at, end := range k.explained {
		read(at.file.Text[at.offset:end])
	}
	for _, d := range loading {
		state := k.files[d.File]
		if state == nil {
			continue
		}
		gap := [2]int{state.end, len(d.File.Text)}
		if i := sort.Search(len(state.gaps), func(i int) bool { return state.gaps[i][1] > d.Offset }); i < len(state.gaps) {
			gap = state.gaps[i]
		}
		if at := (place{d.File, gap[0]}); gap[0] <= d.Offset && !done[at] {
			done[at] = true
			read(d.File.Text[gap[0]:gap[1]])
		}
	}
	return names
}
