package term

import "testing"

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
