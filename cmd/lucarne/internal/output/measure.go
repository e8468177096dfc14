package output

import (
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// positive reads a number that is above 0 and of a size that a figure could have.
func positive(s string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(s), 64)
	return x, err == nil && x >= 0.01 && x <= 1e5
}

// readLength reads a length on paper, in millimetres.
func readLength(s string) (float64, error) {
	for unit, millimetres := range map[string]float64{"mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72.27} {
		if number, ok := strings.CutSuffix(s, unit); ok {
			if x, ok := positive(number); ok {
				return x * millimetres, nil
			}
		}
	}
	return 0, words.Errorf("expected a length such as 12cm, 80mm, 4in or 300pt")
}

// readRatio reads 4:3, or its quotient.
func readRatio(s string) (float64, error) {
	above, below, two := strings.Cut(s, ":")
	if !two {
		below = "1"
	}
	width, wide := positive(above)
	height, high := positive(below)
	if !wide || !high {
		return 0, words.Errorf("expected a ratio such as 4:3 or 1.5")
	}
	return width / height, nil
}
