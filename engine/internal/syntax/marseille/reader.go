package marseille

import (
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// MaxNesting bounds the brackets and operators about a term, and so the
// recursion of the reader and of whatever walks a term as written.
const MaxNesting = 10_000

// A Reader reads the rules of a file.
type Reader struct {
	// Identifier gives an identifier its value. It is [term.Intern] at first.
	Identifier func(name string) *term.Atom

	lexer
	vars   *term.Vars
	names  []syntax.Variable
	named  map[string]*term.Var
	depth  int
	inHead bool
	bars   int // 1 directly inside |x|, where a bar closes it

	err *source.Diagnostic // the first fault of the sentence; the token is then the end
}

// NewReader returns a reader whose variables come from vars.
func NewReader(language Language, f *source.File, vars *term.Vars) *Reader {
	r := &Reader{Identifier: term.Intern, lexer: lexer{language: language, file: f}, vars: vars}
	r.scan(0)
	return r
}

// Queries returns the queries offered so far by comments that begin with "?-".
func (r *Reader) Queries() []syntax.Query { return r.queries }

// Next returns the next rule, or a comment as a sentence whose term is a string.
// It returns io.EOF at the end of the file or at a lone ";". After a
// *source.Diagnostic it goes on with the next rule.
func (r *Reader) Next() (*syntax.Sentence, error) {
	r.names, r.named, r.depth, r.bars, r.err = nil, map[string]*term.Var{}, 0, 0, nil
	start := r.start
	switch {
	case r.kind == end || r.take(";"):
		return nil, io.EOF
	case r.kind == text:
		comment := r.text
		r.offer(comment, start)
		r.advance()
		return &syntax.Sentence{Term: term.String(comment), Start: start, End: r.previous}, nil
	}
	s := r.rule()
	if r.err == nil {
		return s, nil
	}
	r.resume(start)
	r.err.Skipped = true
	return nil, r.err
}

// resume moves on from a fault in the rule that begins at start: past the next ;
// or to a line that looks like the first of a rule, whichever comes first.
func (r *Reader) resume(start int) {
	for r.scan(start); r.kind != end; r.advance() {
		if r.start >= r.err.Offset && (r.take(";") || r.start > start && r.opensRule()) {
			return
		}
		// A string that runs over the end of its line has most likely swallowed the rules below.
		line, _, more := strings.Cut(r.file.Text[r.start:r.end], "\n")
		if r.kind == text && more && r.start <= r.err.Offset {
			r.err.Offset, r.err.Code, r.err.Words = r.start, codeSyntax, words.New(`this string has no closing " on its line`)
			r.end = r.start + len(line)
		}
	}
}

func (r *Reader) opensRule() bool {
	if r.file.Text[r.start-1] != '\n' {
		return false
	}
	line, _, _ := strings.Cut(r.file.Text[r.start:], "\n")
	return strings.Contains(line, "->") || strings.Contains(line, "→") || strings.Contains(line, ":-")
}

// AtEnd reports whether nothing but layout is left.
func (r *Reader) AtEnd() bool { return r.kind == end }

func (r *Reader) rule() *syntax.Sentence {
	s := &syntax.Sentence{Start: r.start}
	r.inHead = true
	head := r.goal()
	r.inHead = false
	headSpan := syntax.Span{Start: s.Start, End: r.previous}
	wholeHead := r.is("->") || r.is(".") || r.is(";") || strings.HasPrefix(r.file.Text[r.start:], ":-")
	if r.is(".") {
		r.fail(words.New("a rule is written head -> goals; and a fact head ->; with no full stop"))
	}
	r.expect("->", words.New("-> after the head of a rule"))
	goals, spans, constraints := r.body()
	r.expectEnd(s.Start)
	if r.err != nil {
		if wholeHead {
			r.err.Predicate = r.predicate(head)
		}
		return nil
	}
	calls, guard := r.compile(append([]term.Term{head}, goals...), constraints)
	if name, _, _ := term.Callable(calls[0]); name == Solve || name == term.Cut {
		r.failAt(s.Start, codeSyntax, words.New("the head of a rule must begin with an identifier, which has at least two letters, and may not be a pair"))
		return nil
	}
	s.Term, s.Span, s.Vars, s.End = calls[0], headSpan, r.names, r.previous
	if len(goals) > 0 {
		s.Term = term.New(term.Neck, calls[0], term.Conjunction(calls[1:]))
		s.Span = syntax.Span{Start: s.Start, End: s.End, Args: []syntax.Span{headSpan, conjoin(spans)}}
	}
	s.Guard, s.Written = guard, term.New(Rule, head, term.List(goals...), term.List(constraints...))
	return s
}

// predicate returns the name/arity that a head defines, or "" if it can define none.
func (r *Reader) predicate(head term.Term) string {
	calls, _ := r.compile([]term.Term{head}, nil)
	name, args, ok := term.Callable(calls[0])
	if !ok || IsConstruct(name) {
		return ""
	}
	return fmt.Sprintf("%s/%d", Notation{Language: r.language}.Format(name, syntax.Style{}), len(args))
}

func (r *Reader) expectEnd(start int) {
	if r.is("->") || r.kind == end && r.err == nil {
		line := strings.LastIndexByte(r.file.Text[:r.start], '\n')
		offset := r.previous
		if r.kind != end && line > start {
			offset = len(strings.TrimRight(r.file.Text[:line], " \t\r\n"))
		}
		r.failAt(offset, "missing-full-stop", words.New("this rule has no ; at its end"))
	}
	r.expect(";", words.New("; at the end of a rule"))
}

// ReadQuery reads the whole file as a query, with or without ?- before it and
// one of ; ? . after it. Its term is the conjunction of the goals, or true.
func (r *Reader) ReadQuery() (*syntax.Sentence, error) {
	r.named = map[string]*term.Var{}
	if rest := r.file.Text[r.start:]; strings.HasPrefix(rest, "?-") {
		r.scan(r.start + len("?-"))
	}
	start := r.start
	if r.kind == end {
		r.fail(words.New("the query is empty"))
	}
	goals, _, constraints := r.body()
	if _ = r.take(";") || r.take("?") || r.take("."); r.kind != end {
		r.unexpected(words.New("the end of the query"))
	}
	return r.query(start, goals, constraints)
}

// ReadSystem reads the whole file as constraints, with or without braces about
// them, and returns the query that has them and no goal.
func (r *Reader) ReadSystem() (*syntax.Sentence, error) {
	if r.is("{") {
		return r.ReadQuery()
	}
	r.named = map[string]*term.Var{}
	start, constraints := r.start, r.constraints()
	if r.kind != end {
		r.unexpected(words.New("a comma or the end of the system"))
	}
	return r.query(start, nil, constraints)
}

func (r *Reader) query(start int, goals, constraints []term.Term) (*syntax.Sentence, error) {
	if r.err != nil {
		return nil, r.err
	}
	calls, guard := r.compile(goals, constraints)
	s := &syntax.Sentence{Term: term.Conjunction(calls), Vars: r.names, Start: start, End: r.previous}
	s.Guard, s.Written = guard, term.New(Query, term.List(goals...), term.List(constraints...))
	return s, nil
}

// ReadTerm reads the whole file as one term, as it is written.
func (r *Reader) ReadTerm() (*syntax.Sentence, error) {
	r.named = map[string]*term.Var{}
	t := r.term()
	if r.kind != end {
		r.unexpected(words.New("the end of the term"))
	}
	if r.err != nil {
		return nil, r.err
	}
	return &syntax.Sentence{Term: t, Vars: r.names, End: r.previous}, nil
}

// body reads "goals, {constraints}" or either part alone.
func (r *Reader) body() (goals []term.Term, spans []syntax.Span, constraints []term.Term) {
	for r.kind != end && (r.kind != sign || r.is("(") || r.is("<") || r.is("/") || r.is("!")) {
		start := r.start
		goals, spans = append(goals, r.goal()), append(spans, syntax.Span{Start: start, End: r.previous})
	}
	if r.take(",") && !r.is("{") {
		r.fail(words.New("goals are separated by spaces; a comma comes only before the constraints in { }"))
	}
	if r.take("{") && !r.take("}") {
		constraints = r.constraints()
		r.expect("}", words.New("} to close the constraints"))
	}
	return goals, spans, constraints
}

// constraints reads one or more constraints separated by commas.
func (r *Reader) constraints() (all []term.Term) {
	for more := true; more; more = r.take(",") {
		all = append(all, r.constraint())
	}
	return all
}

func (r *Reader) goal() term.Term {
	if r.take("/") || r.take("!") {
		return term.Cut
	}
	if r.language == PrologII {
		return r.term2()
	}
	return r.tree()
}

func (r *Reader) term() term.Term {
	if r.language == PrologII {
		return r.term2()
	}
	return r.term3()
}

func (r *Reader) constraint() term.Term {
	if r.language == PrologII {
		return r.constraint2()
	}
	return r.constraint3()
}

// compile turns goals into calls, and constraints into a guard, which is nil if
// there is nothing to add.
func (r *Reader) compile(goals, constraints []term.Term) (calls []term.Term, guard term.Term) {
	if r.language == PrologII {
		return compile2(goals, constraints)
	}
	return compile3(goals, constraints, r.vars)
}

// conjoin gives spans the shape of the conjunction of their goals.
func conjoin(spans []syntax.Span) syntax.Span {
	all := spans[len(spans)-1]
	for i := len(spans) - 2; i >= 0; i-- {
		all = syntax.Span{Start: spans[i].Start, End: all.End, Args: []syntax.Span{spans[i], all}}
	}
	return all
}

func (r *Reader) variable() term.Term {
	v := r.named[r.text]
	if v == nil {
		v = r.vars.New()
		r.named[r.text], r.names = v, append(r.names, syntax.Variable{Name: r.text, Var: v})
	}
	r.advance()
	return v
}

// sequence reads one or more terms separated by commas.
func (r *Reader) sequence() (terms []term.Term) {
	for more := true; more; more = r.take(",") {
		terms = append(terms, r.term())
	}
	return terms
}

// nest goes one level deeper, and returns the function that comes back.
func (r *Reader) nest() func() {
	if r.depth++; r.depth > MaxNesting {
		r.fail(words.New("a term may be nested at most %d deep", MaxNesting))
	}
	return func() { r.depth-- }
}

func (r *Reader) is(s string) bool { return r.kind == sign && r.text == s }

func (r *Reader) take(s string) bool {
	if !r.is(s) {
		return false
	}
	r.advance()
	return true
}

// expect takes a sign. What is wanted is a noun phrase, as for unexpected.
func (r *Reader) expect(s string, wanted words.Message) {
	if !r.take(s) {
		r.unexpected(wanted)
	}
}

func (r *Reader) unexpected(wanted words.Message) {
	switch r.kind {
	case bad:
		r.failAt(r.start, r.code, *r.problem)
	case end:
		r.failAt(r.previous, codeSyntax, words.New("expected %s, but the text ends", wanted))
	default:
		found, _, _ := strings.Cut(r.file.Text[r.start:r.end], "\n")
		r.fail(words.New("expected %s, but found %s", wanted, words.Code(fmt.Sprintf("%.30s", found))))
	}
}

func (r *Reader) fail(problem words.Message) { r.failAt(r.start, codeSyntax, problem) }

// failAt notes the first fault, and makes the text seem to end, so that every
// loop of the parser stops.
func (r *Reader) failAt(offset int, code string, problem words.Message) {
	if r.err == nil {
		r.err = &source.Diagnostic{File: r.file, Offset: offset, Code: code, Words: problem}
	}
	r.token = token{start: len(r.file.Text), end: len(r.file.Text)}
}
