package tracer

import (
	"github.com/lucarne-lp/lucarne/tui/internal/classify"
	"github.com/lucarne-lp/lucarne/tui/internal/compare"
)

func init() {
	studies = append(studies, studyKey{key: "t", help: "table of the ground atoms, with both verdicts", open: classify.Opener(compare.New)})
}
