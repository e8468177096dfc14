package semantics

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Membership says whether an atom is in a set.
type Membership string

// The memberships.
const (
	Member    Membership = "yes"
	NonMember Membership = "no"
	Undecided Membership = "?" // neither is proved
)

// Words returns the membership as an entry of a table.
func (m Membership) Words() words.Message {
	switch m {
	case Member:
		return words.New("yes")
	case NonMember:
		return words.New("no")
	}
	return words.Verbatim(string(m))
}

// Words returns the presence as an entry of a table.
func (p Presence) Words() words.Message {
	switch p {
	case Unprimed:
		return words.New("unprimed")
	case Primed:
		return words.New("primed")
	case Absent:
		return words.New("neither")
	}
	return words.Verbatim(string(p))
}

// A Place is where an atom of a pure program lies among Delahaye's four sets.
type Place struct {
	SSP Membership // the standard interpreter succeeds
	SS  Membership // it has a refutation
	FF  Membership // it has a finitely failed tree
	FFP Membership // the standard interpreter fails finitely
}

// A ClassifiedAtom is a ground atom with the verdicts of both interpreters.
type ClassifiedAtom struct {
	Atom                       string
	Standard, Fair             Verdict
	StandardReason, FairReason string
	Place                      *Place   // nil if it depends on an impure clause: the sets are then not defined
	Theta                      Presence // in T_θ↑ω; "" if Place is nil

	StandardReasonWords, FairReasonWords words.Message

	Occurs OccursCaveat // zero unless the occurs check changes a verdict
}

// Overestimated reports whether the atom is proved to be in T_θ↑ω, primed or not, although the
// standard interpreter loops on it. There T_θ↑ω is more than SSP ∪ FFP′ (Delahaye's example 3).
func (a ClassifiedAtom) Overestimated() bool {
	return a.Standard == Loop && (a.Theta == Unprimed || a.Theta == Primed)
}

// A Classification is the verdicts on the ground atoms of a program.
type Classification struct {
	Depth   int
	Atoms   []ClassifiedAtom
	Note    string          // a sentence, if a constant had to be added to the program's own
	Program *engine.Program // with the options under which the atoms were run

	NoteWords words.Message
}

// ClassifyOptions are the options of [Classify]. It chooses any that is negative.
type ClassifyOptions struct {
	Depth    int   // of the arguments; a constant has depth 0
	MaxSteps int64 // for each atom and interpreter; 0 is no limit
}

// Classify judges each ground atom over the program's own symbols, in parallel. Trees
// are finite, a predicate without a clause fails, and no file or input is read. It refuses
// at once a depth that gives more than 20,000 atoms.
func Classify(ctx context.Context, p *engine.Program, o ClassifyOptions) (Classification, error) {
	source, err := logic.Read(p)
	if err != nil {
		return Classification{}, err
	}
	signature := source.Signature()
	if o.Depth < 0 {
		o.Depth = readableDepth(signature)
	}
	atoms, err := signature.Atoms(o.Depth)
	if err != nil {
		return Classification{}, err
	}
	if o.MaxSteps < 0 {
		const shared, least, most = 500_000, 200, 5_000
		o.MaxSteps = int64(max(least, min(shared/max(1, len(atoms)), most)))
	}
	p = onFiniteTrees(p, o.MaxSteps)
	c := Classification{o.Depth, make([]ClassifiedAtom, len(atoms)), signature.Note.String(), p, signature.Note}
	pure := map[logic.Symbol]bool{}
	for _, predicate := range signature.Predicates {
		_, err := source.PartOf(predicate)
		pure[predicate] = err == nil
	}
	j := newJudge(p)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, atom := range atoms {
		group.Go(func() (err error) {
			c.Atoms[i], err = j.classify(ctx, atom, pure[atom.Symbol()])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Classification{}, err
	}
	return c, nil
}

// onFiniteTrees returns a program that runs as the axioms read it.
func onFiniteTrees(p *engine.Program, maxSteps int64) *engine.Program {
	return p.WithOptions(engine.Options{OccursCheck: true, UnknownFails: true, MaxSteps: maxSteps, MaxMemory: p.Options().MaxMemory})
}

// readableDepth is the greatest depth up to 2 that gives a short table, or else 0.
func readableDepth(s logic.Signature) int {
	const short = 200
	depth := 0
	for depth < 2 && len(s.Functions) > 0 && s.CountAtoms(depth+1) <= short {
		depth++
	}
	return depth
}

func (j judge) classify(ctx context.Context, term *logic.Term, pure bool) (ClassifiedAtom, error) {
	atom := j.program.Format(term.Export(nil))
	standard, err := j.judge(ctx, atom, engine.Strategy{})
	if err != nil {
		return ClassifiedAtom{}, err
	}
	fair, err := j.judge(ctx, atom, engine.FairInterpreter())
	if err != nil {
		return ClassifiedAtom{}, err
	}
	a := ClassifiedAtom{
		Atom: atom, Standard: standard.Verdict, Fair: fair.Verdict, StandardReason: standard.Reason, FairReason: fair.Reason,
		StandardReasonWords: words.Verbatim(standard.Reason), FairReasonWords: words.Verbatim(fair.Reason),
	}
	caveat, err := occursCaveat(ctx, withOccursCheck(j.program, false), atom, a.Standard, a.Fair)
	if err != nil {
		return ClassifiedAtom{}, err
	}
	if caveat != nil {
		a.Occurs = *caveat
	}
	if pure {
		a.Place, a.Theta = placeOf(a.Standard, a.Fair), j.thetaPresence(ctx, term, a.Standard, a.Fair)
	}
	return a, nil
}

// placeOf uses SSP ⊂ SS and FFP ⊂ FF where one of the verdicts is unknown.
func placeOf(standard, fair Verdict) *Place {
	if fair == Unknown && standard != Loop {
		fair = standard
	}
	p := &Place{standard.is(Success), fair.is(Success), fair.is(Failure), standard.is(Failure)}
	if p.SS == NonMember {
		p.SSP = NonMember
	}
	if p.FF == NonMember {
		p.FFP = NonMember
	}
	return p
}

func (v Verdict) is(want Verdict) Membership {
	switch v {
	case want:
		return Member
	case Success, Failure, Loop:
		return NonMember
	}
	return Undecided
}
