package diagnosis

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Symptom is what is amiss with the query.
type Symptom string

// The symptoms.
const (
	WrongAnswer   Symptom = "wrong"
	MissingAnswer Symptom = "missing"
	Loop          Symptom = "loop"
	Error         Symptom = "error"
	NoSymptom     Symptom = "none"
	Unknown       Symptom = "unknown"
)

// A Fault is what a diagnosis has shown.
type Fault string

// The faults.
const (
	FalseClause Fault = "false-clause" // it gives a wrong answer from right ones
	Uncovered   Fault = "uncovered"    // no clause gives an answer that the call should have
	RedCut      Fault = "cut"          // a cut removes a right answer
	MissedCut   Fault = "missed-cut"   // a call gets past the clause that should have taken it
	BadCall     Fault = "bad-call"     // a clause makes a call that raises an error or cannot end
	Cycle       Fault = "cycle"
	Order       Fault = "order"     // the answers are right, but not their order or their number
	InQuery     Fault = "query"     // all that the query calls is right
	Undecided   Fault = "undecided" // there are only suspects
	NoFault     Fault = "none"
)

// A Finding is the conclusion of a diagnosis.
type Finding struct {
	Symptom   Symptom
	Fault     Fault
	Predicate string
	Clause    *engine.Clause
	Position  engine.Position
	Suspects  []string
	Atom      string
	Instance  string
	Missing   string
	Node      engine.Node

	Verdict, Grounds, Lacking words.Message
}

// shownWidth is the room for a goal that is not the subject of a question.
const shownWidth = 160

func (d *Dialogue) noSymptom() *Finding {
	f := &Finding{Symptom: NoSymptom, Fault: NoFault, Verdict: words.New("The query does what it should, so there is nothing to look for.")}
	for _, c := range d.roots {
		if f.Node = c.call.Node(); d.status(c) != Yes {
			f.Symptom, f.Verdict = Unknown, words.New("It is not known whether the query does what it should.")
			f.Grounds = words.Lines(words.New("This question has no reply:"), c.fact.Words)
			break
		}
		if c.kind == Complete && c.fact.fate.State != engine.CallFinished {
			f.Grounds = words.Count(c.fact.fate.Exits, "Only its first answer was looked at.", "Only its first %d answers were looked at.")
		}
	}
	if len(d.roots) == 0 {
		f.Symptom, f.Verdict = Unknown, words.New("The program halts before the query has an answer.")
	}
	return f
}

func (d *Dialogue) symptomOf(c *Claim) Symptom {
	switch state := c.fact.fate.State; {
	case c.kind == Valid || c.kind == Sound:
		return WrongAnswer
	case c.kind != Expected:
		return MissingAnswer
	case state == engine.CallRaised:
		return Error
	case d.loops(c):
		return Loop
	}
	return Unknown
}

// conclude draws the finding from a focus that has no false premise. It may first have to ask more.
func (d *Dialogue) conclude(ctx context.Context) {
	c := d.focus
	f := &Finding{Symptom: d.symptomOf(d.symptom), Predicate: c.predicate, Atom: c.fact.Atom, Node: c.call.Node()}
	if def := d.source.definitions[c.predicate]; def != nil {
		f.Position = def.rules[0].Clause.Start
	}
	switch doubt := d.doubt(f); {
	case !doubt.IsZero() && c.fact.missing != nil && d.pursue(ctx, c): // Ground calls are easier to judge.
		return
	case !doubt.IsZero():
		d.undecided(f, doubt)
	case c.predicate == "":
		f.Fault, f.Verdict = InQuery, words.New("The fault is in the query: every call that it makes does what it should.")
	case c.kind == Valid:
		d.falseClause(ctx, f)
	case c.kind == Expected:
		d.badEnding(ctx, f)
	case c.kind == Ordered:
		f.Fault, f.Verdict = Order, words.New("%s gives right answers, but too often or in the wrong order.", words.Term(c.predicate))
		f.Grounds = words.New("The call %s has %s, although the calls that it makes do what they should.", words.Term(f.Atom), words.Count(len(c.fact.Answers), "%d answer", "%d answers"))
	default:
		d.uncovered(ctx, f)
	}
	if d.asking == nil && d.err == nil {
		d.finding = f
	}
}

