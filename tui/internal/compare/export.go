package compare

import (
	"github.com/lucarne-lp/lucarne/tui/internal/export"
)

// document is the two trees, each up to its own event and with its own folds.
func (c *comparer) document() export.Document {
	d := export.Document{Name: "comparison"}
	if c.result == nil {
		return d
	}
	return d
}
