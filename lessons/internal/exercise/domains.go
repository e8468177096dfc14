package exercise

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() {
	register("domains", Kind{Title: words.New("Propagate by hand"), Required: []string{"query"}, New: newPropagation})
}

// What a student is asked to write.
const maxDomains, maxDomainWidth = 20, 1000

// A propagation asks for the domains that the first answer of a query leaves.
type propagation struct {
	want []leftDomain // none if propagation fails
}

type leftDomain struct {
	engine.Domain
	removers map[int64]words.Message // for each value near it that it lacks, the constraint that removed it
}

func newPropagation(ctx context.Context, s Spec) (Task, error) {
	p, err := load(ctx, s.Program, engine.Options{})
	if err != nil {
		return nil, err
	}
	query := s.Field("query")
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		return nil, words.Errorf("its query cannot be read: %s", err)
	}
	for more := true; more && len(trace.Answers()) == 0; {
		more = trace.Grow(ctx)
	}
	var a propagation
	solution := Solution{Answer: "false", Demo: Demo{Program: s.Program, Query: query}, ExplanationWords: words.New("Propagation leaves some variable no value.")}
	if answers := trace.Answers(); len(answers) > 0 {
		if a.want, err = domainsAt(trace.At(answers[0].Born())); err != nil {
			return nil, err
		}
		var lines []string
		for _, d := range a.want {
			lines = append(lines, d.Name+" in "+d.Values.String())
		}
		solution.Answer = strings.Join(lines, "\n")
		solution.ExplanationWords = words.New("No constraint can remove another value. Step through the query to see each one go.")
	} else if trace.Outcome() != engine.Exhausted {
		return nil, words.Errorf("its query neither succeeds nor fails")
	}
	return task{Question{
		TextWords: words.New("Propagate until nothing changes, and give the domain of each variable after the query %s.", words.Code(wording.Query(query))),
		Program:   s.Program.Text, Multiline: true,
		AdviceWords: words.New("Write one variable a line, as `V in 1..3\\/7`, `V in {1,2,3,7}` or `V = 7`. Write `false` if a domain becomes empty."),
	}, solution, markText(a.mark)}.proven(ctx)
}

func domainsAt(e engine.Event) (all []leftDomain, err error) {
	const width = 60
	for _, g := range e.Domains() {
		for _, d := range g.Domains {
			lo, hi, ok := d.First.Ends()
			switch {
			case d.Given:
				continue
			case !ok || hi-lo >= maxDomainWidth:
				return nil, words.Errorf("the first domain of %s is too wide to write; give it at most %d values with in", words.Term(d.Name), maxDomainWidth)
			case len(all) == maxDomains:
				return nil, words.Errorf("its query has more than %d variables with a domain", maxDomains)
			}
			left := leftDomain{d, map[int64]words.Message{}}
			for value := lo; value <= hi; value++ {
				if removal, _ := e.WhyNot(d, value, width); len(removal.Chain) > 0 {
					left.removers[value] = words.Verbatim(words.Term(removal.Chain[len(removal.Chain)-1].Constraint))
				}
			}
			all = append(all, left)
		}
	}
	if all == nil {
		return nil, words.Errorf("no variable of its query has a finite domain")
	}
	return all, nil
}

var (
	domainStart = regexp.MustCompile(`([\p{Lu}_][\pL\pN_]*'*(?:\[[\d, ]+\])?)\s*(?:in\b|∈|::?|#?=)`)
	domainPart  = regexp.MustCompile(`^(-?\d+)(?:\s*\.\.\s*(-?\d+))?`)
	domainSigns = strings.NewReplacer(`\/`, " ", "∪", " ", ",", " ", ";", " ", "{", " ", "}", " ", "[", " ", "]", " ", "(", " ", ")", " ")
)

// readDomain returns the values of a domain as a student writes it.
func readDomain(text string) (values []int64, err error) {
	for rest := strings.TrimRight(domainSigns.Replace(text), ". \t\n"); strings.TrimSpace(rest) != ""; {
		rest = strings.TrimSpace(rest)
		m := domainPart.FindStringSubmatch(rest)
		if m == nil {
			return nil, words.Errorf("%s is not a domain", wording.Quote(strings.TrimSpace(text)))
		}
		lo, errLo := strconv.ParseInt(m[1], 10, 32)
		hi, errHi := strconv.ParseInt(m[2], 10, 32)
		if m[2] == "" {
			hi, errHi = lo, nil
		}
		if errLo != nil || errHi != nil || int64(len(values))+hi-lo > 10*maxDomainWidth {
			return nil, words.Errorf("%s has too many values", wording.Quote(strings.TrimSpace(text)))
		}
		for rest = rest[len(m[0]):]; lo <= hi; lo++ {
			values = append(values, lo)
		}
	}
	return values, nil
}

func readDomains(text string) (given map[string][]int64, names []string, err error) {
	starts := domainStart.FindAllStringSubmatchIndex(text, -1)
	if starts == nil || strings.TrimSpace(text[:starts[0][0]]) != "" {
		return nil, nil, words.Errorf("write the variable first, as in V in 1..3")
	}
	given = map[string][]int64{}
	for i, at := range starts {
		name, end := strings.ReplaceAll(text[at[2]:at[3]], " ", ""), len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		if slices.Contains(names, name) {
			return nil, nil, words.Errorf("%s has two domains; give only the last", words.Term(name))
		}
		if given[name], err = readDomain(text[at[1]:end]); err != nil {
			return nil, nil, err
		}
		names = append(names, name)
	}
	return given, names, nil
}

func (a propagation) mark(_ context.Context, text string) (Feedback, error) {
	switch text = typed.Plain(text); typed.English(text) {
	case "":
		return Feedback{}, words.Errorf("it is empty")
	case "false", "no", "fail", "failure", "empty":
		if a.want == nil {
			return right(words.New("A domain becomes empty, so the query fails.")), nil
		}
		return wrong(words.New("No domain becomes empty. Propagation looks at one constraint at a time, so it may leave values that are in no solution.")), nil
	}
	given, names, err := readDomains(text)
	if err != nil {
		return Feedback{}, err
	}
	if a.want == nil {
		return wrong(words.New("Propagation does not stop there. Go over the constraints again with your domains.")), nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(a.want, func(d leftDomain) bool { return d.Name == name }) {
			return wrong(words.New("The query has no variable %s with a domain.", words.Term(name))), nil
		}
	}
	for _, d := range a.want {
		if fault := d.fault(given); !fault.IsZero() {
			return wrong(fault), nil
		}
	}
	return right(words.New("Those are the domains: no constraint can remove another value.")), nil
}

func (d leftDomain) fault(given map[string][]int64) words.Message {
	name := words.Term(d.Name)
	values, ok := given[d.Name]
	if !ok {
		return words.New("You give no domain for %s.", name)
	}
	for _, value := range values {
		switch by := d.removers[value]; {
		case d.Values.Has(value):
		case by.IsZero():
			return words.New("%d is outside the first domain of %s.", value, name)
		default:
			return words.New("%s cannot keep %d. Look at %s again, once the other domains have shrunk.", name, value, by)
		}
	}
	for value, hi, _ := d.Values.Ends(); value <= hi; value++ {
		if d.Values.Has(value) && !slices.Contains(values, value) {
			return words.New("No constraint removes %d from %s. Propagation looks at one constraint at a time, and most of them only at the ends of domains.", value, name)
		}
	}
	return words.Message{}
}
