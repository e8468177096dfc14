package exercise

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("classify", Kind{Title: words.New("Place the atoms"), Required: []string{"atoms"}, New: newClassifyTask})
}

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
	caveat      words.Message // that the occurs check changes a verdict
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
	for _, item := range semantics.SplitAtoms(s.Field("atoms")) {
		a, err := placeAtom(ctx, p, item)
		if err != nil {
			return nil, err
		} else if t.index(a.atom) >= 0 {
			return nil, words.Errorf("the atom %s is listed twice", a.atom)
		}
		t.atoms = append(t.atoms, a)
	}
	if len(t.atoms) == 0 {
		return nil, words.Errorf("the field \"atoms\" lists no atom")
	}
	return task{t.question(), t.solution(), markText(t.mark)}, nil
}

func readAtom(p *engine.Program, text string) (engine.Term, error) {
	a, err := semantics.ReadAtom(p, text)
	if err == nil && a.Primed {
		err = words.Errorf("%s is primed, and the sets hold no primed atom", wording.Quote(text))
	}
	return a.Atom, err
}

func placeAtom(ctx context.Context, p *engine.Program, text string) (a placedAtom, err error) {
	term, err := readAtom(p, text)
	if err != nil {
		return a, err
	} else if !terms.IsGround(term) {
		return a, words.Errorf("%s has a variable, and the sets hold ground atoms only", text)
	}
	if theory, err := semantics.NewTheory(p, terms.Indicator(term)); err != nil {
		return a, words.Errorf("%s has no place among the sets: %s", text, err)
	} else if theory.Negates() {
		return a, words.Errorf("%s depends on a negation, so its verdicts do not give its place among the sets", text)
	}
	a.atom = p.Format(term)
	if a.ruling, err = judgeBoth(ctx, p, a.atom, verdictSteps); err != nil {
		return a, err
	}
	if err := a.unproved(); err != nil {
		return a, words.Errorf("%s; choose an atom that has no ? in lucarne classify", err)
	}
	if caveat, err := semantics.FindOccursCaveat(budget.Share(ctx, 0.25), p, a.atom); err == nil && caveat != nil {
		a.caveat = caveat.Words()
	}
	for place, verdicts := range placeVerdicts {
		if verdicts == a.verdicts {
			a.place = place
			return a, nil
		}
	}
	return a, words.Errorf("%s has no place among the sets, as its verdicts are %s", text, words.Code(a.verdicts.String()))
}

func (t classifyTask) index(atom string) int {
	return slices.IndexFunc(t.atoms, func(a placedAtom) bool { return a.atom == atom })
}

func (t classifyTask) question() Question {
	var names []words.Code
	var finite words.Message
	for _, a := range t.atoms {
		if names = append(names, words.Code(a.atom)); !a.caveat.IsZero() {
			finite = words.New("Terms are finite, so the occurs check applies.")
		}
	}
	return Question{
		TextWords:   words.Sentences(words.New("Place each of these atoms: %s. Give the smallest of the sets SSP ⊂ SS and FFP ⊂ FF that holds it, or none.", words.List(names...)), finite),
		Program:     t.source.Text,
		AdviceWords: words.New("Write one of `SSP`, `SS`, `FFP`, `FF` and `none` for each atom, in order, or write `ATOM: SET` between commas."),
	}
}

func (t classifyTask) solution() Solution {
	var places, sentences []words.Message
	for _, a := range t.atoms {
		place := words.Verbatim(a.place)
		if a.place == "none" {
			place = none
		}
		places, sentences = append(places, words.New("%s: %s", a.atom, place)), append(sentences, a.reason(), a.caveat)
	}
	shown := t.atoms[max(0, slices.IndexFunc(t.atoms, func(a placedAtom) bool { return a.place == "SS" || a.place == "FF" }))]
	answer := words.List(places...)
	return Solution{Answer: answer.String(), AnswerWords: answer, ExplanationWords: words.Sentences(sentences...), Demo: shown.demo(onFiniteTrees(t.source, t.program), shown.atom)}
}

func (a placedAtom) reason() words.Message {
	switch atom := words.Code(a.atom); a.place {
	case "SSP":
		return words.New("On %s each interpreter succeeds.", atom)
	case "SS":
		return words.New("On %s the standard interpreter loops, but the fair one succeeds.", atom)
	case "FFP":
		return words.New("On %s each interpreter fails.", atom)
	case "FF":
		return words.New("On %s the standard interpreter loops, but the fair one fails.", atom)
	default:
		return words.New("On %s each interpreter loops.", atom)
	}
}

func (t classifyTask) mark(_ context.Context, answer string) (Feedback, error) {
	places, err := t.readPlaces(answer)
	if err != nil {
		return Feedback{}, err
	}
	var objections []words.Message
	for i, a := range t.atoms {
		if places[i] != a.place {
			objections = append(objections, a.objection(places[i]))
		}
	}
	if len(objections) == 0 {
		return right(t.solution().ExplanationWords), nil
	}
	return wrong(objections[0], words.New("You have placed %d of %d rightly.", len(t.atoms)-len(objections), len(t.atoms))), nil
}

// objection says why a place is wrong.
func (a placedAtom) objection(place string) words.Message {
	switch atom := words.Term(a.atom); {
	case place == "none":
		return words.New("%s is in one of the sets: the fair interpreter does not loop on it.", atom)
	case place+"P" == a.place:
		return words.New("%s is in %s, but that is not the smallest set: follow the standard interpreter on it.", atom, place)
	case place == "SS":
		return words.New("%s is not in SS: it has no refutation, whatever the interpreter.", atom)
	case place == "FF":
		return words.New("%s is not in FF: no selection rule gives it a finitely failed tree.", atom)
	case place == "SSP":
		return words.New("%s is not in SSP: the standard interpreter reaches no answer.", atom)
	default:
		return words.New("%s is not in FFP: the standard interpreter does not fail finitely on it.", atom)
	}
}

// lastPlace finds the name of a set at the end of an item, with what links it to the rest.
var lastPlace = regexp.MustCompile(`(?i)\s*(?:[:=∈+&]|\band\b|\b(?:is )?in\b)?\s*\b(SSP|SS|FFP|FF|none|neither)$`)

// cutPlaces takes the names of sets off the end of an item.
func cutPlaces(item string) (atom string, places []string) {
	if start := len(strings.TrimRightFunc(item, unicode.IsLetter)); typed.English(item[start:]) == "none" {
		item = item[:start] + "none"
	}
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
	for _, item := range semantics.SplitAtoms(answer) {
		text, sets := cutPlaces(item)
		if len(sets) == 0 {
			return nil, words.Errorf("%s does not end with one of SSP, SS, FFP, FF and none", wording.Quote(item))
		}
		if text != "" {
			term, err := readAtom(t.program, text)
			if err != nil {
				return nil, err
			}
			if current, named = t.index(t.program.Format(term)), true; current < 0 {
				return nil, words.Errorf("%s is not one of the atoms to place", wording.Quote(text))
			}
		}
		for _, set := range sets {
			if !named {
				current++
			}
			switch {
			case current == len(places):
				return nil, words.Errorf("there are more sets than atoms")
			case places[current] == "" || places[current]+"P" == set:
				places[current] = set
			case places[current] != set && places[current] != set+"P":
				return nil, words.Errorf("%s is given both %s and %s, which exclude each other", t.atoms[current].atom, places[current], set)
			}
		}
	}
	if i := slices.Index(places, ""); i >= 0 {
		return nil, words.Errorf("%s has no place yet", t.atoms[i].atom)
	}
	return places, nil
}
