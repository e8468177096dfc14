// Package graphviz writes SVG.
package graphviz

import (
	"context"
	"errors"
	"io"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// WriteSVG is not available yet.
func WriteSVG(context.Context, io.Writer, *picture.Picture) error { return errors.ErrUnsupported }
