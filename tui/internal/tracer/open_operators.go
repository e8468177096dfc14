package tracer

import "github.com/lucarne-lp/lucarne/tui/internal/operators"

func init() {
	studies = append(studies, studyKey{key: "T", help: "step through the stages of the three operators", open: operators.New})
}
