package tracer

import "github.com/lucarne-lp/lucarne/tui/internal/why"

func init() {
	studies = append(studies, studyKey{key: "w", help: "explain why the query succeeds, fails or loops", needsQuery: true, open: why.New})
}
