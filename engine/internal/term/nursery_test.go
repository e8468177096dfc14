package term

import (
	"math/rand/v2"
	"testing"
)

func TestNurseryNeverGivesTheSameTermTwice(t *testing.T) {
	var n Nursery
	n.Open()
	name := Intern("f")
	made := make([]*Compound, 3*periodLength*blockLength)
	for i := range made {
		if arity := i % 7; arity == 0 {
			made[i], _ = n.Cell(name, int64(i))
		} else {
			made[i] = n.Alloc(name, arity)
			made[i].Args[arity-1] = n.Var(int64(i))
		}
	}
	for i, c := range made {
		if v := c.Args[len(c.Args)-1].(*Var); v.ID != int64(i) || v.Ref != nil {
			t.Fatalf("term %d holds the variable of term %d", i, v.ID)
		}
	}
}

// The model is a stack of terms, which a rewind cuts back unless they are pinned.
func TestNurseryReusesOnlyWhatWasRewound(t *testing.T) {
	type choice struct {
		mark NurseryMark
		kept int
	}
	var n Nursery
	var kept []*Compound
	var choices []choice
	n.Open()
	random, name, pinned, reused := rand.New(rand.NewPCG(1, 2)), Intern("f"), 0, 0
	alive := map[*Compound]bool{}
	for range 2000 {
		switch action := random.IntN(20); {
		case action == 0:
			n.Pin()
			pinned = len(kept)
		case action < 6:
			choices = append(choices, choice{n.Mark(), len(kept)})
		case action < 11 && len(choices) > 0:
			c := choices[len(choices)-1]
			n.Rewind(c.mark)
			for _, dead := range kept[max(c.kept, pinned):] {
				alive[dead] = false
			}
			kept, choices = kept[:max(c.kept, pinned)], choices[:len(choices)-1]
		default:
			for range random.IntN(500) {
				c := n.Alloc(name, 1+random.IntN(9))
				if is, was := alive[c]; is {
					t.Fatal("a term in use was given again")
				} else if was {
					reused++
				}
				alive[c], kept = true, append(kept, c)
			}
		}
	}
	if reused == 0 {
		t.Error("no term was used again")
	}
}
