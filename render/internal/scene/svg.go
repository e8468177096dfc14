package scene

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Length prints with the precision that a screen can show.
type Length float64

func (l Length) String() string {
	return strconv.FormatFloat(math.Round(float64(l)*10)/10, 'f', -1, 64)
}

// Data gives the path in the notation of SVG.
func (p Path) Data() string {
	var b strings.Builder
	for i, at := range p.Points {
		command := " "
		if i == 0 {
			command = "M"
		} else if i == 1 && p.Curved {
			command = "C"
		}
		fmt.Fprintf(&b, "%s%v,%v", command, Length(at.X), Length(at.Y))
	}
	return b.String()
}

// DashArray gives [Pen.Dashes] in the notation of SVG.
func (p Pen) DashArray() string {
	if dashes := p.Dashes(); dashes != nil {
		return fmt.Sprint(Length(dashes[0]), Length(dashes[1]))
	}
	return ""
}
