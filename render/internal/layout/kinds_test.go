package layout

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/base"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
	"github.com/lucarne-lp/lucarne/render/internal/terms"
	"github.com/lucarne-lp/lucarne/semantics"
)

func awkward(r *rand.Rand) string {
	return strings.Repeat(picturetest.Awkward[r.IntN(len(picturetest.Awkward))], 1+r.IntN(3)*r.IntN(4))
}

func TestNothingOverlapsSideBySide(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 1))
		words := func() picture.Text { return picture.Words(strings.Repeat(awkward(r)+" ", r.IntN(12))) }
		p := &picture.Picture{Caption: words().String(), Partial: true}
		for side := range uint64(2) {
			tree := picturetest.Random(2*seed+side, 1+r.IntN(20))
			p.Regions = append(p.Regions, &picture.Region{Title: words(), Note: words(), Trees: tree.Roots()})
			for v := range tree.Preorder() {
				if v.Index%5 == 4 {
					p.Links = append(p.Links, picture.Link{From: v.Node, To: tree.Root})
					p.Legend = append(p.Legend, &picture.Node{Kind: v.Node.Kind, Label: words()})
				}
			}
		}
		check(t, fmt.Sprint("seed ", seed), p)
	}
}

func TestNothingOverlapsInATerm(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := engine.Graph{Text: awkward(r), Vertices: make([]engine.Vertex, 1+r.IntN(12))}
		for i := range g.Vertices {
			v := engine.Vertex{Symbol: awkward(r), Infinite: seed%2 == 0}
			for range r.IntN(4) {
				v.Args = append(v.Args, r.IntN(len(g.Vertices)))
			}
			if g.Vertices[i] = v; i%2 == 0 {
				g.Roots = append(g.Roots, engine.Root{Variable: fmt.Sprint("X", i), Vertex: i})
			}
		}
		p, err := terms.View{Graph: g, MaxNodes: 15}.Picture(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		check(t, fmt.Sprint("seed ", seed), p)
	}
}

func TestNothingOverlapsInTheHerbrandBase(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 3))
		in := func() semantics.Membership {
			return []semantics.Membership{semantics.Member, semantics.NonMember, semantics.Undecided}[r.IntN(3)]
		}
		var c semantics.Classification
		for range r.IntN(80) {
			c.Atoms = append(c.Atoms, semantics.ClassifiedAtom{Atom: awkward(r), Place: &semantics.Place{SSP: in(), SS: in(), FF: in(), FFP: in()}})
		}
		check(t, fmt.Sprint("seed ", seed), base.Picture(c, 10, words.Printer{}, false))
	}
}
