package tracer

import "github.com/lucarne-lp/lucarne/tui/internal/compare"

func init() {
	studies = append(studies, studyKey{key: "v", help: "compare two interpreters, or two versions of the program", needsQuery: true, open: compare.New})
}
