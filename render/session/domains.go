package session

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Table shows the finite domains of a variable, a list of them, or a list of lists.
type Table struct {
	Grid string // the name of a list of lists, which has a row for each list and a cell for each variable
	Rows []TableRow
}

// A TableRow is a row of a grid, or one variable. That has a cell for each value that its list
// began with, if they are few; otherwise, or if they find no room, it is shown as Text.
type TableRow struct {
	Label string
	Alias string // the variable's name in goals, if that is another
	Cells []Cell
	Text  Note
}

// A Cell is a value of a variable, or a variable of a grid.
type Cell struct {
	Text  string // the value, or all that the variable may take
	State CellState
}

// A CellState says what has become of a cell.
type CellState string

// The states. A value is Possible, Fixed, Removed or Absent; a variable is any but the last two.
const (
	Possible  CellState = "possible"
	Fixed     CellState = "fixed"
	JustFixed CellState = "just-fixed" // by this event
	Narrowed  CellState = "narrowed"   // by this event, and it still has a choice
	Emptied   CellState = "emptied"
	Removed   CellState = "removed" // by this event
	Absent    CellState = "absent"
)

// mostValues is the widest range of values that gets a cell for each.
const mostValues = 40

// Domains returns the pane of finite domains, which is empty if the current event has none.
func (s *Session) Domains() (tables []Table) {
	if s.run == nil {
		return nil
	}
	var loose []engine.Domain
	for _, g := range s.run.domainGroups() {
		switch {
		case g.Columns > 0:
			tables = append(tables, gridOf(g))
		case len(g.Domains) == 1 && g.Domains[0].Name == g.Name:
			loose = append(loose, g.Domains[0])
		default:
			tables = append(tables, tableOf(g.Domains))
		}
	}
	if loose != nil {
		tables = append(tables, tableOf(loose))
	}
	return tables
}

func (r *Run) domainGroups() []engine.DomainGroup {
	if r.domains.at != r.event {
		r.domains.at, r.domains.groups = r.event, r.event.Domains()
	}
	return r.domains.groups
}

func single(values engine.Integers) bool {
	lo, hi, ok := values.Ends()
	return ok && lo == hi
}

func tableOf(domains []engine.Domain) (t Table) {
	var ends []int64
	for _, d := range domains {
		if lo, hi, ok := d.First.Ends(); ok && hi-lo < mostValues {
			ends = append(ends, lo, hi)
		}
	}
	for _, d := range domains {
		row := TableRow{Label: d.Name, Alias: d.Alias, Text: intervals(d)}
		if lo, hi, ok := d.First.Ends(); ok && hi-lo < mostValues {
			if slices.Max(ends)-slices.Min(ends) < mostValues {
				lo, hi = slices.Min(ends), slices.Max(ends)
			}
			for value := lo; value <= hi; value++ {
				row.Cells = append(row.Cells, Cell{strconv.FormatInt(value, 10), stateOf(d, value)})
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func stateOf(d engine.Domain, value int64) CellState {
	switch {
	case d.Removed.Has(value):
		return Removed
	case !d.Values.Has(value):
		return Absent
	case single(d.Values):
		return Fixed
	}
	return Possible
}

func intervals(d engine.Domain) Note {
	clip := func(values engine.Integers) words.Term {
		text := values.String()
		return words.Term(text[:min(len(text), longestTerm)])
	}
	switch {
	case d.Values.Empty():
		return Note{words.New("empty: it lost %s", clip(d.Removed)), Bad}
	case d.Removed.Empty():
		return Note{Words: words.Verbatim(clip(d.Values))}
	}
	return Note{words.New("%s, lost %s", clip(d.Values), clip(d.Removed)), Accent}
}

func gridOf(g engine.DomainGroup) Table {
	t := Table{Grid: g.Name}
	for domains := range slices.Chunk(g.Domains, g.Columns) {
		var row TableRow
		for _, d := range domains {
			cell := Cell{candidates(d), Possible}
			switch changed := !d.Removed.Empty(); {
			case d.Values.Empty():
				cell = Cell{State: Emptied}
			case single(d.Values) && changed:
				cell.State = JustFixed
			case single(d.Values):
				cell.State = Fixed
			case changed:
				cell.State = Narrowed
			}
			row.Cells = append(row.Cells, cell)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// candidates runs digits together, as one pencils them into a sudoku.
func candidates(d engine.Domain) string {
	lo, hi, ok := d.First.Ends()
	if !ok || lo < 0 || hi > 9 {
		return d.Values.String()
	}
	var digits []byte
	for ; lo <= hi; lo++ {
		if d.Values.Has(lo) {
			digits = append(digits, '0'+byte(lo))
		}
	}
	return string(digits)
}

var (
	nameThenValue = regexp.MustCompile(`^(\S+?(?:\[[\d, ]+\])?)(?:\s*#?=\s*|\s+)(-?\d+)$`)
	valueThenName = regexp.MustCompile(`^(-?\d+)\s+(?:(?:not )?in\s+)?(.+)$`)
)

// WhyNot answers "why is 5 not in X?", asked as "X 5", "X = 5" or "5 in X" with a name of [Session.Domains].
// If there is no such story the list is empty, and the note says why.
func (r *Run) WhyNot(question string) (List, Note) {
	var name, digits string
	question = strings.Trim(question, " ?.")
	if m := valueThenName.FindStringSubmatch(question); m != nil {
		name, digits = m[2], m[1]
	} else if m := nameThenValue.FindStringSubmatch(question); m != nil {
		name, digits = m[1], m[2]
	}
	value, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		return List{}, Note{words.New("Type a variable and an integer, as in `X 5` or `Rows[2,3] 5`."), Bad}
	}
	name = strings.ReplaceAll(name, " ", "")
	for _, g := range r.domainGroups() {
		if i := slices.IndexFunc(g.Domains, func(d engine.Domain) bool { return d.Name == name || d.Alias == name }); i >= 0 {
			return r.whyNot(g.Domains[i], value)
		}
	}
	return List{}, Note{words.New("No variable called %s has a domain here.", words.Term(name)), Bad}
}

func (r *Run) whyNot(d engine.Domain, value int64) (List, Note) {
	const mostLinks = 30
	name := words.Term(d.Name)
	removal, found := r.event.WhyNot(d, value, longestTerm)
	switch {
	case d.Values.Has(value):
		return List{}, news(words.New("%d is still in the domain of %s.", value, name))
	case !found:
		return List{}, news(words.New("%s is the integer %s, and never had a domain.", name, words.Term(d.Values.String())))
	}
	var p page
	p.heading(words.New("%s lost %d at node %d, by the goal %s", name, value, words.Node(removal.Node.Number()), words.Term(selectedAtom(removal.Node))))
	chain := removal.Chain
	if more := len(chain) - mostLinks; more > 0 {
		p = append(p, remark(words.Count(more, "(%d earlier narrowing of the step is not listed)", "(%d earlier narrowings of the step are not listed)"), Faint))
		chain = chain[more:]
	}
	for i, link := range chain {
		p = append(p, Row{Label: Note{words.New("%d", i+1), Faint}, Text: Note{Words: withOrigin(link)}})
	}
	list := listOf(p...)
	list.Title = words.New("Why is %d not in %s?", value, name)
	return list, Note{}
}

// withOrigin words a reduction, and says where its constraint was posted if that is known.
func withOrigin(r engine.Reduction) words.Message {
	if r.Origin.IsZero() {
		return r.Words
	}
	return words.New("%s  (%s)", r.Words, r.Origin)
}
