package semantics

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
)

// An Ordinal is ω·Omegas + Finite, the number of a stage. Neither part is negative.
type Ordinal struct{ Omegas, Finite int }

var ordinalSyntax = regexp.MustCompile(`^(?:(\d+)|(?:omega|ω)(?: *[*·] *(\d+))?(?: *\+ *(\d+))?)$`)

// ParseOrdinal reads 3, omega, omega+1, omega*2 or omega*2+1. It takes ω and · too.
func ParseOrdinal(text string) (Ordinal, error) {
	m := ordinalSyntax.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return Ordinal{}, words.Errorf("\"%s\" is not a stage: write one such as `3`, `omega`, `omega+1` or `omega*2`", text)
	}
	parts := [2]string{cmp.Or(m[2], "1"), cmp.Or(m[3], "0")}
	if m[1] != "" {
		parts = [2]string{"0", m[1]}
	}
	var numbers [2]int
	for i, part := range parts {
		n, err := strconv.Atoi(part)
		if err != nil || n > 1e9 {
			return Ordinal{}, words.Errorf("the stage \"%s\" is too large", text)
		}
		numbers[i] = n
	}
	return Ordinal{numbers[0], numbers[1]}, nil
}

// String writes the ordinal in ASCII: omega*2+1.
func (o Ordinal) String() string { return words.Printer{ASCII: true}.Sign(o.Sign()) }

// Unicode writes the ordinal as the textbooks do: ω·2+1.
func (o Ordinal) Unicode() string { return string(o.Sign()) }

// Sign is [Ordinal.Unicode] for a message.
func (o Ordinal) Sign() words.Sign { return iterate.Ordinal(o).Sign() }

// Next returns the successor.
func (o Ordinal) Next() Ordinal { return Ordinal(iterate.Ordinal(o).Next()) }

// Compare returns a negative number, zero or a positive number as o is before, at or after p.
func (o Ordinal) Compare(p Ordinal) int { return iterate.Ordinal(o).Compare(iterate.Ordinal(p)) }
