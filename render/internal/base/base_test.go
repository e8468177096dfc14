package base

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/semantics"
)

// where gives the path to the first atom in some regions, and its note.
func where(regions []*picture.Region) string {
	for _, r := range regions {
		if len(r.Trees) > 0 {
			return "/" + r.Title.String() + r.Trees[0].Note.String()
		}
		if path := where(r.Regions); path != "" {
			return "/" + r.Title.String() + path
		}
	}
	return ""
}

func TestNoRegionClaimsMoreThanIsProved(t *testing.T) {
	const yes, no, maybe = semantics.Member, semantics.NonMember, semantics.Undecided
	for want, place := range map[string]*semantics.Place{
		"/SS/SSP":                     {SSP: yes, SS: yes, FF: no, FFP: no},
		"/SS":                         {SSP: no, SS: yes, FF: no, FFP: no},
		"/SS/SSP or not?":             {SSP: maybe, SS: yes, FF: no, FFP: no},
		"/FF/FFP":                     {SSP: no, SS: no, FF: yes, FFP: yes},
		"/FF":                         {SSP: no, SS: no, FF: yes, FFP: no},
		"/FF/FFP or not?":             {SSP: no, SS: no, FF: yes, FFP: maybe},
		"/Neither":                    {SSP: no, SS: no, FF: no, FFP: no},
		"/Not placed":                 {SSP: maybe, SS: maybe, FF: maybe, FFP: maybe},
		"/Not placed(not in SSP, FF)": {SSP: no, SS: maybe, FF: no, FFP: no},
		"/Not placed(not in SS, FFP)": {SSP: no, SS: no, FF: maybe, FFP: no},
		"/Not pure(standard: error)":  nil,
	} {
		c := semantics.Classification{Atoms: []semantics.ClassifiedAtom{{Atom: "p", Standard: semantics.Error, Place: place}}}
		if got := where(Picture(c, 0, words.Printer{}, false).Regions[0].Regions); got != want {
			t.Errorf("%+v is in %s, want %s", place, got, want)
		}
	}
}
