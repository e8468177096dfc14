package layout

import "math"

// A contour is one side of a subtree, as a staircase. Its steps are stored from
// the bottom up, so that a parent adds its own at the end, and relative to an
// origin, so that moving a subtree takes constant time.
type contour struct {
	steps  []Point // the side is at X from the step above down to Y
	origin Point
}

func (c *contour) at(i int) Point {
	return Point{c.steps[i].X + c.origin.X, c.steps[i].Y + c.origin.Y}
}

func (c *contour) push(p Point) {
	c.steps = append(c.steps, Point{p.X - c.origin.X, p.Y - c.origin.Y})
}

// cover gives what is seen of two contours with the same top when c is in
// front. It uses both up, in a time proportional to the shallower one.
func (c *contour) cover(back contour) contour {
	depth := c.at(0).Y
	if depth >= back.at(0).Y {
		return *c
	}
	for back.at(len(back.steps)-1).Y <= depth {
		back.steps = back.steps[:len(back.steps)-1]
	}
	for i := range c.steps {
		back.push(c.at(i))
	}
	return back
}

// A shape is the outline of a subtree, or of a row of them, whose top is at y = 0.
type shape struct {
	left, right contour
	minX, maxX  float64
}

func rectangle(minX, maxX, height float64) shape {
	return shape{
		left:  contour{steps: []Point{{minX, height}}},
		right: contour{steps: []Point{{maxX, height}}},
		minX:  minX, maxX: maxX,
	}
}

func (s *shape) height() float64 { return s.left.at(0).Y }

func (s *shape) shift(dx float64) {
	s.left.origin.X += dx
	s.right.origin.X += dx
	s.minX += dx
	s.maxX += dx
}

// crown moves s down and puts a rectangle on top of it.
func (s *shape) crown(minX, maxX, height float64) {
	s.left.origin.Y += height
	s.right.origin.Y += height
	s.left.push(Point{minX, height})
	s.right.push(Point{maxX, height})
	s.minX, s.maxX = min(s.minX, minX), max(s.maxX, maxX)
}

// join adds next on the right of s, as close as gap allows, and gives how far it moved.
func (s *shape) join(next shape, gap float64) float64 {
	overlap := math.Inf(-1)
	for i, j := len(s.right.steps)-1, len(next.left.steps)-1; i >= 0 && j >= 0; {
		a, b := s.right.at(i), next.left.at(j)
		overlap = max(overlap, a.X-b.X)
		if a.Y <= b.Y {
			i--
		}
		if b.Y <= a.Y {
			j--
		}
	}
	next.shift(overlap + gap)
	s.left = s.left.cover(next.left)
	s.right = next.right.cover(s.right)
	s.minX, s.maxX = min(s.minX, next.minX), max(s.maxX, next.maxX)
	return overlap + gap
}
