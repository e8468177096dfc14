package lms

// Gradescope is the file results.json of an autograder.
type Gradescope struct {
	Score  float64          `json:"score"`
	Output string           `json:"output"`
	Format string           `json:"output_format"` // "text" is never read as markup
	Tests  []GradescopeTest `json:"tests"`
	Extra  struct {
		Version int `json:"version"`
	} `json:"extra_data"`
}

// A GradescopeTest is one of its tests.
type GradescopeTest struct {
	Name     string  `json:"name"`
	Number   string  `json:"number"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	Status   string  `json:"status"` // passed or failed
	Output   string  `json:"output"`
	Format   string  `json:"output_format"`
}
