package intset

import "github.com/lucarne-lp/lucarne/engine/internal/term"

var upTo, or = term.Intern(".."), term.Intern(`\/`)

// Term returns a set that is not empty as a domain: 1..3\/5. One integer alone is 5..5.
func (s Set) Term() (t term.Term) {
	spans := s.Spans()
	for _, span := range spans {
		part := span.Lo.Term()
		if span.Lo.Less(span.Hi) || len(spans) == 1 {
			part = term.New(upTo, part, span.Hi.Term())
		}
		if t != nil {
			part = term.New(or, t, part)
		}
		t = part
	}
	return t
}

// mostParts bounds the parts of a domain, which shared or cyclic subterms can multiply.
const mostParts = 1 << 22

// Read returns the set that a domain stands for.
func Read(domain term.Term) (Set, error) {
	var spans []Span
	for todo, parts := []term.Term{domain}, 0; len(todo) > 0; parts++ {
		t := term.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		if sides, ok := term.Match(t, or, 2); ok && parts < mostParts {
			todo = append(todo, sides[1], sides[0])
			continue
		}
		lo, hi := t, t
		ends, isRange := term.Match(t, upTo, 2)
		if isRange {
			lo, hi = term.Deref(ends[0]), term.Deref(ends[1])
		}
		if term.IsVar(lo) || term.IsVar(hi) {
			return Set{}, term.InstantiationError()
		}
		from, okFrom := OfTerm(lo)
		to, okTo := OfTerm(hi)
		if isRange && lo == infAtom {
			from, okFrom = Inf, true
		}
		if isRange && hi == supAtom {
			to, okTo = Sup, true
		}
		if !okFrom || !okTo {
			return Set{}, term.DomainError("clpfd_domain", domain)
		}
		if !to.Less(from) {
			spans = append(spans, Span{from, to})
		}
	}
	return Cover(spans), nil
}
