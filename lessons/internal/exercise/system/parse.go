package system

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

var binding = regexp.MustCompile(`(?s)^([\p{Lu}_][\pL\pN_]*\s*=)(\s.*)$`)

// parse returns the equations and constraints of a text, as they are written.
func (r *Reader) parse(text string) ([]engine.Term, error) {
	if word := typed.English(text); word == "true" || word == "yes" || word == "{}" {
		return nil, nil
	}
	if r.dialect != engine.Edinburgh {
		return r.parseMarseille(text)
	}
	t, err := typed.Parse(r.program, text)
	if err != nil {
		// A top level prints X = a=b, which needs brackets to be read.
		pieces := typed.Split(r.dialect, text, ",")
		for i, piece := range pieces {
			pieces[i] = binding.ReplaceAllString(piece, "$1 ($2)")
		}
		var again error
		if t, again = r.program.Parse(strings.Join(pieces, ", ")); again != nil {
			return nil, err
		}
	}
	items := slices.DeleteFunc(t.Conjuncts(), func(item engine.Term) bool { return terms.Is(item, "true", 0) })
	for _, item := range items {
		if terms.Is(item, "=", 2) && item.Args[1].Kind != engine.Variable && len(item.Args[0].Args) == 0 && item.Args[0].Kind == engine.Functor {
			return nil, cmp.Or(Miscapitalised(item.Args[0].Name, r.variables), r.notEquation(item))
		} else if !terms.Is(item, "=", 2) && !terms.Is(item, "dif", 2) && !terms.Is(item, "{}", 1) && !isDelayed(item) &&
			(!isFinite(item) || r.program.KindOf(item.Name, len(item.Args)) != engine.Provided) {
			return nil, r.notEquation(item)
		}
	}
	return items, nil
}

func (r *Reader) notEquation(item engine.Term) error {
	return words.Errorf("%s is not of the form %s = value", wording.Quote(r.program.Format(item)), words.Term(append(slices.Clip(r.variables), "X")[0]))
}

// Miscapitalised returns an error if a name is one of some variables, written with a small letter.
func Miscapitalised(name string, variables []string) error {
	for _, v := range variables {
		if strings.EqualFold(v, name) && v != name {
			return words.Errorf("%s begins with a small letter, so it is a constant; the variable is %s, with a capital", wording.Quote(name), wording.Quote(v))
		}
	}
	return nil
}

// parseMarseille is parse for Prolog II and III, where the braces are optional.
func (r *Reader) parseMarseille(text string) (items []engine.Term, err error) {
	if inner, ok := strings.CutPrefix(text, "{"); ok {
		text = strings.TrimSuffix(inner, "}")
	}
	t, err := r.parseMadeUp("{" + text + "}")
	if err != nil {
		return nil, err
	}
	for _, item := range t.Conjuncts() {
		switch {
		case terms.Is(item, "{}", 2): // the constraints as written, then as compiled
			for list := item.Args[0]; terms.Is(list, ".", 2); list = list.Args[1] {
				items = append(items, list.Args[0])
			}
		case terms.Is(item, "=", 2):
			items = append(items, item)
		case !terms.Is(item, "true", 0):
			return nil, words.Errorf("there is something other than equations and constraints")
		}
	}
	return items, nil
}

// madeUp finds a quotation, or a variable such as _A, which the dialects print but do not read.
var madeUp = regexp.MustCompile(`"[^"]*"|\b_[A-Z]\w*`)

// parseMadeUp parses a text of a dialect, with a stand-in for each such variable.
func (r *Reader) parseMadeUp(text string) (engine.Term, error) {
	names := terms.Subst{}
	t, err := typed.Parse(r.program, madeUp.ReplaceAllStringFunc(text, func(name string) string {
		if name[0] == '"' {
			return name
		}
		standIn := "v0"
		for _, c := range name {
			standIn += strconv.Itoa(int(c))
		}
		names[standIn] = terms.Var(name)
		return standIn
	}))
	return names.Apply(t), err
}

func isDelayed(item engine.Term) bool {
	return terms.Is(item, "freeze", 2) || terms.Is(item, "when", 2)
}

// isFinite reports whether an item is a constraint of library(clpfd).
func isFinite(item engine.Term) bool {
	return isReifiable(item) || len(item.Args) > 0 && slices.Contains([]string{"ins", "all_different", "all_distinct", "sum", "scalar_product", "element", "tuples_in"}, item.Name)
}

func isReifiable(item engine.Term) bool {
	return terms.Is(item, "in", 2) || len(item.Args) > 0 && len(item.Name) > 1 && item.Name[0] == '#'
}
