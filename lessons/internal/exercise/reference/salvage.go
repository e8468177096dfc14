package reference

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// salvage leaves out the passages that have an error, if the file then has more clauses:
// a line of prose, or a clause without its end, takes the next clause down with it.
func (s *Suite) salvage(ctx context.Context, c *candidate, source engine.Source, steps int64) (engine.Source, error) {
	const rounds = 6
	lines, faults := strings.Split(source.Text, "\n"), c.faults
	starts := passages(lines)
	var found []engine.Diagnostic
	blanked := map[int]bool{}
	for range rounds {
		before := len(blanked)
		for _, d := range faults {
			if d.File != source.Name || d.Line < 1 || d.Line > len(lines) || c.Options().Dialect != engine.Edinburgh || d.Limit != "" {
				continue
			}
			from, to := blamed(lines, starts, d)
			if !blanked[from+1] {
				found = append(found, d)
			}
			for i := from; i < to; i++ {
				blanked[i+1] = true
			}
		}
		if len(blanked) == before {
			break
		}
		for line := range blanked {
			lines[line-1] = ""
		}
		rest := source
		rest.Text = strings.Join(lines, "\n")
		p, err := s.load(ctx, rest, steps)
		if err != nil {
			return source, err
		}
		if faults = errorsOf(p); len(p.Clauses()) > len(c.Clauses()) {
			c.Program, c.faults, c.blanked, source = p, slices.Concat(found, faults), maps.Clone(blanked), rest
		}
	}
	return source, nil
}

var (
	comment   = regexp.MustCompile(`\s*%[^'"]*$|^\s*%.*`)
	clauseEnd = regexp.MustCompile(`\.\s*$`)
	goesOn    = regexp.MustCompile(`(:-|->|[,;(\[|])\s*$`)
	followsOn = regexp.MustCompile(`^\s*(->|-->|[,;)\]|])`)
	isClause  = regexp.MustCompile(`:-|-->|^\s*\p{Ll}\w*\(`)
)

// passages returns the index of the first line of each clause or other passage, by their layout alone.
func passages(lines []string) (starts []int) {
	var last string // the last line that has code
	var clause bool // the passage is one, and is not ended
	var margin int
	for i, line := range lines {
		if line = comment.ReplaceAllString(line, ""); strings.TrimSpace(line) == "" {
			continue
		}
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		if !clause || indent <= margin && !goesOn.MatchString(last) && !followsOn.MatchString(line) {
			starts, margin, clause = append(starts, i), indent, isClause.MatchString(line)
		}
		last, clause = line, clause && !clauseEnd.MatchString(line)
	}
	return starts
}

// blamed returns the lines of the passage that has an error. The reader may notice only in
// the next that one has no end.
func blamed(lines []string, starts []int, d engine.Diagnostic) (from, to int) {
	i, _ := slices.BinarySearch(starts, d.Line) // the first that begins after the line
	if i == 0 {
		return d.Line - 1, d.Line
	}
	span := func(i int) (from, to int) {
		return starts[i], append(slices.Clip(starts[i+1:min(i+2, len(starts))]), len(lines))[0]
	}
	if i >= 2 {
		from, to = span(i - 2)
		code := ""
		for _, line := range lines[from:to] {
			code += comment.ReplaceAllString(line, "")
		}
		if code = strings.TrimSpace(code); code != "" && !clauseEnd.MatchString(code) && !strings.HasSuffix(code, "*/") {
			return from, to
		}
	}
	return span(i - 1)
}
