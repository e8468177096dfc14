package picture

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Region is a titled part of a picture, such as one interpreter's side or a set of atoms.
type Region struct {
	Title, Note Text
	Early       Text // if any, it stands for Title and Note until the last step
	Look        Look
	NewRow      bool      // it goes below the regions before it, not beside them
	Regions     []*Region // nested only as deep as the builder's own code
	Trees       []*Node   // in none of its Regions
}

// Nested reports whether the picture is of sets within sets, whose members are lone nodes.
func (p *Picture) Nested() bool {
	return slices.ContainsFunc(p.Regions, func(r *Region) bool { return len(r.Regions) > 0 })
}

// Rows groups the regions that stand side by side.
func Rows(regions []*Region) (rows [][]*Region) {
	for i, r := range regions {
		if i == 0 || r.NewRow {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], r)
	}
	return rows
}

// Members lists lone nodes between commas, for a writer that cannot place them one by one.
func Members(nodes []*Node) Text {
	items := make([]string, len(nodes))
	for i, n := range nodes {
		items[i] = strings.TrimSuffix(n.Label.String()+" "+n.Note.String(), " ")
	}
	return List("", items, "")
}

// LegendRegion gives the legend as a region.
func (p *Picture) LegendRegion() *Region {
	return &Region{Title: Say(p.Words, words.New("Legend")), Look: Plain, Trees: p.Legend}
}

// Roots gives the root of each tree, in the order of drawing.
func (p *Picture) Roots() []*Node {
	if p.Root != nil {
		return []*Node{p.Root}
	}
	return slices.Concat(roots(p.Regions), slices.Concat(p.Table...), p.Graph)
}

func roots(regions []*Region) (all []*Node) {
	for _, r := range regions {
		all = append(append(all, roots(r.Regions)...), r.Trees...)
	}
	return all
}
