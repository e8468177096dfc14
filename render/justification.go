package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Justification says when an atom enters or leaves the stages, and why, as text or json.
func Justification(w io.Writer, j semantics.Justification, f Format, o Options) error {
	switch f {
	case "text":
		return writeLines(w, JustificationLines(j, o))
	case "json":
		return justificationJSON(w, j)
	}
	return unwritable("a justification", f)
}

// JustificationLines is the text of [Justification], for a caller that sets it in a page of its own.
func JustificationLines(j semantics.Justification, o Options) []string {
	atom, stage := statementText(j.Atom, o), StageName(j.Operator, j.Down, j.Stage, o)
	operator := operatorName(j.Operator, o)
	switch j.Fate {
	case semantics.NeverEnters:
		return []string{fmt.Sprintf("%s never enters the stages of %s.", atom, operator), j.Reason}
	case semantics.NeverLeaves:
		return []string{fmt.Sprintf("%s never leaves the stages of %s.", atom, operator), j.Reason}
	case semantics.UnknownFate:
		state := "not in"
		if j.Down {
			state = "still in"
		}
		return []string{fmt.Sprintf("%s is %s %s; what follows is undetermined.", atom, state, stage), j.Reason}
	}
	before := j.Stage
	before.Finite--
	heading := fmt.Sprintf("%s %s at %s: the body of its axiom is %t in %s.", atom, j.Fate, stage, !j.Down, StageName(j.Operator, j.Down, before, o))
	return append([]string{heading}, groundsLines(j.Grounds, j.Down, o)...)
}

// operatorName is the name of a stage, up to its arrow.
func operatorName(op semantics.Operator, o Options) string {
	if o.ASCII {
		return "T_" + string(op)
	}
	name, _, _ := strings.Cut(StageName(op, false, semantics.Ordinal{}, o), "↑")
	return name
}

func statementText(s semantics.Statement, o Options) string {
	if o.ASCII {
		return text.Line(s.ASCII)
	}
	return text.Line(s.Unicode)
}

func groundsLines(grounds semantics.Grounds, down bool, o Options) (lines []string) {
	if len(grounds) == 0 {
		return []string{"  The predicate has no clause."}
	}
	const listed = 3 // a table of facts has too many heads that do not match
	mismatches := 0
	for _, g := range grounds {
		if g.Mismatch {
			mismatches++
		}
	}
	for _, g := range grounds {
		if !g.Mismatch || mismatches <= listed {
			lines = append(lines, clauseGroundsLines(g, down, o)...)
		}
	}
	if mismatches > listed {
		lines = append(lines, fmt.Sprintf("  The heads of %d clauses do not match.", mismatches))
	}
	return lines
}

func clauseGroundsLines(g semantics.ClauseGrounds, down bool, o Options) []string {
	lines := []string{fmt.Sprintf("  Clause %d: %s", g.Clause.Number, text.Line(strings.Join(strings.Fields(g.Clause.Text), " ")))}
	if g.Mismatch {
		return append(lines, "    its head does not match")
	}
	if len(g.Values) > 0 {
		lines = append(lines, "    with "+text.Line(strings.Join(g.Values, ", ")))
	}
	for _, p := range g.Premises {
		line := "    " + statementText(p.Statement, o)
		if p.Stage != nil {
			verb, stage := "entered", p.Stage.Unicode()
			if down {
				verb = "left"
			}
			if o.ASCII {
				stage = p.Stage.String()
			}
			line += fmt.Sprintf("  (%s at stage %s)", verb, stage)
		}
		lines = append(lines, line)
	}
	if len(g.Premises) == 0 {
		lines = append(lines, "    it needs no other atom")
	}
	return lines
}

func justificationJSON(w io.Writer, j semantics.Justification) error {
	var stage, checked string
	switch j.Fate {
	case semantics.Enters, semantics.Leaves:
		stage = j.Stage.String()
	case semantics.UnknownFate:
		checked = j.Stage.String()
	}
	return record.NewEncoder(w).Encode(struct {
		Version  int                 `json:"version"`
		Atom     string              `json:"atom"`
		Operator semantics.Operator  `json:"operator"`
		Down     bool                `json:"down"`
		Fate     semantics.Fate      `json:"fate"`
		Stage    string              `json:"stage,omitempty"`
		Checked  string              `json:"checked_to,omitempty"`
		Reason   string              `json:"reason,omitempty"`
		Clauses  []clauseGroundsJSON `json:"clauses"`
	}{1, j.Atom.ASCII, j.Operator, j.Down, j.Fate, stage, checked, j.Reason, groundsJSON(j.Grounds)})
}

type clauseGroundsJSON struct {
	Number   int           `json:"number"`
	Text     string        `json:"text"`
	Matches  bool          `json:"matches"`
	Values   []string      `json:"values,omitempty"`
	Premises []premiseJSON `json:"premises,omitempty"`
}

type premiseJSON struct {
	Formula string `json:"formula"`
	Stage   string `json:"stage,omitempty"`
}

func groundsJSON(grounds semantics.Grounds) []clauseGroundsJSON {
	clauses := make([]clauseGroundsJSON, len(grounds))
	for i, g := range grounds {
		clauses[i] = clauseGroundsJSON{g.Clause.Number, g.Clause.Text, !g.Mismatch, g.Values, make([]premiseJSON, len(g.Premises))}
		for k, p := range g.Premises {
			clauses[i].Premises[k].Formula = p.ASCII
			if p.Stage != nil {
				clauses[i].Premises[k].Stage = p.Stage.String()
			}
		}
	}
	return clauses
}
