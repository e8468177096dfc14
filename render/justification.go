package render

import (
	"cmp"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Justification says when an atom enters or leaves the stages, and why, as text or json.
func Justification(w io.Writer, j semantics.Justification, f Format, o Options) error {
	switch f {
	case FormatText:
		return writeLines(w, JustificationLines(j, o))
	case FormatJSON:
		return justificationJSON(w, j)
	}
	return unwritable("a justification", f)
}

// JustificationLines is the text of [Justification], for a caller that sets it in a page of its own.
func JustificationLines(j semantics.Justification, o Options) []string {
	return safeLines(o.Printer(), JustificationWords(j))
}

// JustificationWords is the text of [Justification] as a message of several lines.
func JustificationWords(j semantics.Justification) words.Message {
	atom, stage := words.Formula(j.Atom), j.Operator.StageSign(j.Down, j.Stage)
	before := j.Operator.StageSign(j.Down, semantics.Ordinal{Omegas: j.Stage.Omegas, Finite: j.Stage.Finite - 1})
	reason := cmp.Or(j.ReasonWords, words.Verbatim(j.Reason))
	switch {
	case j.Fate == semantics.Enters:
		return words.Lines(words.New("%s enters at %s: the body of its axiom is true in %s.", atom, stage, before), groundsWords(j.Grounds, false))
	case j.Fate == semantics.Leaves:
		return words.Lines(words.New("%s leaves at %s: the body of its axiom is false in %s.", atom, stage, before), groundsWords(j.Grounds, true))
	case j.Fate == semantics.NeverEnters:
		return words.Lines(words.New("%s never enters the stages of %s.", atom, j.Operator.Sign()), reason)
	case j.Fate == semantics.NeverLeaves:
		return words.Lines(words.New("%s never leaves the stages of %s.", atom, j.Operator.Sign()), reason)
	case j.Down:
		return words.Lines(words.New("%s is still in %s; what follows is undetermined.", atom, stage), reason)
	}
	return words.Lines(words.New("%s is not in %s; what follows is undetermined.", atom, stage), reason)
}

// safeLines prints a message as lines that a terminal shows as they are.
func safeLines(p words.Printer, m words.Message) []string {
	lines := strings.Split(p.Text(m), "\n")
	for i, line := range lines {
		lines[i] = text.Line(line)
	}
	return lines
}

func setIn(line words.Message) words.Message { return words.New("  %s", line) }

func groundsWords(grounds semantics.Grounds, down bool) words.Message {
	if len(grounds) == 0 {
		return setIn(words.New("The predicate has no clause."))
	}
	const listed = 3 // a table of facts has too many heads that do not match
	mismatches := 0
	for _, g := range grounds {
		if g.Mismatch {
			mismatches++
		}
	}
	var lines []words.Message
	for _, g := range grounds {
		if g.Mismatch && mismatches > listed {
			continue
		}
		lines = append(lines, setIn(words.New("Clause %d: %s", g.Clause.Number, words.Term(strings.Join(strings.Fields(g.Clause.Text), " ")))))
		for _, line := range clauseGroundsWords(g, down) {
			lines = append(lines, setIn(setIn(line)))
		}
	}
	if mismatches > listed {
		lines = append(lines, setIn(words.New("The heads of %d clauses do not match.", mismatches)))
	}
	return words.Lines(lines...)
}

func clauseGroundsWords(g semantics.ClauseGrounds, down bool) (lines []words.Message) {
	if g.Mismatch {
		return []words.Message{words.New("its head does not match")}
	}
	if len(g.Values) > 0 {
		lines = append(lines, words.New("with %s", words.List(words.All[words.Term](g.Values)...)))
	}
	for _, p := range g.Premises {
		switch premise := words.Formula(p.Statement); {
		case p.Stage == nil:
			lines = append(lines, words.List(premise))
		case down:
			lines = append(lines, words.New("%s  (left at stage %s)", premise, p.Stage.Sign()))
		default:
			lines = append(lines, words.New("%s  (entered at stage %s)", premise, p.Stage.Sign()))
		}
	}
	if len(g.Premises) == 0 {
		lines = append(lines, words.New("it needs no other atom"))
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
