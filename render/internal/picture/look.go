package picture

// A Stroke is the pattern of a line, by its name in DOT and TikZ.
type Stroke string

// The patterns of a line.
const (
	Solid  Stroke = "solid"
	Dashed Stroke = "dashed"
	Dotted Stroke = "dotted"
)

// Colours shared by the writers. All have a contrast of at least 4.5 on white.
const (
	Black = "#1a1a1a"
	Grey  = "#707070"
	Slate = "#34506e" // edge labels
)

// Shade fills the nodes of a subsidiary tree, where it cannot be framed.
const Shade = "#eef1f5"

// LostShade lies behind a subtree that was pruned. It is grey, and so it stays in print.
const LostShade = "#f0f0f0"

const highlight = "#fff6d5"

// Plain is the look of a region that only groups what it holds.
var Plain = Look{Ink: Grey, Borders: 1, Border: Solid, Pen: 0.7, Rounded: true}

// Widths, in columns, at which the graphical writers wrap text.
const (
	NodeColumns    = 40
	EdgeColumns    = 28
	CaptionColumns = 72
)

// A Look is how a node is painted. Colour only repeats what the border says, so
// that the kinds can be told apart in grey.
type Look struct {
	Ink, Fill string // Fill is empty for none
	Borders   int    // 0, 1 or 2
	Border    Stroke
	Pen       float64 // width of the border, in points
	Rounded   bool
	Edge      Stroke // the line from the parent
}

var looks = [...]Look{
	Inner:    {Ink: Black, Border: Solid, Edge: Solid},
	Success:  {Ink: "#00573f", Fill: "#e6f5ef", Borders: 2, Border: Solid, Pen: 0.9, Rounded: true, Edge: Solid},
	Failure:  {Ink: "#9c3300", Fill: "#fdf1e9", Borders: 1, Border: Solid, Pen: 0.9, Edge: Solid},
	Pruned:   {Ink: Grey, Borders: 1, Border: Dashed, Pen: 0.9, Edge: Dashed},
	Open:     {Ink: "#004f80", Borders: 1, Border: Dotted, Pen: 1.3, Rounded: true, Edge: Solid},
	Error:    {Ink: "#8a1550", Fill: "#fbebf3", Borders: 1, Border: Solid, Pen: 2.6, Edge: Solid},
	Flounder: {Ink: "#6b5200", Fill: "#fdf7dc", Borders: 2, Border: Dashed, Pen: 0.9, Edge: Solid},
	Infinite: {Ink: "#4b2a8a", Fill: "#f1edfa", Borders: 2, Border: Dotted, Pen: 1.3, Rounded: true, Edge: Solid},
	Omitted:  {Ink: Grey, Border: Solid, Edge: Dotted},
	Mismatch: {Ink: "#9c3300", Border: Solid, Edge: Dashed},
	Vertex:   {Ink: Black, Borders: 1, Border: Solid, Pen: 0.9, Rounded: true, Edge: Solid},
	Onward:   {Ink: "#4b2a8a", Border: Solid, Edge: Solid},
	Junction: {Ink: Black, Fill: Black, Borders: 1, Border: Solid, Pen: 0.5, Rounded: true, Edge: Solid},
}

// Look gives the node's paint.
func (n *Node) Look() Look {
	look := looks[n.Kind]
	if n.Lost && n.Kind == Success {
		look.Borders, look.Border = 1, Dashed
	} else if n.Lost {
		look.Borders = 0
	}
	if n.Barred {
		look.Edge = Dashed
	}
	if n.Bare && n.Kind != Junction {
		look.Borders, look.Fill = 0, ""
	}
	if n.Marked {
		look.Borders, look.Pen, look.Rounded, look.Fill = max(look.Borders, 1), 1.8, true, highlight
	}
	if n.Grey {
		look.Ink, look.Fill = Grey, ""
	}
	if n.Print {
		return look.InPrint()
	}
	return look
}

// FrameLook gives the paint of the frame around a subsidiary tree, or of the shade behind a lost one.
func (v Visit) FrameLook() Look {
	if v.Shaded {
		return Look{Ink: Grey, Fill: LostShade, Border: Solid, Rounded: true}
	}
	look := Look{Ink: Grey, Fill: "#f7f8fa", Borders: 1, Border: Solid, Pen: 0.7}
	if v.Node.Print {
		return look.InPrint()
	}
	return look
}

// Stroke gives the pattern of the line from the parent.
func (v Visit) Stroke() Stroke {
	if v.Boxed {
		return Dashed
	}
	return v.Node.Look().Edge
}

// InPrint gives the look without its colours.
func (l Look) InPrint() Look {
	if l.Ink != Grey {
		l.Ink = Black
	}
	if l.Fill != Black {
		l.Fill = ""
	}
	return l
}

// EdgeInk gives the colours of the line from the node's parent and of its label.
func (n *Node) EdgeInk() (line, label string) {
	if n.Look().Ink == Grey || n.Lost {
		return Grey, Grey
	}
	if n.Print {
		return Black, Black
	}
	return Black, Slate
}
