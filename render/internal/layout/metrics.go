package layout

// Advance gives the width of a column.
func (f Font) Advance() float64 { return advance * float64(f) }

// Leading gives the height of a line.
func (f Font) Leading() float64 { return leading * float64(f) }
