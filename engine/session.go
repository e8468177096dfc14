package engine

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Session is a series of queries, as at a top level. Each sees what the
// earlier ones asserted, declared, set and opened; the [Program] stays as it was.
type Session struct {
	m      *machine.Machine
	loaded int64 // the generation of the program
}

// Session begins a session. Its queries run by the standard strategy.
func (p *Program) Session(o RunOptions) *Session {
	return &Session{m: p.machine(p.options.settings(o.Output)), loaded: p.db.Generation}
}

// Run is [Program.Run] within the session. The previous Run must not be used again.
func (s *Session) Run(query string) (*Run, error) {
	// A query that was stopped inside with_output_to/2 has left the output captured.
	for captured := true; captured; {
		_, captured = stream.Of(s.m).Release()
	}
	s.m.Forget()
	sentence, err := pose(s.m, posed{text: query})
	if err != nil {
		return nil, err
	}
	return &Run{m: s.m, query: sentence, outcome: Unfinished}, nil
}

// CutQuery splits typed text around the mark that ends its first query. While
// there is no such mark, rest is the unfinished query: empty if text holds only
// spaces and comments.
func (s *Session) CutQuery(text string) (query, rest string, found bool) {
	if dialect := s.m.DB.Dialect; dialect != nil {
		start, stop := dialect.Statement(text)
		if stop < 0 {
			return "", text[start:], false
		}
		return text[start:stop], text[stop+1:], true
	}
	text = text[syntax.StartOfSentence(text):]
	if n, ok := syntax.EndOfSentence(text); ok {
		return text[:n-len(".")], text[n:], true
	}
	return "", text, false
}

// EndMark returns the sign that ends a query.
func (s *Session) EndMark() string {
	if s.m.DB.Dialect != nil {
		return ";"
	}
	return "."
}

// Changed reports whether a query has added or removed a clause.
func (s *Session) Changed() bool { return s.m.DB.Generation != s.loaded }

// Defines reports whether the user, rather than the system, has defined a predicate.
func (s *Session) Defines(name string, arity int) bool {
	p := s.m.DB.Lookup(term.Intern(name), arity)
	return p != nil && !p.System
}

// Names returns the names of the predicates that a query can call, sorted, and
// quoted where they need it.
func (s *Session) Names() []string {
	var names []string
	for _, p := range s.m.DB.Predicates() {
		name := s.m.DB.Format(p.Name, syntax.Style{Quoted: true})
		// A dialect's own machinery has names that are not identifiers.
		if first, _ := utf8.DecodeRuneInString(name); s.m.DB.Dialect == nil || unicode.IsLetter(first) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Complete splits the last word off a text that is being typed, and returns the [Session.Names] that begin with it.
func (s *Session) Complete(typed string) (head string, names []string) {
	head = strings.TrimRightFunc(typed, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	word := typed[len(head):]
	return head, slices.DeleteFunc(s.Names(), func(name string) bool { return word == "" || !strings.HasPrefix(name, word) })
}
