package semantics

import (
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/cutsite"
)

// A CutColour says whether a cut matters to the answers of one query.
type CutColour string

// The colours.
const (
	Green        CutColour = "green" // the query has the same answers without it
	Red          CutColour = "red"   // it changes the answers, the output or an error
	Undetermined CutColour = "undetermined"
)

// A Cut is the judgement of one cut, with all the others left in place.
type Cut struct {
	Clause     *engine.Clause // that holds it; nil for the query
	Number, Of int            // its place among the cuts there, from 1
	Colour     CutColour
	Reason     string // one sentence

	Loses       []string // answers found only without the cut
	LetsThrough []string // answers found only with it

	Words words.Message // Reason is its English
}

// cutSteps bounds each run of a program that has no step limit.
const cutSteps = 5_000_000

// Cuts judges each cut that the standard interpreter runs for a query, by
// running the query again with true in its place. No run reads the terminal or
// opens a file. The errors are those of ctx, [engine.Program.Parse] and
// [engine.Program.Rules].
func Cuts(ctx context.Context, p *engine.Program, query string) ([]Cut, error) {
	options := p.Options()
	options.Input, options.AllowFiles = nil, false
	if options.MaxSteps == 0 {
		options.MaxSteps = cutSteps
	}
	e, err := newCutEditor(p.WithOptions(options), query)
	if err != nil {
		return nil, err
	}
	sites, err := e.sitesRun(ctx)
	if err != nil || len(sites) == 0 {
		return nil, err
	}
	with, err := observe(ctx, e.program, query)
	if err != nil {
		return nil, err
	}
	var cuts []Cut
	for _, site := range sites {
		without, err := e.observeWithout(ctx, site)
		if err != nil {
			return nil, err
		}
		cut := colourCut(with, without)
		cut.Words = words.Verbatim(cut.Reason)
		cut.Number, cut.Of = site.number, e.counts[site.body]
		if site.body < len(e.rules) {
			cut.Clause = &e.rules[site.body].Clause
		}
		cuts = append(cuts, cut)
	}
	return cuts, nil
}

// A cutSite is a cut by its number in a body. The query follows the last rule.
type cutSite struct{ body, number int }

// A cutEditor makes versions of a program and its query that differ in their cuts.
type cutEditor struct {
	program *engine.Program
	rules   []engine.Rule
	text    string
	query   engine.Term
	counts  []int // of the cuts in each body
}

func newCutEditor(p *engine.Program, text string) (*cutEditor, error) {
	query, err := p.Parse(text)
	if err != nil {
		return nil, err
	}
	rules, err := p.Rules()
	return &cutEditor{p, rules, text, query, make([]int, len(rules)+1)}, err
}

func (e *cutEditor) edit(with func(cutSite) engine.Term) (*engine.Program, string, error) {
	replace := func(body int, goals []engine.Term) []engine.Term {
		goals, e.counts[body] = cutsite.Replace(e.program, goals, func(n int) engine.Term { return with(cutSite{body, n}) })
		return goals
	}
	rules, query := slices.Clone(e.rules), e.text
	for i := range rules {
		rules[i].Body = replace(i, rules[i].Body)
	}
	if goals := replace(len(rules), []engine.Term{e.query}); e.counts[len(rules)] > 0 {
		query = e.program.Format(goals[0])
	}
	p, err := e.program.WithRules(rules)
	return p, query, err
}

func (e *cutEditor) observeWithout(ctx context.Context, removed cutSite) (observation, error) {
	p, query, err := e.edit(func(site cutSite) engine.Term {
		if site == removed && e.program.Options().Dialect != engine.Edinburgh {
			zero := engine.Term{Kind: engine.Number, Name: "0"}
			return engine.Term{Name: "=", Args: []engine.Term{zero, zero}} // true is not predefined there
		}
		if site == removed {
			return engine.Term{Name: "true"}
		}
		return cutsite.Cut
	})
	if err != nil {
		return observation{}, err
	}
	return observe(ctx, p, query)
}

// sitesRun finds the cuts that the query reaches, by having each write a mark.
// A trace would miss those that run inside a library call such as maplist/2.
func (e *cutEditor) sitesRun(ctx context.Context) ([]cutSite, error) {
	var sites []cutSite
	p, query, err := e.edit(func(site cutSite) engine.Term {
		sites = append(sites, site)
		write := engine.Term{Name: "write", Args: []engine.Term{{Name: "user_output"}, {Name: site.mark()}}}
		return engine.Term{Name: ",", Args: []engine.Term{write, cutsite.Cut}}
	})
	if err != nil || len(sites) == 0 {
		return nil, err
	}
	options := p.Options()
	if options.Dialect != engine.Edinburgh {
		return sites, nil // there is no write/2 to leave a mark, so every cut is judged
	}
	options.MaxSteps = max(options.MaxSteps, 2*options.MaxSteps) // each mark takes a step
	seen := cutMarks{}
	run, err := p.WithOptions(options).Run(query, engine.RunOptions{Output: seen})
	if err != nil {
		return nil, err
	}
	for range comparedAnswers {
		if _, ok := run.Next(ctx); !ok {
			break
		}
	}
	return slices.DeleteFunc(sites, func(site cutSite) bool { return !seen[site.mark()] }), ctx.Err()
}

func (s cutSite) mark() string { return fmt.Sprintf("<cut %d of body %d>", s.number, s.body) }

var cutMark = regexp.MustCompile(`<cut \d+ of body \d+>`)

// cutMarks keeps the marks that are written to it.
type cutMarks map[string]bool

func (m cutMarks) Write(text []byte) (int, error) {
	if !m[string(text)] {
		for _, mark := range cutMark.FindAll(text, -1) {
			m[string(mark)] = true
		}
	}
	return len(text), nil
}
