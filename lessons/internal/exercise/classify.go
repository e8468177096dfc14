package exercise

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/atoms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { register("classify", Kind{Required: []string{"atoms"}, New: newClassifyTask}) }

// placeVerdicts gives the verdicts on the atoms for which a set is the smallest that holds them.
var placeVerdicts = map[string]verdictPair{
	"SSP":  {semantics.Success, semantics.Success},
	"SS":   {semantics.Loop, semantics.Success},
	"FFP":  {semantics.Failure, semantics.Failure},
	"FF":   {semantics.Loop, semantics.Failure},
	"none": {semantics.Loop, semantics.Loop},
}

type placedAtom struct {
	ruling
	atom, place string
}

type classifyTask struct {
	source  engine.Source
	program *engine.Program
	atoms   []placedAtom
}

func newClassifyTask(ctx context.Context, s Spec) (Task, error) {
	p, err := load(ctx, s.Program, finiteTrees)
	if err != nil {
		return nil, err
	}
	t := classifyTask{source: s.Program, program: p}
	for _, item := range atoms.Split(s.Field("atoms")) {
		a, err := placeAtom(ctx, p, item)
		if err != nil {
			return nil, err
		} else if t.index(a.atom) >= 0 {
			return nil, fmt.Errorf("the atom %s is listed twice", a.atom)
		}
		t.atoms = append(t.atoms, a)
	}
	if len(t.atoms) == 0 {
		return nil, errors.New("the field \"atoms\" lists no atom")
	}
	return markedTask{t.question(), t.solution(), t.mark}, nil
}

func placeAtom(ctx context.Context, p *engine.Program, text string) (a placedAtom, err error) {
	term, err := atoms.Read(p, text)
	if err != nil {
		return a, err
	} else if !terms.IsGround(term) {
		return a, fmt.Errorf("%s has a variable, and the sets hold ground atoms only", text)
	}
	if _, err := semantics.NewTheory(p, terms.Indicator(term)); err != nil {
		return a, fmt.Errorf("%s has no place among the sets: %w", text, err)
	}
	a.atom = p.Format(term)
	if a.ruling, err = judgeBoth(ctx, p, a.atom, verdictSteps); err != nil {
		return a, err
	}
	if err := a.unproved(); err != nil {
		return a, fmt.Errorf("%w; choose an atom that has no ? in lucarne classify", err)
	}
	for place, verdicts := range placeVerdicts {
		if verdicts == a.verdicts {
			a.place = place
			return a, nil
		}
	}
	return a, fmt.Errorf("%s has no place among the sets, as its verdicts are %s", text, a.verdicts)
}

func (t classifyTask) index(atom string) int {
	return slices.IndexFunc(t.atoms, func(a placedAtom) bool { return a.atom == atom })
}

func (t classifyTask) question() Question {
	var names []string
	for _, a := range t.atoms {
		names = append(names, wording.Code(a.atom))
	}
	return Question{
		Text:    "Place each of these atoms: " + strings.Join(names, ", ") + ". Give the smallest of the sets SSP ⊂ SS and FFP ⊂ FF that holds it, or none.",
		Program: t.source.Text,
		Advice:  "Write one of `SSP`, `SS`, `FFP`, `FF` and `none` for each atom, in order, or write `ATOM: SET` between commas.",
	}
}

func (t classifyTask) solution() Solution {
	var places, sentences []string
	for _, a := range t.atoms {
		places = append(places, a.atom+": "+a.place)
		standard, fair := a.verdicts[standardSide], a.verdicts[fairSide]
		verdicts := "each interpreter " + verdictVerbs[fair]
		if standard != fair {
			verdicts = fmt.Sprintf("the standard interpreter %s, but the fair one %s", verdictVerbs[standard], verdictVerbs[fair])
		}
		sentences = append(sentences, fmt.Sprintf("On %s %s.", wording.Code(a.atom), verdicts))
	}
	shown := t.atoms[max(0, slices.IndexFunc(t.atoms, func(a placedAtom) bool { return a.place == "SS" || a.place == "FF" }))]
	return Solution{strings.Join(places, ", "), strings.Join(sentences, " "), shown.demo(onFiniteTrees(t.source, t.program), shown.atom)}
}

func (t classifyTask) mark(_ context.Context, answer string) (Feedback, error) {
	places, err := t.readPlaces(answer)
	if err != nil {
		return Feedback{}, err
	}
	var objections []string
	for i, a := range t.atoms {
		if places[i] != a.place {
			objections = append(objections, a.objection(places[i]))
		}
	}
	if len(objections) == 0 {
		return rightBecause("%s", t.solution().Explanation), nil
	}
	return wrongBecause("%s You have placed %d of %d rightly.", objections[0], len(t.atoms)-len(objections), len(t.atoms)), nil
}

// objection says why a place is wrong.
func (a placedAtom) objection(place string) string {
	switch {
	case place == "none":
		return a.atom + " is in one of the sets: the fair interpreter does not loop on it."
	case place+"P" == a.place:
		return fmt.Sprintf("%s is in %s, but that is not the smallest set: follow the standard interpreter on it.", a.atom, place)
	case place == "SS":
		return a.atom + " is not in SS: it has no refutation, whatever the interpreter."
	case place == "FF":
		return a.atom + " is not in FF: no selection rule gives it a finitely failed tree."
	case place == "SSP":
		return a.atom + " is not in SSP: the standard interpreter reaches no answer."
	}
	return a.atom + " is not in FFP: the standard interpreter does not fail finitely on it."
}

// lastPlace finds the name of a set at the end of an item, with what links it to the rest.
var lastPlace = regexp.MustCompile(`(?i)\s*(?:[:=∈+&]|\band\b|\b(?:is )?in\b)?\s*\b(SSP|SS|FFP|FF|none|neither)$`)

// cutPlaces takes the names of sets off the end of an item.
func cutPlaces(item string) (atom string, places []string) {
	for m := lastPlace.FindStringSubmatch(item); m != nil && len(places) < 100; m = lastPlace.FindStringSubmatch(item) {
		place := strings.ToUpper(m[1])
		if place[0] == 'N' {
			place = "none"
		}
		item, places = strings.TrimSuffix(item, m[0]), slices.Insert(places, 0, place)
	}
	return item, places
}

// readPlaces returns a place for each atom. An atom may be given both a set and its subset.
func (t classifyTask) readPlaces(answer string) ([]string, error) {
	places := make([]string, len(t.atoms))
	current, named := -1, false
	for _, item := range atoms.Split(answer) {
		text, sets := cutPlaces(item)
		if len(sets) == 0 {
			return nil, fmt.Errorf("%s does not end with one of SSP, SS, FFP, FF and none", wording.Quote(item))
		}
		if text != "" {
			term, err := atoms.Read(t.program, text)
			if err != nil {
				return nil, err
			}
			if current, named = t.index(t.program.Format(term)), true; current < 0 {
				return nil, fmt.Errorf("%s is not one of the atoms to place", wording.Quote(text))
			}
		}
		for _, set := range sets {
			if !named {
				current++
			}
			switch {
			case current == len(places):
				return nil, errors.New("there are more sets than atoms")
			case places[current] == "" || places[current]+"P" == set:
				places[current] = set
			case places[current] != set && places[current] != set+"P":
				return nil, fmt.Errorf("%s is given both %s and %s, which exclude each other", t.atoms[current].atom, places[current], set)
			}
		}
	}
	if i := slices.Index(places, ""); i >= 0 {
		return nil, fmt.Errorf("%s has no place yet", t.atoms[i].atom)
	}
	return places, nil
}
