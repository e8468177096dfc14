package semantics

import (
	"context"
	"path/filepath"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Side is one of the two things compared: a program and its interpreter.
type Side struct {
	Program  *engine.Program
	Strategy engine.Strategy
}

// A Comparison is one query run by two sides.
type Comparison struct {
	Courses [2]Course
	Parting *Parting // nil if they make the same steps as far as both were run
	Remarks []string // what follows for the answers, a sentence each
}

// Compare runs a query on two sides, each to its end, to a proved loop or to
// maxAnswers answers (0: no limit). Two sides with the same *Program compare
// interpreters; otherwise they compare versions. Its errors are those of [Judge].
func Compare(ctx context.Context, query string, sides [2]Side, maxAnswers int) (Comparison, error) {
	var c Comparison
	for i, name := range sideNames(sides) {
		// The memory limit is on the whole heap, so the first side must leave room.
		side, options := sides[i], sides[i].Program.Options()
		if i == 0 {
			options.MaxMemory -= options.MaxMemory / 2
		}
		side.Program = side.Program.WithOptions(options)
		course, err := runCourse(ctx, name, side, query, maxAnswers)
		if err != nil {
			return Comparison{}, err
		}
		course.Side = sides[i]
		c.Courses[i] = course
	}
	if c.Parting = findParting(ctx, &c.Courses[0], &c.Courses[1]); c.Parting == nil {
		c.Parting = partingInLoop(ctx, query, c.Courses)
	}
	c.Remarks = contrast(&c.Courses[0], &c.Courses[1])
	return c, ctx.Err()
}

// Explanation returns the sentence on the parting, then the remarks.
func (c Comparison) Explanation() []string {
	first := "They make the same steps, as far as they were compared."
	if c.Parting != nil {
		first = c.Parting.Reason
	} else if c.Courses[0].stops() && c.Courses[1].stops() {
		first = "They make the same steps from start to end."
	}
	return append([]string{first}, c.Remarks...)
}

// sideNames calls the sides by what tells them apart.
func sideNames(sides [2]Side) [2]string {
	var names [2]string
	for i, side := range sides {
		names[i] = side.Strategy.String()
		if sides[0].Program == sides[1].Program {
			continue
		}
		file := ownFile(side.Program, sides[1-i].Program)
		if file == "" {
			file = [2]string{"first version", "second version"}[i]
		}
		if names[i] = file; side.Strategy.String() != sides[1-i].Strategy.String() {
			names[i] += " (" + side.Strategy.String() + ")"
		}
	}
	if names[0] == names[1] {
		return [2]string{names[0] + " (first)", names[1] + " (second)"}
	}
	return names
}

// ownFile returns the base name of a source of p that no source of other has.
func ownFile(p, other *engine.Program) string {
	taken := map[string]bool{}
	for _, source := range other.Sources() {
		taken[filepath.Base(source.Name)] = true
	}
	for _, source := range p.Sources() {
		if name := filepath.Base(source.Name); !taken[name] {
			return name
		}
	}
	return ""
}
