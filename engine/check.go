package engine

import "context"

// Check returns the mistakes in the sources without running the program. Of the
// directives, only those that declare something or load a file take effect. The
// only error is that of ctx.
func Check(ctx context.Context, o Options, sources ...Source) ([]Diagnostic, error) {
	p, err := loadProgram(ctx, o, sources, true)
	if err != nil {
		return nil, err
	}
	return p.diagnostics, nil
}
