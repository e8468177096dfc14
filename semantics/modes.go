package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/modes"
)

// A Mode is a set of queries of one predicate.
type Mode struct {
	Name string // without quotes
	Args string // a letter for each argument: i for any ground term, o for any term
}

// ParseMode reads a mode such as app(i,o,o), in which + may stand for i, and - or ? for o.
// It fails if p cannot call such a predicate.
func ParseMode(p *engine.Program, text string) (Mode, error) {
	m := Mode{Name: strings.TrimSuffix(strings.TrimSpace(text), ".")}
	if open := strings.LastIndex(m.Name, "("); open >= 0 && strings.HasSuffix(m.Name, ")") {
		for arg := range strings.SplitSeq(m.Name[open+1:len(m.Name)-1], ",") {
			switch strings.TrimSpace(arg) {
			case "i", "+":
				m.Args += "i"
			case "o", "-", "?":
				m.Args += "o"
			default:
				return Mode{}, words.Errorf("in the mode %s, each argument must be `i` (any ground term) or `o` (any term)", words.Code(text))
			}
		}
		m.Name = strings.TrimSpace(m.Name[:open])
	}
	if t, err := p.Parse(m.Name); err == nil && t.Kind == engine.Functor && len(t.Args) == 0 {
		m.Name = t.Name
	}
	if p.KindOf(m.Name, len(m.Args)) != engine.Undefined {
		return m, nil
	}
	rules, _ := p.Rules() // they only serve for a hint
	if i := slices.IndexFunc(rules, func(r engine.Rule) bool { return r.Head.Name == m.Name || r.Clause.Predicate == m.Name }); i >= 0 {
		head := rules[i].Head
		example := Mode{head.Name, ("i" + strings.Repeat("o", len(head.Args)))[:len(head.Args)]}
		return Mode{}, words.Errorf("a mode of %s has a letter for each argument, as in %s", words.Term(rules[i].Clause.Predicate), words.Code(example.Format(p)))
	}
	return Mode{}, words.Errorf("%s is not a mode of a predicate of the program; a mode looks like `app(i,o,o)`", words.Code(text))
}

// ModeOf returns the mode whose inputs are the ground arguments of a call.
func ModeOf(call engine.Term) Mode {
	m := Mode{Name: call.Name}
	for _, arg := range imported(call).Args() {
		m.Args += string("io"[min(arg.Vars(), 1)])
	}
	return m
}

// Format writes the mode as [ParseMode] reads it.
func (m Mode) Format(p *engine.Program) string {
	name := p.Format(engine.Term{Name: m.Name})
	if m.Args == "" {
		return name
	}
	return name + "(" + strings.Join(strings.Split(m.Args, ""), ",") + ")"
}

// A ModeVerdict says whether the standard tree of every query of a mode is finite.
type ModeVerdict string

// The verdicts on a mode.
const (
	ModeTerminates ModeVerdict = "terminates"
	ModeLoops      ModeVerdict = "loops" // some query has an infinite tree, with or without answers
	ModeUnknown    ModeVerdict = "unknown"
)

// A ModeJudgement is the verdict on a mode, with its grounds.
type ModeJudgement struct {
	Mode    Mode          `json:"-"`
	Text    string        `json:"mode"` // the mode, in the program's syntax
	Verdict ModeVerdict   `json:"verdict"`
	Witness string        `json:"witness,omitempty"` // a query of the mode that loops
	Words   words.Message `json:"-"`                 // why it terminates, why the witness loops, or what stood in the way

	// Integers are the arguments, from 1, that must be integers for a proof of termination to hold.
	Integers []int `json:"integers,omitempty"`
	// OccursCheck is set if the mode is proved to terminate with the occurs check, but not without.
	// If the program runs without it and some query is seen to go on, the verdict is not ModeTerminates.
	OccursCheck bool `json:"occurs_check,omitempty"`
	// MayAbort is set if the witness has an infinite branch, but an error that no run has met
	// might yet end the search before it.
	MayAbort bool `json:"may_abort,omitempty"`
}

// Terminates proves that every query of a mode ends under the standard interpreter, or finds
// one that does not. A spent budget gives ModeUnknown: the errors are that of ctx, and of a
// program that has no form as terms.
func Terminates(ctx context.Context, p *engine.Program, m Mode) (ModeJudgement, error) {
	source, err := horn.Read(p)
	if err != nil {
		return ModeJudgement{}, err
	}
	inputs := make([]bool, len(m.Args))
	for i := range inputs {
		inputs[i] = m.Args[i] == 'i'
	}
	r := modes.Result{Inputs: inputs}
	if a, err := modes.New(ctx, source, logic.Functor(m.Name, len(inputs))); err == nil {
		r = a.Judge(ctx, inputs)
	}
	return modeJudgement(ctx, p, m.Name, r), ctx.Err()
}

// PredicateModes says in which modes a predicate terminates.
type PredicateModes struct {
	Predicate string // as name/arity
	// Modes holds those with the fewest inputs that terminate, then those with the most that are not
	// proved to. More inputs keep a mode terminating, and fewer keep its witness.
	Modes []ModeJudgement
}

// Modes is [Terminates] for all the modes of each predicate of a program, in the order of the text.
func Modes(ctx context.Context, p *engine.Program) ([]PredicateModes, error) {
	source, err := horn.Read(p)
	if err != nil {
		return nil, err
	}
	all := make([]PredicateModes, len(source.Predicates))
	for i, predicate := range source.Predicates {
		// Most predicates take next to nothing, so each may have several times its share.
		own := budget.Share(ctx, min(1, 4/float64(len(all)-i+3)))
		results := []modes.Result{{Inputs: slices.Repeat([]bool{true}, predicate.Arity())}}
		if a, err := modes.New(own, source, predicate); err == nil {
			results = a.Frontier(own)
		}
		all[i].Predicate = source.Indicator(predicate)
		for _, r := range results {
			all[i].Modes = append(all[i].Modes, modeJudgement(own, p, predicate.Name(), r))
		}
	}
	return all, ctx.Err()
}

func modeJudgement(ctx context.Context, p *engine.Program, name string, r modes.Result) ModeJudgement {
	verdicts := map[modes.Verdict]ModeVerdict{modes.Terminates: ModeTerminates, modes.Loops: ModeLoops, modes.Unknown: ModeUnknown}
	j := ModeJudgement{Mode: Mode{Name: name}, Verdict: verdicts[r.Verdict], Witness: r.Witness, Words: r.Words, OccursCheck: r.OccursCheck, MayAbort: r.MayAbort}
	for _, input := range r.Inputs {
		j.Mode.Args += map[bool]string{true: "i", false: "o"}[input]
	}
	for _, i := range r.Integers {
		j.Integers = append(j.Integers, i+1)
	}
	if err := budget.Of(ctx).Poll(); err != nil && j.Verdict == ModeUnknown {
		j.Words = words.New("The analysis stopped early: %s.", err)
	}
	j.Text = j.Mode.Format(p)
	return j
}
