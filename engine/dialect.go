package engine

import (
	"path/filepath"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin"
	"github.com/lucarne-lp/lucarne/engine/internal/dialect/prolog2"
	"github.com/lucarne-lp/lucarne/engine/internal/dialect/prolog3"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Dialect is a language that the engine reads, runs and prints.
type Dialect string

// The dialects.
const (
	Edinburgh Dialect = "edinburgh"
	PrologII  Dialect = "prolog2"
	PrologIII Dialect = "prolog3"
)

// dialectOf returns the dialect of the first source, by its extension.
func dialectOf(sources []Source) Dialect {
	if len(sources) > 0 {
		switch strings.ToLower(filepath.Ext(sources[0].Name)) {
		case ".p2":
			return PrologII
		case ".p3":
			return PrologIII
		}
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
	case PrologIII:
		return prolog3.Database(o.ASCII), nil
	}
	return nil, words.Errorf(`unknown dialect "%s"`, string(o.Dialect))
}
