// Package base draws the Herbrand base divided into Delahaye's four sets (1988,
// §8): SSP within SS, FFP within FF, and between them the atoms in neither.
// An atom is put only where its memberships are proved; a dashed region holds
// those of which less is known.
package base

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/semantics"
)

// mostAtoms is how many atoms a region shows when the caller sets no bound.
const mostAtoms = 60

// A half is a set of the fair interpreter, with the part that the standard one reaches.
type half struct{ fair, standard, unsure *picture.Region }

func newHalf(like *picture.Node, name, meaning, standardName, standardMeaning string, p words.Printer) half {
	look := picture.Plain
	paint := like.Look()
	look.Ink, look.Pen = paint.Ink, 1.1
	h := half{fair: region(name, meaning, look), unsure: doubtful(p.Text(words.New("%s or not?", standardName)), p.Text(words.New("not decided")))}
	look.Fill = paint.Fill
	h.standard = region(standardName, standardMeaning, look)
	return h
}

func (h half) choose(standard semantics.Membership) *picture.Region {
	switch standard {
	case semantics.Member:
		return h.standard
	case semantics.NonMember:
		return h.fair
	}
	return h.unsure
}

func (h half) assemble() *picture.Region {
	h.fair.Regions = append([]*picture.Region{h.standard}, occupied(h.unsure)...)
	return h.fair
}

func region(title, note string, look picture.Look) *picture.Region {
	return &picture.Region{Title: picture.Text{{Text: title, Bold: true}}, Note: picture.Words(note), Look: look}
}

func doubtful(title, note string) *picture.Region {
	r := region(title, note, picture.Plain)
	r.Look.Border, r.NewRow = picture.Dashed, true
	return r
}

func occupied(regions ...*picture.Region) []*picture.Region {
	return slices.DeleteFunc(regions, func(r *picture.Region) bool { return len(r.Trees) == 0 })
}

// Picture places the atoms of c, at most limit in each region.
func Picture(c semantics.Classification, limit int, printer words.Printer, inPrint bool) *picture.Picture {
	if limit <= 0 {
		limit = mostAtoms
	}
	say := printer.Text
	var (
		success = newHalf(&picture.Node{Kind: picture.Success, Print: inPrint}, "SS", say(words.New("there is a refutation")), "SSP", say(words.New("the standard interpreter succeeds")), printer)
		failure = newHalf(&picture.Node{Kind: picture.Failure, Print: inPrint}, "FF", say(words.New("there is a finitely failed tree")), "FFP", say(words.New("the standard interpreter fails")), printer)
		neither = region(say(words.New("Neither")), say(words.New("every interpreter loops")), picture.Plain)
		unknown = doubtful(say(words.New("Not placed")), say(words.New("not proved to be in SS, in FF or in neither")))
		impure  = doubtful(say(words.New("Not pure")), say(words.New("the four sets are defined only for pure clauses")))
		hidden  = map[*picture.Region]int{}
		starred = false
	)
	for _, a := range c.Atoms {
		r, n := unknown, &picture.Node{Label: picture.Text{{Text: a.Atom}}}
		switch p := a.Place; {
		case p == nil:
			r, n.Note = impure, picture.Words(say(words.New("(standard: %s)", a.Standard)))
		case p.SS == semantics.Member:
			r = success.choose(p.SSP)
		case p.FF == semantics.Member:
			r = failure.choose(p.FFP)
		case p.SS == semantics.NonMember && p.FF == semantics.NonMember:
			r = neither
		default:
			n.Note = picture.Words(say(exclusions(*p)))
		}
		if len(r.Trees) == limit {
			hidden[r]++
			continue
		}
		if marks := Marks(a); marks != "" {
			n.Label, starred = append(n.Label, picture.Span{Text: marks, Bold: true}), starred || a.Overestimated()
		}
		r.Trees = append(r.Trees, n)
	}
	for r, count := range hidden {
		r.Trees = append(r.Trees, &picture.Node{Kind: picture.Omitted, Label: picture.Words(say(words.New("and %d more", count)))})
	}
	extent := words.Count(len(c.Atoms), "%d ground atom whose arguments have depth at most %d", "%d ground atoms whose arguments have depth at most %d", c.Depth)
	whole := region(say(words.New("Herbrand base")), say(extent), picture.Plain)
	whole.Regions = append([]*picture.Region{success.assemble(), neither, failure.assemble()}, occupied(unknown, impure)...)
	var star words.Message
	if starred {
		star = words.New("*: in stage ω of T_θ, although the standard interpreter loops.")
	}
	caption := say(words.Sentences(star, OccursNote(c), cmp.Or(c.NoteWords, words.Verbatim(c.Note))))
	return &picture.Picture{
		Title: say(words.New("The Herbrand base divided into SSP, SS, FF and FFP")), Regions: []*picture.Region{whole},
		Caption: caption, Partial: caption != "", Words: printer,
	}
}

// exclusions names the sets that an atom is proved to be outside.
func exclusions(p semantics.Place) words.Message {
	var sets []string
	for _, h := range []struct {
		name           string
		fair, standard semantics.Membership
	}{{"SS", p.SS, p.SSP}, {"FF", p.FF, p.FFP}} {
		if h.fair == semantics.NonMember {
			sets = append(sets, h.name)
		} else if h.standard == semantics.NonMember {
			sets = append(sets, h.name+"P")
		}
	}
	if len(sets) == 0 {
		return words.Message{}
	}
	return words.New("(not in %s)", words.List(sets...))
}

// Marks returns the signs after an atom that send a reader to the legend.
func Marks(a semantics.ClassifiedAtom) (marks string) {
	if a.Overestimated() {
		marks += " *"
	}
	if a.Occurs != (semantics.OccursCaveat{}) {
		marks += " !"
	}
	return marks
}

// OccursNote explains the mark of the atoms whose verdict the occurs check changes, by the first of them.
func OccursNote(c semantics.Classification) words.Message {
	for _, a := range c.Atoms {
		if a.Occurs != (semantics.OccursCaveat{}) {
			return words.New("!: %s", a.Occurs)
		}
	}
	return words.Message{}
}
