package syntax

import (
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Settings are what a program can change about how it is read. A nil
// *Settings, like the zero value, means the defaults.
type Settings struct {
	Ops          *Ops
	DoubleQuotes string // "string" (also when empty), "codes", "chars" or "atom"
}

// A Sentence is a clause, directive or query as it was written.
type Sentence struct {
	Term       term.Term
	Vars       []Variable // all but the anonymous ones, in order of first occurrence
	Start, End int        // byte offsets; End is past the full stop
	Span       Span

	// A dialect's rule or query also has the form in which it is shown, and
	// may have constraints to add in the same step as its head is unified.
	Written, Guard term.Term
}

// A Variable is a named variable of a sentence.
type Variable struct {
	Name   string
	Var    *term.Var
	Offset int // of its first occurrence
	Count  int // of its occurrences
}

// A Span is where a term was written, without any round brackets about it.
// Args mirrors the arguments of a compound, and is empty for one written as a
// list or a string.
type Span struct {
	Start, End int
	Args       []Span
}

// Arg returns the span of argument i, or that of the whole term if the
// argument has none.
func (s Span) Arg(i int) Span {
	if i < len(s.Args) {
		return s.Args[i]
	}
	return Span{Start: s.Start, End: s.End}
}

// A Reader reads the sentences of a file in order.
type Reader struct {
	parser parser
	offset int
}

// NewReader returns a reader that consults s anew for each sentence, and takes
// its variables from vars. It skips a first line that begins with #!.
func NewReader(f *source.File, s *Settings, vars *term.Vars) *Reader {
	r := &Reader{parser: newParser(f, s, vars)}
	if strings.HasPrefix(f.Text, "#!") {
		r.offset = lineEnd(f.Text, 0)
	}
	return r
}

// Offset returns where the next call of Next starts to read.
func (r *Reader) Offset() int { return r.offset }

// Next returns the next sentence, or io.EOF. Any other error is a
// [*source.Diagnostic], after which reading goes on with the next clause.
func (r *Reader) Next() (*Sentence, error) {
	p := &r.parser
	if p.begin(r.offset); p.tok.kind == endOfText {
		r.offset = len(p.text)
		return nil, io.EOF
	}
	if p.expression(false) && (p.tok.kind == fullStop || p.fail(wantOperator)) {
		r.offset = p.tok.end
		return p.sentence(p.tok.end), nil
	}
	m := p.diagnose()
	if r.offset = m.resume; m.resume == 0 {
		r.offset = p.nextClause()
	}
	d := m.in(p.file)
	if rest := p.text[p.start:]; !strings.HasPrefix(rest, ":-") && !strings.HasPrefix(rest, "?-") {
		d.Skipped, d.Predicate = true, p.predicate(m)
	}
	return nil, d
}

// ParseQuery reads the whole of f as one term, with or without ?- before it
// and a full stop after it. Its error is a [*source.Diagnostic].
func ParseQuery(f *source.File, s *Settings, vars *term.Vars) (*Sentence, error) {
	p := newParser(f, s, vars)
	p.query = true
	if p.begin(0); p.tok.kind == name && strings.HasPrefix(p.tok.text, "?-") {
		p.begin(p.tok.start + len("?-"))
	}
	if p.tok.ends() {
		return nil, plain(p.tok.start, words.New("the query is empty; write a goal, such as member(X, [a,b])")).in(f)
	}
	if !p.expression(false) || !p.tok.ends() && !p.fail(wantOperator) {
		return nil, p.diagnose().in(f)
	}
	if p.tok.kind == endOfText {
		return p.sentence(p.previous.end), nil
	}
	if scan(p.text, p.tok.end).kind != endOfText {
		return nil, plain(p.tok.start, words.New("this full stop ends the query, but more text follows; join goals with a comma")).in(f)
	}
	return p.sentence(p.tok.end), nil
}
