package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// libraries are the names that library(Name) may have. Their predicates are
// always there, so loading one does nothing.
var libraries = []string{
	"aggregate", "apply", "assoc", "backcomp", "between", "debug", "dif", "error", "gensym", "heaps", "listing", "lists", "occurs", "ordsets",
	"pairs", "random", "readutil", "statistics", "strings", "tabling", "when", "yall",
}

// inert libraries are accepted too: they serve only directives that do nothing here.
var inert = []string{"apply_macros", "plunit"}

var library = term.Intern("library")

// checkLibrary returns an error unless Lucarne has the library of that name.
func checkLibrary(spec term.Term, name string) error {
	if slices.Contains(libraries, name) || slices.Contains(inert, name) {
		return nil
	}
	return term.ExistenceError(sourceSink, spec).Advise(
		fmt.Sprintf("Lucarne does not have library(%s); it has %s", name, strings.Join(libraries, ", ")))
}
