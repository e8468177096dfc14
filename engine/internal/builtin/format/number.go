package format

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// integer obeys ~d, ~D, ~I, ~r and ~R.
func (e *expansion) integer(d directive, arg term.Term) (string, error) {
	if _, isAtom := arg.(*term.Atom); !isAtom {
		var err error
		if arg, err = arith.Eval(e.env, arg); err != nil {
			return "", err
		}
	}
	if !term.IsInteger(arg) {
		return "", term.TypeError("integer", arg).Advise(words.New("~w writes any term"))
	}
	exact, _ := term.ToRat(arg)
	n := exact.Num()
	if d.letter == 'r' || d.letter == 'R' {
		return inRadix(d, n)
	}
	digits, sign := new(big.Int).Abs(n).String(), ""
	if n.Sign() < 0 {
		sign = "-"
	}
	if d.letter == 'I' {
		return sign + grouped(digits, d.or(3), "_"), nil
	}
	fraction := ""
	if places := d.or(0); places > 0 {
		digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
		digits, fraction = digits[:len(digits)-places], "."+digits[len(digits)-places:]
	}
	if d.letter == 'D' {
		digits = grouped(digits, 3, ",")
	}
	return sign + digits + fraction, nil
}

func inRadix(d directive, n *big.Int) (string, error) {
	switch {
	case d.number < 0:
		return "", mistake("r,R requires radix specifier", words.New("write ~16r for base 16"))
	case d.number < 2 || d.number > 36:
		return "", term.DomainError("radix", term.Int(d.number))
	case d.letter == 'R':
		return strings.ToUpper(n.Text(d.number)), nil
	}
	return n.Text(d.number), nil
}

func grouped(digits string, size int, separator string) string {
	var text strings.Builder
	for i, digit := range digits {
		if i > 0 && size > 0 && (len(digits)-i)%size == 0 {
			text.WriteString(separator)
		}
		text.WriteRune(digit)
	}
	return text.String()
}

// real obeys ~e, ~f and ~g, whose argument may be an expression.
func (e *expansion) real(d directive, arg term.Term) (string, error) {
	places := d.or(6)
	if places > syntax.MaxDigits {
		return "", term.ResourceError("digits").Advise(words.New("a number is written with at most %d decimals", syntax.MaxDigits))
	}
	value, err := arith.Eval(e.env, arg)
	if err != nil {
		return "", err
	}
	float, _ := value.(term.Float)
	x := float64(float)
	if exact, ok := term.ToRat(value); ok {
		if d.letter == 'f' {
			return exact.FloatString(places), nil
		}
		x, _ = exact.Float64()
	}
	switch {
	case math.IsNaN(x):
		return "nan", nil
	case math.IsInf(x, 1):
		return "inf", nil
	case math.IsInf(x, -1):
		return "-inf", nil
	}
	return strconv.FormatFloat(x, byte(d.letter), places, 64), nil
}