// doubt says why the focus does not convict its own predicate, if there is a reason, and lists the other suspects.
func (d *Dialogue) doubt(f *Finding) words.Message {
	c := d.focus
	for _, s := range slices.Concat(d.suspects(grounds), d.suspects(guards)) {
		if !s.undefined() && !slices.Contains(f.Suspects, s.predicate) {
			f.Suspects = append(f.Suspects, s.predicate)
		}
	}
	unjudged := len(f.Suspects) > 0
	for _, s := range c.premises[sequence] {
		if d.status(s) != Yes && !slices.Contains(f.Suspects, s.predicate) {
			f.Suspects = append(f.Suspects, s.predicate)
		}
	}
	switch state := c.fact.fate.State; {
	case c.kind == Sound:
		return words.New("One of the answers was said to be wrong, but not which.")
	case c.call.Kind() == engine.Tabled:
		return words.New("The answers of a tabled predicate come from its table, so they are not followed to a clause. Without the table directive they would be.")
	case c.fact.stateful:
		return words.New("The call uses the database, input, chance, a table or a limit. What it does may depend on more than its arguments, so no clause can be proved wrong from its answers alone.")
	case d.trusted[c.predicate]:
		return words.New("%s is trusted, so its other calls were not looked at.", words.Term(c.predicate))
	case unjudged:
		return words.New("Some of the calls that it makes were not judged.")
	case len(f.Suspects) > 0:
		return words.New("The calls that it makes have the right answers, but their order matters here and was not judged.")
	case c.kind == Expected && state != engine.CallRaised && !d.loops(c):
		return words.New("The calls that it had finished do what they should. It is not proved to loop: it may only be slow.")
	}
	return words.Message{}
}

func (d *Dialogue) undecided(f *Finding, doubt words.Message) {
	c := d.focus
	if f.Suspects = slices.DeleteFunc(f.Suspects, func(p string) bool { return p == c.predicate }); c.predicate != "" {
		f.Suspects = slices.Insert(f.Suspects, 0, c.predicate)
	}
	f.Fault, f.Grounds = Undecided, words.Sentences(d.complaint(c), doubt)
	opaque := c.kind == Sound || c.fact.stateful || c.call.Kind() == engine.Tabled || d.trusted[c.predicate] ||
		c.kind == Expected && c.fact.fate.State != engine.CallRaised
	if opaque || c.predicate == "" || len(f.Suspects) > 1 {
		f.Predicate = ""
	}
	switch suspects := words.Or(words.All[words.Term](f.Suspects)...); {
	case len(f.Suspects) == 0:
		f.Verdict = words.New("No clause is proved wrong.")
	case opaque || c.predicate == "":
		f.Verdict = words.New("No clause is proved wrong. Look first at %s.", suspects)
	default:
		f.Verdict = words.New("No clause is proved wrong, but the fault is in %s.", suspects)
	}
	if c.branch != nil && c.call.Step(c.branch.end).Valid() {
		f.Node = c.call.Step(c.branch.end)
		if clause, ok := f.Node.Clause(); ok {
			f.Position = clause.Start
		}
	}
}

// complaint states what is wrong with a false claim.
func (d *Dialogue) complaint(c *Claim) words.Message {
	switch atom := words.Term(c.fact.Atom); {
	case c.kind == Valid:
		return words.New("%s is wrong.", atom)
	case c.kind == Expected:
		return d.ending(c, atom)
	case c.kind == Sound || c.kind == Ordered:
		return words.New("The answers of %s are not as they should be.", atom)
	case len(c.fact.Answers) == 0:
		return words.New("%s fails, but should have an answer.", atom)
	default:
		return words.New("%s lacks an answer.", atom)
	}
}

func (f *Finding) blame(fault Fault, c engine.Clause) {
	f.Fault, f.Predicate, f.Clause, f.Position = fault, c.Predicate, &c, c.Start
}

func listing(c engine.Clause) words.Message { return words.Verbatim(words.Block(c.Text)) }

func numbers(clauses []engine.Clause) words.Message {
	var list []int
	for _, c := range clauses {
		list = append(list, c.Number)
	}
	return words.Or(list...)
}
