package syntax

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// leastName is the length up to which a name or a number is never cut.
const leastName = 20

// atomic writes a term that has no arguments.
func (w *writer) atomic(t term.Term, operand bool) {
	var text string
	switch t := t.(type) {
	case *term.Atom:
		if text = w.atomText(t); operand && w.Ops.lookup(t) != &noRoles {
			text = "(" + text + ")"
		}
	case *term.Var:
		if w.VarName != nil {
			text = w.VarName(t)
		}
		if text == "" {
			text = "_G" + strconv.FormatInt(t.ID, 10)
		}
	case term.Int:
		text = strconv.FormatInt(int64(t), 10)
	case *term.Big:
		text = w.integerText(t.Value())
	case *term.Rat:
		text = w.integerText(t.Value().Num()) + "r" + w.integerText(t.Value().Denom())
	case term.Float:
		text = FormatFloat(float64(t))
	case term.String:
		if text = w.shorten(string(t)); w.Quoted {
			text = enquote(text, '"')
		}
	}
	if w.full() {
		text, w.shortened = ellipsis, true
	}
	w.token(text)
	if w.last == '\'' && term.IsVar(t) { // X' is a word, and must not run into the next
		w.last = '_'
	}
}

func (w *writer) atomText(a *term.Atom) string {
	if w.Quoted {
		return QuoteAtom(w.shorten(a.Name))
	}
	return w.shorten(a.Name)
}

// integerText shortens a huge integer to its last digits, since the first
// ones would cost a whole conversion.
func (w *writer) integerText(n *big.Int) string {
	if w.Width <= 0 || n.BitLen() < 1<<15+4*w.Width {
		return w.shorten(n.String())
	}
	const lastDigits = 1e18
	rest, sign := new(big.Int).Rem(n, big.NewInt(lastDigits)), ""
	if n.Sign() < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%s%018d", sign, ellipsis, rest.Abs(rest))
}

// shorten cuts a name or a number to the room that is left.
func (w *writer) shorten(text string) string {
	if w.Width <= 0 {
		return text
	}
	return clip(text, max(w.Width-w.length, leastName))
}

// clip cuts text to at most n runes, of which the last is then an ellipsis.
func clip(text string, n int) string {
	if len(text) <= n {
		return text
	}
	count, previous := 0, 0
	for i := range text {
		if count == n {
			return text[:previous] + ellipsis
		}
		count, previous = count+1, i
	}
	return text
}

// numberedVariable returns the name that '$VAR'(N) stands for, or "".
func numberedVariable(c *term.Compound) string {
	if c.Name != term.NumberVar || len(c.Args) != 1 {
		return ""
	}
	switch n := term.Deref(c.Args[0]).(type) {
	case term.Int:
		if n >= 0 {
			return letterName(int64(n))
		}
	case *term.Atom:
		if t := scan(n.Name, 0); t.kind == variable && t.text == n.Name {
			return n.Name
		}
	}
	return ""
}

// letterName returns the nth of A, B, ... Z, A1, B1, ...
func letterName(n int64) string {
	letter := string(rune('A' + n%26))
	if n < 26 {
		return letter
	}
	return letter + strconv.FormatInt(n/26, 10)
}
