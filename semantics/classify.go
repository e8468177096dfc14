package semantics

import (
	"cmp"
	"context"
	"errors"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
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

func membership(in, known bool) Membership {
	switch {
	case !known:
		return Undecided
	case in:
		return Member
	}
	return NonMember
}

// A Presence says in which form a ground atom is in T↑ω.
type Presence string

// The presences.
const (
	Unprimed   Presence = "unprimed"
	Primed     Presence = "primed"
	Absent     Presence = "neither"
	NotLocated Presence = "?" // none of the others is proved
)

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
	Place                      *Place   // nil if it depends on an impure clause, or negates a goal that is not ground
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
	Negation  bool         // some atoms depend on a negation; for them SS and FF are read from T_δ↑ω
	Limit     budget.Limit // that of the context, if it cut the work short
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
		o.Depth = signature.ReadableDepth()
	}
	atoms, err := signature.Atoms(o.Depth)
	if err != nil {
		return Classification{}, err
	}
	if o.MaxSteps < 0 {
		const shared, least, most = 500_000, 200, 5_000
		o.MaxSteps = int64(max(least, min(shared/max(1, len(atoms)), most)))
	}
	p = iterate.OnFiniteTrees(p, o.MaxSteps)
	c := Classification{Depth: o.Depth, Atoms: make([]ClassifiedAtom, len(atoms)), Note: signature.Note.String(), Program: p, NoteWords: signature.Note}
	parts := map[logic.Symbol]*logic.Program{} // of the pure predicates
	for _, predicate := range signature.Predicates {
		if part, err := source.Normal(predicate); err == nil {
			parts[predicate], c.Negation = part, c.Negation || part.Negates()
		}
	}
	judges := classifier{p, iterate.NewJudge(p), iterate.NewJudge(withOccursCheck(p, false))}
	group, shared := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, atom := range atoms {
		group.Go(func() (err error) {
			c.Atoms[i], err = judges.classify(shared, atom, parts[atom.Symbol()])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Classification{}, err
	}
	c.Limit, _ = errors.AsType[budget.Limit](budget.Of(ctx).Poll())
	return c, nil
}

// A classifier judges with the occurs check, and without it.
type classifier struct {
	program       *engine.Program
	with, without *iterate.Judge
}

// classify judges an atom. part is what it depends on, or nil if that is not pure.
func (c classifier) classify(ctx context.Context, term *logic.Term, part *logic.Program) (a ClassifiedAtom, err error) {
	atom := c.program.Format(term.Export(nil))
	standard, err := judge(ctx, c.with, atom, engine.Strategy{})
	if err != nil {
		return a, err
	}
	fair, err := judge(ctx, c.with, atom, engine.FairInterpreter())
	if err != nil {
		return a, err
	}
	a = ClassifiedAtom{
		Atom: atom, Standard: standard.Verdict, Fair: fair.Verdict, StandardReason: standard.Reason, FairReason: fair.Reason,
		StandardReasonWords: standard.Words, FairReasonWords: fair.Words,
	}
	if part == nil || part.MayNeedOccursCheck() {
		caveat, err := occursCaveat(ctx, c.without, atom, a.Standard, a.Fair)
		if err != nil {
			return a, err
		}
		a.Occurs = *cmp.Or(caveat, &OccursCaveat{})
	}
	switch {
	case part == nil:
	case !part.Negates():
		a.Place, a.Theta = placeOf(a.Standard, a.Fair), c.theta(ctx, term, a.Standard, a.Fair)
	case iterate.NegatesSafely(standard.Trace):
		// The fair interpreter runs a negation to its end, so its loops say nothing of FF.
		delta := Unknown
		if s, known := c.with.Locate(ctx, axiom.OfDelta, term); known {
			delta = map[Presence]Verdict{Unprimed: Success, Primed: Failure, Absent: Loop}[presence(s.Plain, s.Primed)]
		}
		a.Place, a.Theta = placeOf(a.Standard, delta), c.theta(ctx, term, a.Standard, delta)
	}
	return a, nil
}

// theta places an atom in T_θ↑ω, by theorem 3 where its verdicts are enough.
func (c classifier) theta(ctx context.Context, atom *logic.Term, standard, fair Verdict) Presence {
	if c.program.Flags().OccursCheck && (standard == Success || standard == Failure || fair == Loop) {
		return presence(standard == Success, standard == Failure)
	}
	if s, known := c.with.Locate(ctx, axiom.OfTheta, atom); known {
		return presence(s.Plain, s.Primed)
	}
	return NotLocated
}

func presence(plain, primed bool) Presence {
	switch {
	case plain:
		return Unprimed
	case primed:
		return Primed
	}
	return Absent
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
