package marseille

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// FuzzTerms checks that a term that is read comes back from its written form.
func FuzzTerms(f *testing.F) {
	for _, seed := range []string{`ff(x.y', <1, +2.5e3>, "a""b").nil`, `<'c', 2x - (1/2)y, |u|>.e[v]`, `~a & 1' => b \/ c <=> 0'`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		text, err := source.Decode([]byte(data))
		if err != nil {
			return
		}
		for _, n := range []Notation{{PrologII, false}, {PrologIII, false}, {PrologIII, true}} {
			first, err := readerOf(n.Language, text).ReadTerm()
			if err != nil {
				continue
			}
			written := write(n, first.Term, first.Vars, 0)
			if second, err := readerOf(n.Language, written).ReadTerm(); err != nil || !term.Variant(first.Term, second.Term) {
				t.Errorf("%v: %s is written %s, which is another term (%v)", n, text, written, err)
			}
		}
	})
}
