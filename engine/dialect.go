package engine

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/prolog2"
)

// A Dialect is a language that the engine reads, runs and prints.
type Dialect string

// The dialects.
const (
	Edinburgh Dialect = "edinburgh"
	PrologII  Dialect = "prolog2"
)

// dialectOf returns the dialect of the first source, by its extension.
func dialectOf(sources []Source) Dialect {
	if len(sources) > 0 && strings.EqualFold(filepath.Ext(sources[0].Name), ".p2") {
		return PrologII
	}
	return Edinburgh
}

// database returns what a program finds already defined.
func (o Options) database() (*machine.Database, error) {
	switch o.Dialect {
	case Edinburgh:
		return builtin.Database(), nil
	case PrologII:
		return prolog2.Database(), nil
	}
	return nil, fmt.Errorf("unknown dialect %q", o.Dialect)
}
