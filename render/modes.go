package render

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Modes writes verdicts on modes as text or json. A group that names no predicate has no summary.
func Modes(w io.Writer, groups []semantics.PredicateModes, f Format, o Options) error {
	switch f {
	case FormatText:
		return modesText(w, groups, o.Printer())
	case FormatJSON:
		return modesJSON(w, groups, o.Printer())
	}
	return unwritable("a verdict on a mode", f)
}

// ModeVerdictWords gives a mode with its verdict, as a label.
func ModeVerdictWords(j semantics.ModeJudgement) words.Message {
	switch mode := words.Term(j.Text); {
	case j.Verdict == semantics.ModeLoops:
		return words.New("%s: loops", mode)
	case j.Verdict != semantics.ModeTerminates:
		return words.New("%s: unknown", mode)
	case j.OccursCheck:
		return words.New("%s: terminates with the occurs check", mode)
	case j.Integers != nil:
		return words.New("%s: terminates on integers", mode)
	default:
		return words.New("%s: terminates", mode)
	}
}

// ModeReasonWords gives the grounds of a verdict and the conditions on which it holds, as one paragraph.
func ModeReasonWords(j semantics.ModeJudgement) words.Message {
	var opening words.Message
	if j.Verdict == semantics.ModeLoops {
		opening = words.New("The search for all the answers of %s never finishes.", words.Term(j.Witness))
	}
	return words.Sentences(append([]words.Message{opening, j.Words}, modeConditions(j)...)...)
}

func modeConditions(j semantics.ModeJudgement) (conditions []words.Message) {
	if j.Integers != nil {
		conditions = append(conditions, words.Count(len(j.Integers),
			"This holds if argument %[2]s is an integer.", "This holds if arguments %[2]s are integers.", words.And(j.Integers...)))
	}
	switch {
	case j.OccursCheck && j.Verdict != semantics.ModeTerminates:
		conditions = append(conditions, words.New("This depends on the occurs check: with it, every query of the mode ends."))
	case j.OccursCheck:
		conditions = append(conditions, words.New("This depends on the occurs check: without it, a cyclic term might keep the recursion going."))
	}
	if j.MayAbort {
		conditions = append(conditions, words.New("Only an error could stop it, and a long run met none."))
	}
	return conditions
}

// ModesSummaryWords says in one sentence when a predicate is proved to end.
func ModesSummaryWords(p semantics.PredicateModes) words.Message {
	name := words.Term(p.Predicate)
	var conditions []words.Message
	var single []words.Message
	for _, j := range p.Modes {
		if j.Verdict != semantics.ModeTerminates {
			continue
		}
		condition, argument := modeCondition(j)
		if condition.IsZero() {
			return words.New("%s always ends.", name)
		}
		if conditions = append(conditions, condition); argument > 0 {
			single = append(single, words.New("argument %d", argument))
		}
	}
	switch {
	case len(conditions) > 0 && len(single) == len(conditions):
		return words.New("%s ends if %s is ground.", name, words.Or(single...))
	case len(conditions) > 0:
		return words.New("%s ends if %s.", name, words.Or(conditions...))
	case p.Modes[0].Verdict != semantics.ModeLoops:
		return words.New("%s is not proved to end in any mode.", name)
	case p.Modes[0].Mode.Args == "":
		return words.New("%s does not end.", name)
	}
	return words.New("%s can loop even when every argument is ground.", name)
}

// modeCondition states what a proof asks of a query. If that is only one ground argument, it gives its number too.
func modeCondition(j semantics.ModeJudgement) (condition words.Message, argument int) {
	var ground []int
	for i, letter := range j.Mode.Args {
		if letter == 'i' && !slices.Contains(j.Integers, i+1) {
			ground = append(ground, i+1)
		}
	}
	var parts []words.Message
	if ground != nil {
		parts = append(parts, words.Count(len(ground), "argument %[2]s is ground", "arguments %[2]s are ground", words.And(ground...)))
	}
	if j.Integers != nil {
		parts = append(parts, words.Count(len(j.Integers), "argument %[2]s is an integer", "arguments %[2]s are integers", words.And(j.Integers...)))
	}
	if j.OccursCheck {
		parts = append(parts, words.New("the occurs check is on"))
	}
	switch {
	case len(parts) == 0:
		return words.Message{}, 0
	case len(parts) == 1 && len(ground) == 1:
		return parts[0], ground[0]
	}
	return words.And(parts...), 0
}

func modesText(w io.Writer, groups []semantics.PredicateModes, printer words.Printer) error {
	var b strings.Builder
	width := cmp.Or(printer.Width, whyColumns)
	say := func(indent int, m words.Message) {
		printer.Width = width - indent
		for _, line := range printer.Wrap(m) {
			b.WriteString(strings.Repeat(" ", indent) + printer.Term(words.Term(text.Line(line.String()))) + "\n")
		}
	}
	for i, group := range groups {
		indent := 0
		if i > 0 {
			b.WriteString("\n")
		}
		if group.Predicate != "" {
			say(0, ModesSummaryWords(group))
			indent = 2
		}
		for _, j := range group.Modes {
			if group.Predicate != "" && j.Verdict == semantics.ModeTerminates && !strings.Contains(j.Mode.Args, "i") && !j.OccursCheck {
				continue // the summary has said it all
			}
			say(indent, ModeVerdictWords(j))
			say(indent+2, ModeReasonWords(j))
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func modesJSON(w io.Writer, groups []semantics.PredicateModes, printer words.Printer) error {
	type mode struct {
		semantics.ModeJudgement
		Reason string `json:"reason"`
	}
	type predicate struct {
		Predicate string `json:"predicate"`
		Summary   string `json:"summary"`
	}
	object := struct {
		Version    int         `json:"version"`
		Modes      []mode      `json:"modes"`
		Predicates []predicate `json:"predicates,omitempty"`
	}{Version: record.Version, Modes: []mode{}}
	for _, group := range groups {
		if group.Predicate != "" {
			object.Predicates = append(object.Predicates, predicate{group.Predicate, printer.Text(ModesSummaryWords(group))})
		}
		for _, j := range group.Modes {
			object.Modes = append(object.Modes, mode{j, printer.Text(ModeReasonWords(j))})
		}
	}
	return record.NewEncoder(w).Encode(object)
}
