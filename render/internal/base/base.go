// Package base draws the Herbrand base divided into Delahaye's four sets (1988,
// §8): SSP within SS, FFP within FF, and between them the atoms in neither.
// An atom is put only where its memberships are proved; a dashed region holds
// those of which less is known.
package base

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// mostAtoms is how many atoms a region shows when the caller sets no bound.
const mostAtoms = 60

// A half is a set of the fair interpreter, with the part that the standard one reaches.
type half struct{ fair, standard, unsure *picture.Region }

func newHalf(like *picture.Node, name, meaning, standardName, standardMeaning string) half {
	look := picture.Plain
	paint := like.Look()
	look.Ink, look.Pen = paint.Ink, 1.1
	h := half{fair: region(name, meaning, look), unsure: doubtful(standardName+" or not?", "not decided")}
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
func Picture(c semantics.Classification, limit int, ascii, inPrint bool) *picture.Picture {
	if limit <= 0 {
		limit = mostAtoms
	}
	var (
		success = newHalf(&picture.Node{Kind: picture.Success, Print: inPrint}, "SS", "there is a refutation", "SSP", "the standard interpreter succeeds")
		failure = newHalf(&picture.Node{Kind: picture.Failure, Print: inPrint}, "FF", "there is a finitely failed tree", "FFP", "the standard interpreter fails")
		neither = region("Neither", "every interpreter loops", picture.Plain)
		unknown = doubtful("Not placed", "not proved to be in SS, in FF or in neither")
		impure  = doubtful("Not pure", "the four sets are defined only for pure clauses")
		hidden  = map[*picture.Region]int{}
		starred = false
	)
	for _, a := range c.Atoms {
		r, n := unknown, &picture.Node{Label: picture.Text{{Text: a.Atom}}}
		switch p := a.Place; {
		case p == nil:
			r, n.Note = impure, picture.Words("(standard: "+string(a.Standard)+")")
		case p.SS == semantics.Member:
			r = success.choose(p.SSP)
		case p.FF == semantics.Member:
			r = failure.choose(p.FFP)
		case p.SS == semantics.NonMember && p.FF == semantics.NonMember:
			r = neither
		default:
			n.Note = exclusions(*p)
		}
		if len(r.Trees) == limit {
			hidden[r]++
			continue
		}
		if a.Overestimated() {
			n.Label, starred = append(n.Label, picture.Span{Text: " *", Bold: true}), true
		}
		r.Trees = append(r.Trees, n)
	}
	for r, count := range hidden {
		r.Trees = append(r.Trees, &picture.Node{Kind: picture.Omitted, Label: picture.Words(fmt.Sprintf("and %d more", count))})
	}
	whole := region("Herbrand base", fmt.Sprintf("%s whose arguments have depth at most %d", text.Count(len(c.Atoms), "ground atom"), c.Depth), picture.Plain)
	whole.Regions = append([]*picture.Region{success.assemble(), neither, failure.assemble()}, occupied(unknown, impure)...)
	caption := c.Note
	if starred {
		caption = strings.TrimSpace("*: in stage omega of T_theta, although the standard interpreter loops. " + caption)
	}
	return &picture.Picture{
		Title: "The Herbrand base divided into SSP, SS, FF and FFP", Regions: []*picture.Region{whole},
		Caption: caption, Partial: caption != "", ASCII: ascii,
	}
}

// exclusions names the sets that an atom is proved to be outside.
func exclusions(p semantics.Place) picture.Text {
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
	return picture.List("(not in ", sets, ")")
}
