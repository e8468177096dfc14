package reference

import (
	"context"
	"iter"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// isListing reports whether a program that is not right passed some tests by having their answers written in it.
func (s *Suite) isListing(used reached, passed []*Test) bool {
	answered := slices.DeleteFunc(slices.Clone(passed), func(t *Test) bool { return t.Hidden || len(t.Answers) == 0 })
	switch {
	case s.repeatsTests(used, passed):
		return true
	case !s.computesNothing(used) || s.computesNothing(s.model) && (!areFacts(used.rules) || areFacts(s.model.rules)):
		return false
	}
	return len(passed) == len(s.Tests) || s.model.recursive && len(answered) > 1
}

func areFacts(rules []engine.Rule) bool {
	return !slices.ContainsFunc(rules, func(r engine.Rule) bool { return len(r.Body) > 0 || !terms.IsGround(r.Head) })
}

// isSuspect reports whether a program that passes the tests may owe that to data of theirs that it holds.
func (s *Suite) isSuspect(used reached) bool {
	var results []engine.Term // what a query is to find, and is not told
	for _, r := range s.givenFacts() {
		results = append(results, s.distinctive(r.Head)...)
	}
	held := s.held(used)
	for _, t := range s.shown() {
		for _, answer := range t.answerTerms() {
			results = append(results, slices.DeleteFunc(s.distinctive(answer), func(c engine.Term) bool { return contains(s.data(t.term), c) })...)
		}
	}
	return s.computesNothing(used) || s.repeatsTests(used, s.Tests) || slices.ContainsFunc(held, func(c engine.Term) bool { return contains(results, c) })
}

func (t *Test) answerTerms() (answers []engine.Term) {
	for _, answer := range t.systems() {
		if answer != nil {
			answers = append(answers, terms.New("", answer.Items()...))
		}
	}
	return answers
}

func (s *Suite) shown() []*Test {
	return slices.DeleteFunc(slices.Clone(s.Tests), func(t *Test) bool { return t.Hidden })
}

// tabulated returns a predicate of the queries that a program gives as ground facts, where the reference derives it from
// facts that the student is handed or asked for; or "". No query can tell the two apart, since those facts cannot be changed.
func (s *Suite) tabulated(used reached) string {
	isAsked := func(goal engine.Term) bool {
		return s.Repair || slices.ContainsFunc(s.Tests, func(t *Test) bool { return terms.SameSymbol(t.term, goal) })
	}
	isOf := func(goal engine.Term) func(engine.Rule) bool {
		return func(r engine.Rule) bool { return terms.SameSymbol(r.Head, goal) }
	}
	for _, t := range s.Tests {
		own := slices.DeleteFunc(slices.Clone(used.rules), func(r engine.Rule) bool { return !isOf(t.term)(r) })
		derived := slices.ContainsFunc(s.model.rules, func(r engine.Rule) bool {
			return isOf(t.term)(r) && !terms.IsGround(r.Head) && slices.ContainsFunc(terms.Goals(r.Body...), func(goal engine.Term) bool {
				return !terms.SameSymbol(goal, t.term) && isAsked(goal) && slices.ContainsFunc(s.model.rules, isOf(goal))
			})
		})
		if derived && !s.TestsOnly && len(own) > 1 && areFacts(own) {
			return own[0].Clause.Predicate
		}
	}
	return ""
}

// repeatsTests reports whether a program holds all the data of a test that is shown, with
// those of an answer: constants that the reference does without. One constant alone may be chance.
func (s *Suite) repeatsTests(used reached, tests []*Test) bool {
	held := s.held(used)
	inFact := func(c engine.Term) bool {
		return slices.ContainsFunc(used.rules, func(r engine.Rule) bool {
			return len(r.Body) == 0 && terms.IsGround(r.Head) && mentions(r.Head, c.Name)
		})
	}
	return len(held) > 0 && slices.ContainsFunc(tests, func(t *Test) bool {
		answers := t.answerTerms()
		if answers == nil {
			answers = []engine.Term{{}}
		}
		return !t.Hidden && slices.ContainsFunc(answers, func(answer engine.Term) bool {
			data := s.distinctive(terms.New("", append(slices.Clip(t.term.Args), answer)...))
			isEvidence := len(data) > 1 || len(data) == 1 && (s.computesNothing(used) || data[0].Kind != engine.Number && (!used.recursive || inFact(data[0])))
			return isEvidence && !slices.ContainsFunc(data, func(c engine.Term) bool { return !contains(held, c) })
		})
	})
}

// held returns the constants of a program that the reference does without.
func (s *Suite) held(used reached) []engine.Term {
	var arguments []engine.Term
	for _, r := range used.rules {
		for _, goal := range terms.Goals(append(slices.Clip(r.Body), r.Head)...) {
			arguments = append(arguments, goal.Args...)
		}
	}
	return s.distinctive(terms.New("", arguments...))
}

func (v vocabulary) distinctive(t engine.Term) []engine.Term {
	data := slices.DeleteFunc(v.data(t), func(c engine.Term) bool { return v.known[c.Name] || c.Name == "0" || c.Name == "1" })
	return slices.CompactFunc(slices.SortedFunc(slices.Values(data), compareConstants), terms.Equal)
}

// lookups are the goals with which a program can only match what is written in it.
var lookups = []string{"=/2", "==/2", "!/0", "true/0", "fail/0", "false/0", "nl/0", "write/1", "writeln/1"}

// computesNothing reports whether a program has no recursion, and calls only itself and lookups.
func (s *Suite) computesNothing(used reached) bool {
	return !used.recursive && s.callsOnly(used, func(goal engine.Term) bool {
		_, _, inTable := listItems(append([]engine.Term{{}}, goal.Args...)[len(goal.Args)])
		return slices.Contains(lookups, terms.Indicator(goal)) || inTable && (goal.Name == "member" || goal.Name == "memberchk")
	})
}

// callsOnly reports whether each goal of a program is one of its own, or passes a test.
func (s *Suite) callsOnly(used reached, allowed func(goal engine.Term) bool) bool {
	own := map[string]bool{}
	for _, r := range used.rules {
		own[terms.Indicator(r.Head)] = true
	}
	return !slices.ContainsFunc(used.rules, func(r engine.Rule) bool {
		return slices.ContainsFunc(terms.Goals(r.Body...), func(goal engine.Term) bool { return !own[terms.Indicator(goal)] && !allowed(goal) })
	})
}

// A factChange is another version of the given facts.
type factChange struct {
	words  words.Message
	change func(given []engine.Rule) []engine.Rule
	rename func(engine.Term) engine.Term // for the queries; nil for none
	fact   words.Term                    // that is left out, if one is
}

// factChanges returns the changes that a program's text calls for. Given facts may obey a rule that a right
// program relies on, such as that everyone is male or female, so only a suspect is tried without one of them.
func (s *Suite) factChanges(c *candidate, used reached, suspect bool) (changes []factChange) {
	const mostRenamed = 8
	for _, old := range s.held(used) {
		if s.peers[old.Name] != nil && len(changes) < mostRenamed {
			changes = append(changes, s.renaming(old))
		}
	}
	if s.model.recursive && !used.recursive && !s.TestsOnly && s.callsOnly(used, func(goal engine.Term) bool {
		return len(goal.Args) == 0 || goal.Name == "=" || goal.Name == `\=` || c.KindOf(goal.Name, len(goal.Args)) != engine.Provided
	}) {
		changes = append(changes, s.longerChains()...)
	}
	if suspect {
		changes = append(changes, s.omissions()...)
	}
	return changes
}

// givenFacts returns the clauses of the given predicates that are only ground facts.
func (s *Suite) givenFacts() []engine.Rule {
	rules, _ := s.base.Rules()
	defined := map[string]bool{}
	for _, r := range rules {
		defined[r.Clause.Predicate] = defined[r.Clause.Predicate] || len(r.Body) > 0 || !terms.IsGround(r.Head)
	}
	return slices.DeleteFunc(rules, func(r engine.Rule) bool { return defined[r.Clause.Predicate] })
}

func (s *Suite) renaming(old engine.Term) factChange {
	fresh := s.newWords(1, old, old)[0]
	rename := func(t engine.Term) engine.Term {
		return replace(t, func(c engine.Term) engine.Term {
			if terms.Equal(c, old) {
				return fresh
			}
			return c
		})
	}
	return factChange{words.New("Suppose that the given facts had %s in place of %s.", wording.Term(fresh.Name), wording.Term(old.Name)), func(given []engine.Rule) []engine.Rule {
		for i := range given {
			given[i].Head = rename(given[i].Head)
		}
		return given
	}, rename, ""}
}

// omissions drops each of the first given facts.
func (s *Suite) omissions() (changes []factChange) {
	const most = 16
	facts := s.givenFacts()
	for _, fact := range facts[:min(len(facts), most)] {
		text := wording.Term(s.base.Format(fact.Head))
		changes = append(changes, factChange{words: words.New("Suppose that the fact %s were not given.", text), fact: text,
			change: func(given []engine.Rule) []engine.Rule {
				return slices.DeleteFunc(given, func(r engine.Rule) bool { return len(r.Body) == 0 && terms.Equal(r.Head, fact.Head) })
			}})
	}
	return changes
}

// longerChains goes on from each end of the given relations that are graphs, which a program without recursion cannot follow.
func (s *Suite) longerChains() (changes []factChange) {
	const links = 6
	facts := s.givenFacts()
	for from, to := range []int{1, 0} {
		done := map[string]bool{}
		for _, fact := range facts {
			edge := fact.Head
			if len(edge.Args) < 2 || done[fact.Clause.Predicate] || !isWord(edge.Args[to]) || slices.ContainsFunc(facts, func(r engine.Rule) bool {
				return terms.SameSymbol(r.Head, edge) && terms.Equal(r.Head.Args[from], edge.Args[to])
			}) || !slices.ContainsFunc(facts, func(r engine.Rule) bool { // Some edge must lead to it.
				return terms.SameSymbol(r.Head, edge) && terms.Equal(r.Head.Args[to], edge.Args[from])
			}) {
				continue
			}
			done[fact.Clause.Predicate] = true
			var added []engine.Rule
			var texts []words.Term
			for _, next := range s.newWords(links, edge.Args[to], edge) {
				edge = withArgument(withArgument(edge, from, edge.Args[to]), to, next)
				added, texts = append(added, engine.Rule{Head: edge}), append(texts, words.Term(s.base.Format(edge)))
				more := slices.Clone(added)
				changes = append(changes, factChange{words: words.Count(len(texts), "Suppose that the fact %[2]s were given too.", "Suppose that the facts %[2]s were given too.", words.And(texts...)),
					change: func(given []engine.Rule) []engine.Rule { return append(given, more...) }})
			}
		}
	}
	return changes
}

// onFacts yields a program with the given facts changed, and each test that is shown as it then is.
func (s *Suite) onFacts(ctx context.Context, c *candidate, change factChange) iter.Seq2[*candidate, *Test] {
	return func(yield func(*candidate, *Test) bool) {
		reference, changed := s.withGiven(s.reference, change.change), &candidate{Program: s.withGiven(c.Program, change.change)}
		if reference == nil || changed.Program == nil {
			return
		}
		for _, shown := range s.shown() {
			query := shown.Query
			if change.rename != nil {
				query = reference.Format(change.rename(shown.term))
			}
			if test, err := s.pose(ctx, within(reference, furtherSteps), query, nil); err == nil && !yield(changed, test) {
				return
			}
		}
	}
}

// onOtherFacts returns the first fault of a program under some changes.
func (s *Suite) onOtherFacts(ctx context.Context, c *candidate, changes []factChange) *Fault {
	for _, change := range changes {
		for changed, test := range s.onFacts(ctx, c, change) {
			if f := s.differs(ctx, changed, test); f != nil {
				f.Reason = words.Sentences(change.words, f.Reason)
				return f
			}
		}
	}
	return nil
}
