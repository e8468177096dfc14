// Package atoms reads the lists of atoms that students type: [Split] cuts a list into
// items, and [ReadSet] reads a set of atoms as the stages of an operator are written.
package atoms

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

const quoted = `'(?:[^'\\\n]|\\.|'')*'|"(?:[^"\\\n]|\\.)*"`

// token finds a name with its prime, which opens no quotation, a quotation, a full stop or a sign.
var token = regexp.MustCompile(`0'.|[\pL\pN_]+'?|(?:` + quoted + `)|\.\s|\\=|(?s:.)`)

// Split cuts a text at the commas, semicolons, full stops and line ends that are outside
// brackets and quotations. It leaves out the items that are empty.
func Split(text string) []string {
	return typed.SplitTokens(token, text+"\n", ",", ";", "\n", ". ", ".\n", ".\t")
}

// Read reads one atom, in which s³(z) or s^3(z) stands for s(s(s(z))). Its error quotes the text.
func Read(p *engine.Program, text string) (engine.Term, error) {
	if counterPower.MatchString(text) {
		return engine.Term{}, fmt.Errorf("%s has a letter in an exponent; list the atoms that it stands for, as deep as is asked", wording.Quote(text))
	}
	expanded, err := expandPowers(spacedName.ReplaceAllString(text, "$1("))
	if err != nil {
		return engine.Term{}, err
	}
	t, err := typed.Parse(p, expanded)
	if err == nil && t.Kind != engine.Functor {
		err = fmt.Errorf("%s does not begin with the name of a predicate", wording.Quote(text))
	}
	return t, err
}

// A Pattern is the ground instances of an atom, primed or not, that meet some disequations.
type Pattern struct {
	Atom   engine.Term
	Primed bool
	unless [][2]engine.Term
}

var (
	stageName  = regexp.MustCompile(`^\s*T\S*\s*[↑↓^][^=(]*=`)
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
// {p(a), q'(X), X \= a}. The braces are optional, but for the empty set, and so is a lead such as "T_β↑2 =".
func ReadSet(p *engine.Program, text string) (set []Pattern, err error) {
	text = strings.TrimSuffix(strings.TrimSpace(stageName.ReplaceAllString(text, "")), ".")
	if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	} else if text == "∅" || (text == "none" || text == "empty") && p.KindOf(text, 0) == engine.Undefined {
		return nil, nil
	}
	for _, item := range Split(text) {
		sides := typed.SplitTokens(token, item, `\=`, "≠")
		if len(sides) > 2 || len(sides) == 2 && len(set) == 0 {
			return nil, fmt.Errorf(`in %s, a disequation has two sides and follows its atom, as in p(X), X \= a`, wording.Quote(item))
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
			return fmt.Errorf("in %s, a side is not a term or a tuple of terms", wording.Quote(item))
		}
		for t := range terms.All(tuple.Args...) {
			if t.Kind == engine.Variable && strings.HasPrefix(t.Name, "_") { // It belongs to one side alone.
				t.Name = fmt.Sprint(t.Name, "#", i)
			}
		}
		tuples[i] = tuple
	}
	pattern.unless = append(pattern.unless, tuples)
	return nil
}

// Covers reports whether a ground atom is one of the pattern's instances.
func (pattern Pattern) Covers(atom engine.Term) bool {
	values, ok := terms.Match(pattern.Atom, atom)
	return ok && !slices.ContainsFunc(pattern.unless, func(sides [2]engine.Term) bool {
		left, right := values.Apply(sides[0]), values.Apply(sides[1])
		_, forth := terms.Match(left, right)
		_, back := terms.Match(right, left)
		return forth || back
	})
}
