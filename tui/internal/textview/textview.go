// Package textview scrolls through a list of items, each of one or more rows.
// Only the items near the window are ever made, so the list can be huge.
package textview

import "github.com/lucarne-lp/lucarne/tui/internal/theme"

// Content is a list of items.
type Content struct {
	Len   int
	Item  func(i int) []string
	Focus int // the item to keep in sight, until the user scrolls
}

// Lines is the content of one row an item.
func Lines(lines []string) Content {
	return Content{Len: len(lines), Item: func(i int) []string { return lines[i : i+1] }}
}

// A View is a window on some content. The zero View follows the focus, and
// what it shows then depends on the content alone.
type View struct {
	top      int
	scrolled bool
	items    []int // the item of each row shown
	more     bool  // rows are hidden below
}

// Follow brings the window back to the focus.
func (v *View) Follow() { v.scrolled = false }

// Scroll moves the window down by some items, and leaves it there.
func (v *View) Scroll(items int) { v.top, v.scrolled = v.top+items, true }

// Render gives at most height rows.
func (v *View) Render(c Content, height int) []string {
	c.Item = once(c.Item)
	if !v.scrolled {
		v.top = 0
		if c.Len > 0 && c.first(min(c.Focus+1, c.Len-1), height) > 0 {
			v.top = c.first(min(c.Focus, c.Len-1), (height+1)/2)
		}
	}
	v.top = max(0, min(v.top, c.Len-1))
	rows := v.fill(c, height)
	if len(rows) < height && v.top > 0 {
		v.top = c.first(c.Len-1, height)
		rows = v.fill(c, height)
	}
	return rows
}

// once remembers the items, which are measured before they are shown.
func once(item func(int) []string) func(int) []string {
	made := map[int][]string{}
	return func(i int) []string {
		if made[i] == nil {
			made[i] = item(i)
		}
		return made[i]
	}
}

func (v *View) fill(c Content, height int) (rows []string) {
	v.items = v.items[:0]
	i := v.top
	for ; i < c.Len && len(rows) < height; i++ {
		for _, row := range c.Item(i) {
			rows, v.items = append(rows, row), append(v.items, i)
		}
	}
	v.more = i < c.Len || len(rows) > height
	return rows[:min(len(rows), height)]
}

// first gives the earliest item from which all up to last fit in height rows, or else last.
func (c Content) first(last, height int) int {
	for i := last; i >= 0; i-- {
		if height -= len(c.Item(i)); height < 0 {
			return min(i+1, last)
		}
	}
	return 0
}

// ItemAt gives the item that the last Render put on a row.
func (v *View) ItemAt(row int) (int, bool) {
	if row < 0 || row >= len(v.items) {
		return 0, false
	}
	return v.items[row], true
}

// More gives arrows towards what the last Render left out.
func (v *View) More(t *theme.Theme) string {
	arrows := ""
	if v.top > 0 {
		arrows += t.Above
	}
	if v.more {
		arrows += t.Below
	}
	return arrows
}
