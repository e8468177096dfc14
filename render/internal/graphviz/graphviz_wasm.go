package graphviz

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Available reports whether this build has Graphviz.
const Available = false

// Run fails.
func Run(context.Context, []byte, string, string) ([]byte, error) {
	return nil, words.Errorf("this layout needs Graphviz, which does not run in a browser: choose the dot or the mermaid format")
}
