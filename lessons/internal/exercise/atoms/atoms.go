// Package atoms reads the lists of atoms that students type: [Split] cuts a list into
// items, and [ReadSet] reads a set of atoms as the stages of an operator are written.
package atoms

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

const quoted = `'(?:[^'\\\n]|\\.|'')*'|"(?:[^"\\\n]|\\.)*"`

// token finds a name with its prime, which opens no quotation, a quotation, or a single sign.
var token = regexp.MustCompile(`0'.|[\pL\pN_]+'?|(?:` + quoted + `)|\.(?:\s|$)|\\=|(?s:.)`)

// Split cuts a text at the commas, semicolons, full stops and line ends that are outside
// brackets and quotations. It leaves out the items that are empty.
func Split(text string) []string {
	return slices.DeleteFunc(splitAt(text, ",", ";", "\n", ".", ". ", ".\n", ".\r", ".\t"), func(item string) bool { return item == "" })
}

func splitAt(text string, separators ...string) (items []string) {
	depth, start := 0, 0
	for _, at := range token.FindAllStringIndex(text, -1) {
		switch t := text[at[0]:at[1]]; {
		case t == "(" || t == "[" || t == "{":
			depth++
		case t == ")" || t == "]" || t == "}":
			depth--
		case t == "." && at[1] < len(text): // inside a number, or a list of a dialect
		case depth == 0 && slices.Contains(separators, t):
			items, start = append(items, strings.TrimSpace(text[start:at[0]])), at[1]
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

// Read reads one atom. Its error quotes the text.
func Read(p *engine.Program, text string) (engine.Term, error) {
	t, err := p.Parse(spacedName.ReplaceAllString(text, "$1("))
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		err = errors.New(strings.TrimSuffix(d.Message, "."))
	} else if err == nil && t.Kind != engine.Functor {
		err = errors.New("an atom begins with the name of a predicate")
	}
	if err != nil {
		return t, fmt.Errorf("in %.60s, %w", text, err)
	}
	return t, nil
}

// IsGround reports whether a term has no variable.
func IsGround(t engine.Term) bool {
	for pending := []engine.Term{t}; len(pending) > 0; pending = append(pending[1:], pending[0].Args...) {
		if pending[0].Kind == engine.Variable {
			return false
		}
	}
	return true
}

// A Pattern is the ground instances of an atom, primed or not, that meet some disequations.
type Pattern struct {
	Atom   engine.Term
	Primed bool
	unless [][2]engine.Term
}

var (
	spacedName = regexp.MustCompile(`^(\pL[\pL\pN_]*)\s+\(`)
	primedName = regexp.MustCompile(`^(\pL[\pL\pN_-]*|` + quoted + `)\s*['′’]\s*(\(|$)`)
	primedAtom = regexp.MustCompile(`\)\s*['′’]$`)
)

// Prime puts a prime on the predicate of an atom.
func Prime(atom string) string {
	end := len(atom)
	for _, at := range token.FindAllStringIndex(atom, -1) {
		if atom[at[0]:at[1]] == "(" {
			end = at[0]
			break
		}
	}
	return atom[:end] + "′" + atom[end:]
}

// ReadSet reads atoms, each followed by any disequations on its variables, as in
// {p(a), q'(X), X \= a}. The braces are optional, but for the empty set.
func ReadSet(p *engine.Program, text string) (set []Pattern, err error) {
	text = strings.TrimSuffix(strings.TrimSpace(text), ".")
	if text == "" {
		return nil, errors.New("it is blank; the empty set is written {}")
	}
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	} else if text == "∅" || (text == "none" || text == "empty") && p.KindOf(text, 0) == engine.Undefined {
		return nil, nil
	}
	for _, item := range Split(text) {
		sides := splitAt(item, `\=`, "≠")
		if len(sides) > 2 || len(sides) == 2 && len(set) == 0 {
			return nil, fmt.Errorf(`in %.60s, a disequation has two sides and follows its atom, as in p(X), X \= a`, item)
		}
		if len(sides) == 2 {
			err = set[len(set)-1].exclude(p, item, sides)
		} else {
			plain := primedAtom.ReplaceAllString(primedName.ReplaceAllString(item, "$1$2"), ")")
			set = append(set, Pattern{Primed: plain != item})
			set[len(set)-1].Atom, err = Read(p, plain)
		}
		if err != nil {
			return nil, err
		}
	}
	return set, nil
}

// exclude adds a disequation between two terms or two tuples.
func (pattern *Pattern) exclude(p *engine.Program, item string, sides []string) error {
	var tuples [2]engine.Term
	for i, side := range sides {
		if !strings.HasPrefix(side, "(") {
			side = "(" + side + ")"
		}
		tuple, err := p.Parse("tuple" + side)
		if err != nil {
			return fmt.Errorf("in %.60s, a side is not a term or a tuple of terms", item)
		}
		tuples[i] = markOwn(tuple, i)
	}
	pattern.unless = append(pattern.unless, tuples)
	return nil
}

// markOwn renames the variables that begin with an underscore, which belong to one side
// alone. Its recursion, like that of match, is bounded by [engine.MaxTermDepth].
func markOwn(t engine.Term, side int) engine.Term {
	if t.Kind == engine.Variable && strings.HasPrefix(t.Name, "_") {
		t.Name = fmt.Sprint(t.Name, "#", side)
	}
	for i, arg := range t.Args {
		t.Args[i] = markOwn(arg, side)
	}
	return t
}

// Covers reports whether a ground atom is one of the pattern's instances.
func (pattern Pattern) Covers(atom engine.Term) bool {
	values := map[string]engine.Term{}
	return match(pattern.Atom, atom, values) && !slices.ContainsFunc(pattern.unless, func(sides [2]engine.Term) bool {
		left, right := substitute(sides[0], values), substitute(sides[1], values)
		return match(left, right, map[string]engine.Term{}) || match(right, left, map[string]engine.Term{})
	})
}

// match extends values so that they make general into t.
func match(general, t engine.Term, values map[string]engine.Term) bool {
	if general.Kind != engine.Variable {
		return general.Kind == t.Kind && general.Name == t.Name &&
			slices.EqualFunc(general.Args, t.Args, func(a, b engine.Term) bool { return match(a, b, values) })
	}
	if value, ok := values[general.Name]; ok {
		return equal(value, t)
	}
	values[general.Name] = t
	return true
}

func equal(a, b engine.Term) bool {
	return a.Kind == b.Kind && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, equal)
}

func substitute(t engine.Term, values map[string]engine.Term) engine.Term {
	if value, ok := values[t.Name]; ok && t.Kind == engine.Variable {
		return value
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = substitute(arg, values)
	}
	return t
}
