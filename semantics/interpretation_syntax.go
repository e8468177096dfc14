package semantics

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

const quotedSyntax = `'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.)*"`

var (
	primedName = regexp.MustCompile(`^\s*(\pL[\pL\pN_-]*|` + quotedSyntax + `)['′]`)

	// itemToken finds what matters in cutting a list: a name with its prime, which opens
	// no quotation, a quotation, a bracket, a separator or the sign of a disequation.
	itemToken = regexp.MustCompile(`0'.|[\pL\pN_]+'?|(?:` + quotedSyntax + `)'?|[][(){},]|\.(?:\s|$)|\\=|≠`)
)

// cutPrime takes the prime off the predicate of an atom.
func cutPrime(atom string) (plain string, primed bool) {
	m := primedName.FindStringSubmatch(atom)
	if m == nil || strings.HasPrefix(atom[len(m[0]):], "'") {
		return atom, false
	}
	rest := atom[len(m[0]):]
	if after := strings.TrimSpace(rest); after != "" && after != "." && after[0] != '(' {
		return atom, false
	}
	return m[1] + rest, true
}

// splitOutside cuts a text at the separators that are outside brackets and quotations.
func splitOutside(text string, separators ...string) (items []string) {
	depth, start := 0, 0
	for _, at := range itemToken.FindAllStringIndex(text, -1) {
		switch token := strings.TrimSpace(text[at[0]:at[1]]); {
		case slices.Contains([]string{"(", "[", "{"}, token):
			depth++
		case slices.Contains([]string{")", "]", "}"}, token):
			depth--
		case depth == 0 && slices.Contains(separators, token):
			items, start = append(items, strings.TrimSpace(text[start:at[0]])), at[1]
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

// A pattern is the ground instances of an atom that meet some conditions.
type pattern struct {
	signedAtom
	names      logic.Names
	conditions []axiom.Formula
}

// readInterpretation returns axioms whose Apply, to any set, is the interpretation.
func (t *Theory) readInterpretation(op Operator, text string) ([]axiom.Axiom, error) {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	var patterns []pattern
	for _, item := range splitOutside(text, ",", ".") {
		var err error
		switch sides := splitOutside(item, `\=`, "≠"); {
		case item == "" || item == "∅":
		case len(sides) == 1:
			var p pattern
			p, err = t.readPattern(op, item)
			patterns = append(patterns, p)
		case len(sides) > 2 || len(patterns) == 0:
			err = errors.New(`a disequation has two sides and follows its atom, as in p(X), X \= a`)
		default:
			err = t.readCondition(&patterns[len(patterns)-1], sides)
		}
		if err != nil {
			return nil, fmt.Errorf("in the interpretation, at %s: %w", item, err)
		}
	}
	return definitionOf(patterns), nil
}

// term imports a part of the pattern, whose variables that begin with an underscore are its own.
func (p *pattern) term(parsed engine.Term) *logic.Term {
	t := logic.Import(parsed, &p.names)
	for i, name := range p.names {
		if strings.HasPrefix(name, "_") {
			p.names[i] = ""
		}
	}
	return t
}

func (t *Theory) readPattern(op Operator, text string) (p pattern, err error) {
	text, p.primed = cutPrime(text)
	parsed, err := t.program.Parse(text)
	if err != nil {
		return p, err
	}
	if p.Term = p.term(parsed); p.IsVar() {
		return p, errors.New("a variable is not an atom")
	}
	if !slices.Contains(t.signature.Predicates, p.Symbol()) {
		return p, fmt.Errorf("%s is not a predicate of the theory", p.Symbol())
	}
	if err := t.checkSymbols(p.Args()); err != nil {
		return p, err
	}
	return p, p.suits(op)
}

// readCondition adds a disequation between two terms, or two tuples in parentheses.
// It must hold for all values of the variables that are not the atom's.
func (t *Theory) readCondition(p *pattern, sides []string) error {
	var tuples [2][]*logic.Term
	for i, side := range sides {
		if !strings.HasPrefix(side, "(") || !strings.HasSuffix(side, ")") {
			side = "(" + side + ")"
		}
		parsed, err := t.program.Parse("tuple" + side)
		if err != nil || parsed.Name != "tuple" {
			return fmt.Errorf("%q is not a term or a tuple of terms", sides[i])
		}
		tuples[i] = p.term(parsed).Args()
		if err := t.checkSymbols(tuples[i]); err != nil {
			return err
		}
	}
	if len(tuples[0]) != len(tuples[1]) {
		return errors.New("the two tuples differ in length")
	}
	var cases []axiom.Formula
	for i, left := range tuples[0] {
		cases = append(cases, axiom.Formula{Connective: axiom.Differ, Left: left, Right: tuples[1][i]})
	}
	variables := logic.Tuple(slices.Concat(tuples[:]...)...).Variables()
	if !slices.ContainsFunc(variables, func(v *logic.Term) bool { return v.Index() < p.Vars() }) {
		return errors.New("the disequation has no variable of the atom before it")
	}
	p.conditions = append(p.conditions, axiom.Join(axiom.Or, cases...))
	return nil
}

// definitionOf returns an axiom for each relation, with a disjunct for each of its patterns.
func definitionOf(patterns []pattern) (axioms []axiom.Axiom) {
	for _, p := range patterns {
		relation := axiom.Relation{Predicate: p.Symbol(), Primed: p.primed}
		i := slices.IndexFunc(axioms, func(a axiom.Axiom) bool { return a.Relation == relation })
		if i < 0 {
			i = len(axioms)
			axioms = append(axioms, axiom.Axiom{Relation: relation, Body: axiom.Join(axiom.Or), Names: make(logic.Names, len(p.Args()))})
		}
		a := &axioms[i]
		a.Body.Parts, a.Names = append(a.Body.Parts, p.formula(len(a.Names))), append(a.Names, p.names...)
	}
	return axioms
}

// formula says that x1, ..., xn are an instance of the pattern, whose variables it numbers from first.
func (p pattern) formula(first int) axiom.Formula {
	shift, vars := make(logic.Subst, len(p.names)), make([]int, len(p.names))
	for i := range p.names {
		shift[i], vars[i] = logic.Var(first+i), first+i
	}
	var parts []axiom.Formula
	for i, arg := range shift.Apply(p.Term).Args() {
		parts = append(parts, axiom.Formula{Connective: axiom.Equal, Left: logic.Var(i), Right: arg})
	}
	for _, condition := range p.conditions {
		parts = append(parts, axiom.Quantify(axiom.ForAll, vars[p.Vars():], condition.Substitute(shift)))
	}
	return axiom.Quantify(axiom.Exists, vars[:p.Vars()], axiom.Join(axiom.And, parts...))
}

// checkSymbols refuses a term with a symbol outside the signature.
func (t *Theory) checkSymbols(terms []*logic.Term) error {
	for pending := slices.Clone(terms); len(pending) > 0; pending = append(pending[1:], pending[0].Args()...) {
		s := pending[0].Symbol()
		if !pending[0].IsVar() && !slices.Contains(t.signature.Constants, s) && !slices.Contains(t.signature.Functions, s) {
			return fmt.Errorf("%s is not a symbol of the program", s)
		}
	}
	return nil
}
