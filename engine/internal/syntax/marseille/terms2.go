package marseille

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// term2 reads t1.t2. ... .tn, in which the point groups to the right.
func (r *Reader) term2() term.Term {
	defer r.nest()()
	parts := []term.Term{r.simple2()}
	for r.is(".") && !r.atFinalStop() {
		r.advance()
		parts = append(parts, r.simple2())
	}
	return term.PartialList(parts[:len(parts)-1], parts[len(parts)-1])
}

// atFinalStop reports whether the point in hand is the last thing in the text, or
// follows a head as an Edinburgh full stop does.
func (r *Reader) atFinalStop() bool {
	rest := r.file.Text[r.end:]
	next := strings.TrimLeft(rest, " \t\r\n")
	return next == "" || r.inHead && r.depth == 1 && len(next) < len(rest)
}

func (r *Reader) simple2() term.Term {
	switch t := r.token; {
	case t.kind == variable:
		v := r.variable()
		if r.is("(") && r.start == t.end {
			r.failAt(t.start, codeSyntax, words.New("%s is a variable, as it begins with a single letter; an identifier needs at least two", words.Term(t.text)))
		}
		return v
	case t.kind == identifier:
		r.advance()
		if !r.take("(") {
			return r.Identifier(t.text)
		}
		args := append([]term.Term{r.Identifier(t.text)}, r.sequence()...)
		if !r.take(")") {
			r.unexpected(words.New(") to close the arguments of %s", words.Term(t.text)))
		}
		return term.New(Tuple, args...)
	case t.kind == integer:
		return r.integer()
	case t.kind == realNumber:
		value, err := strconv.ParseFloat(t.text, 64)
		if err != nil {
			r.fail(words.New("this real is too large"))
		}
		r.advance()
		return term.Float(value + 0) // -0. is the same real as +0.
	case t.kind == text:
		r.advance()
		return term.String(t.text)
	case r.take("("):
		inner := r.term2()
		r.expect(")", words.New(") to close the bracket"))
		return inner
	case r.take("<"):
		if r.take(">") {
			return Tuple
		}
		items := r.sequence()
		r.expect(">", words.New("> to close the tuple"))
		return term.New(Tuple, items...)
	}
	r.unexpected(words.New("a term"))
	return Tuple
}

func (r *Reader) integer() term.Term {
	n, _ := new(big.Int).SetString(r.text, 10)
	r.advance()
	return term.FromBig(n)
}

func (r *Reader) constraint2() term.Term {
	left, relation := r.term2(), term.Equals
	if r.take("#") {
		relation = signature.Differ
	} else {
		r.expect("=", words.New("= or # in a constraint"))
	}
	return term.New(relation, left, r.term2())
}

// compile2 makes each equation or inequation its own primitive.
func compile2(goals, constraints []term.Term) (calls []term.Term, guard term.Term) {
	for _, goal := range goals {
		call, ok := GoalOf(goal)
		if !ok {
			call = term.New(Solve, goal)
		}
		calls = append(calls, call)
	}
	if len(constraints) == 0 {
		return calls, nil
	}
	groups := [][]term.Term{nil}
	for _, c := range constraints {
		groups = append(groups, []term.Term{c})
	}
	return calls, Guard(groups)
}
