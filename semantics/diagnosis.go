package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/diagnosis"
)

// An Oracle answers the questions of a diagnosis where it can. The zero Oracle leaves them all to a person.
type Oracle struct {
	// Reference is a right program. A predicate of the same name and arity is taken to mean the same in both.
	Reference *engine.Program
	// Only, if not nil, keeps that to these predicates, each given as name/arity.
	Only []string
	// Examples are consulted about the other predicates.
	Examples []Example
}

// An Example tells some of the right answers of a call, as a test does.
type Example struct {
	Goal    engine.Term   // a single call
	Answers []engine.Term // instances of it
	All     bool          // no other answer is right
}

// A Diagnosis looks for the clause behind a wrong or a missing answer, an error or a loop, by asking
// whether calls did right. Call [Diagnosis.Next] and reply, until there is a [Finding].
// Nothing is asked twice, nor about a built-in. It is for one goroutine at a time.
type Diagnosis struct{ dialogue *diagnosis.Dialogue }

// Diagnose runs a query by the standard strategy. If the query is "", it is the first of the oracle's
// examples that the program gets wrong. The errors are those of ctx and of a query that cannot be read.
func Diagnose(ctx context.Context, p *engine.Program, query string, o Oracle) (*Diagnosis, error) {
	oracle := diagnosis.Oracle{Reference: o.Reference, Only: o.Only}
	for _, e := range o.Examples {
		oracle.Examples = append(oracle.Examples, diagnosis.Example(e))
	}
	d, err := diagnosis.New(ctx, p, query, oracle)
	if err != nil {
		return nil, err
	}
	return &Diagnosis{d}, nil
}

// A Question asks whether a call did right.
type Question struct {
	// Kind is "answer" for one answer. About the listed Answers it is "sound" (are they right?),
	// "complete" (are they all?), "answers" (both) or "order". It is "ending" for an error or a loop,
	// and "clause" for the choice of a clause after a cut was missed.
	Kind      string        `json:"kind"`
	Predicate string        `json:"predicate,omitempty"` // none for the query
	Atom      string        `json:"atom"`                // the one answer, or else the call
	Answers   []string      `json:"answers,omitempty"`
	Words     words.Message `json:"-"` // without the Answers, which follow it
}

func question(q diagnosis.Question) Question {
	return Question{string(q.Kind), q.Predicate, q.Atom, q.Answers, q.Words}
}

// A Reply answers a [Question].
type Reply string

// The replies.
const (
	Right    Reply = "yes" // also for a call that makes no sense, whose caller is at fault
	Wrong    Reply = "no"
	DontKnow Reply = "unknown"
	Trusted  Reply = "trust" // every call of the predicate is right
)

// An Exchange is a question that has had its reply.
type Exchange struct {
	Question
	Reply     Reply `json:"reply"`
	Automatic bool  `json:"automatic"` // the reply is the [Oracle]'s
}

// Query returns the query.
func (d *Diagnosis) Query() string { return d.dialogue.Query() }

// Next returns the question that a person must answer, or nil once there is a finding. Its errors
// are those of the budget of ctx; it can then be called again, and goes on.
func (d *Diagnosis) Next(ctx context.Context) (*Question, error) {
	q, err := d.dialogue.Next(ctx, false)
	if q == nil {
		return nil, err
	}
	return new(question(*q)), nil
}

// Conclude is [Diagnosis.Next] with nobody to ask: what the oracle cannot tell stays unknown.
func (d *Diagnosis) Conclude(ctx context.Context) (*Finding, error) {
	_, err := d.dialogue.Next(ctx, true)
	return d.Finding(), err
}

// Reply answers the open question. Like the next two, it fails if the reply does not suit it.
func (d *Diagnosis) Reply(r Reply) error {
	if r != Right && r != Wrong && r != DontKnow && r != Trusted {
		return words.Errorf("%s is not a reply", words.Code(r))
	}
	return d.dialogue.Reply(diagnosis.Reply(r))
}

// Reject replies that one of the question's Answers, counted from 1, is wrong.
func (d *Diagnosis) Reject(number int) error { return d.dialogue.Reject(number) }

// Miss replies that an answer is missing. It is an instance of the call, or values as in "X = a, Y = b".
func (d *Diagnosis) Miss(ctx context.Context, answer string) error {
	return d.dialogue.Miss(ctx, answer)
}

// Undo takes back the last of those replies, and reports whether there was one.
func (d *Diagnosis) Undo() bool { return d.dialogue.Undo() }

// Exchanges returns the questions so far.
func (d *Diagnosis) Exchanges() []Exchange {
	exchanges := []Exchange{}
	for _, e := range d.dialogue.Log() {
		exchanges = append(exchanges, Exchange{question(e.Question), Reply(e.Reply), e.Automatic})
	}
	return exchanges
}

// A Finding is what follows from the replies. It blames only what they prove to be at fault.
type Finding struct {
	// Symptom is "wrong", "missing", "loop", "error" or "none". It is "unknown" if the oracle
	// could not tell, or if a limit stopped a run that is not proved to loop.
	Symptom string
	// Fault is "false-clause", "uncovered", "cut", "missed-cut", "bad-call", "cycle", "order",
	// "query" or "none". It is "undecided" if there are only suspects.
	Fault     string
	Predicate string          // that is to blame, or ""
	Clause    *engine.Clause  // nil when no single one is
	Suspects  []string        // the predicates to look at, where none is proved to be at fault
	Position  engine.Position // where to begin editing
	Node      engine.Node     // the step to look at; its trace may be of one call that was run again

	Atom     string // the wrong answer, or the call that went wrong
	Instance string // of a false clause
	Missing  string // an answer that the call lacks, if one is known

	Verdict words.Message // names the culprit, and lists it
	Grounds words.Message
	Lacking words.Message // tells of Missing; apart, so that an exercise can keep it back
}

// Words gives the whole finding.
func (f Finding) Words() words.Message { return words.Paragraphs(f.Verdict, f.Grounds, f.Lacking) }

// Finding returns the conclusion, or nil until there is one.
func (d *Diagnosis) Finding() *Finding {
	f := d.dialogue.Finding()
	if f == nil {
		return nil
	}
	return &Finding{
		Symptom: string(f.Symptom), Fault: string(f.Fault), Predicate: f.Predicate, Clause: f.Clause, Suspects: f.Suspects, Position: f.Position, Node: f.Node,
		Atom: f.Atom, Instance: f.Instance, Missing: f.Missing, Verdict: f.Verdict, Grounds: f.Grounds, Lacking: f.Lacking,
	}
}
