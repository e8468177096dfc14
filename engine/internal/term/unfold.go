package term

// unfoldStride is how much text [Unfold] counts between two reports.
const unfoldStride = 1 << 20

// Unfold walks t as a writer would, to learn about how many bytes its text has:
// shared subterms can make that exponentially more than t occupies. After each
// further MiB it tells more the size so far, and it returns false as soon as
// more does. Below the root, it does not enter the compounds that have a name.
func Unfold(t Term, named map[*Compound]string, more func(size int) bool) bool {
	root, ok := Deref(t).(*Compound)
	if !ok {
		return true
	}
	var inside map[*Compound]bool // for each compound that closes a cycle
	if cycles := Cycles(root); cycles != nil {
		inside = make(map[*Compound]bool, len(cycles))
		for _, c := range cycles {
			inside[c] = false
		}
	}
	type job struct {
		args  []Term
		leave *Compound
	}
	var buf [16]job
	todo, args := buf[:0], []Term{root}
	for size, reported := 0, 0; ; {
		for len(args) == 0 {
			if len(todo) == 0 {
				return true
			}
			j := todo[len(todo)-1]
			if todo, args = todo[:len(todo)-1], j.args; j.leave != nil {
				inside[j.leave] = false
			}
		}
		next := Deref(args[0])
		args = args[1:]
		if c, ok := next.(*Compound); ok && (size == 0 || named[c] == "" && !inside[c]) {
			if len(args) > 0 {
				todo = append(todo, job{args: args})
			}
			if _, closesCycle := inside[c]; closesCycle {
				inside[c], todo = true, append(todo, job{leave: c})
			}
			args = c.Args
		}
		if size += symbolBytes(next); size-reported > unfoldStride {
			if reported = size; !more(size) {
				return false
			}
		}
	}
}

// symbolBytes estimates the text of a term's principal symbol, with its punctuation.
func symbolBytes(t Term) int {
	const least = 2
	switch t := t.(type) {
	case *Atom:
		return least + len(t.Name)
	case String:
		return least + len(t)
	case *Compound:
		return least + len(t.Name.Name)
	case *Big:
		return least + t.Value().BitLen()/3
	case *Rat:
		return least + (t.Value().Num().BitLen()+t.Value().Denom().BitLen())/3
	case Int:
		size := least
		for ; t != 0; t /= 10 {
			size++
		}
		return size
	}
	return 4 * least
}
