package steps

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// The styles for LaTeX write the items of a list, which needs no package and breaks across lines and pages.
const (
	OpenList = `\begin{list}{}{\setlength\labelwidth{3em}\setlength\labelsep{.5em}\setlength\leftmargin{3.5em}%
\setlength\itemsep{.3ex}\setlength\parsep{0pt}}\raggedright
`
	CloseList = "\\end{list}\n"
)

// StackInLaTeX is [Stack] for LaTeX.
func StackInLaTeX(p *Printer, s Step) error {
	p.outputInLaTeX(s)
	switch s.Kind {
	case engine.Start, engine.Resolve, engine.Enter, engine.Backtrack, engine.Visit:
		name, stack := p.stackName(s), p.choicePoints(s)
		if p.strategy.Search == engine.BreadthFirst {
			stack = queue(s)
		}
		fmt.Fprintf(&p.buffer, "\\item[%s\\,:] %s\\\\*\n  %s\n", name, latex.Text("["+string(stack)+"]"), goalsInLaTeX(s.Node, `\texttt{?}~`))
	case engine.Loop:
		w, _ := s.Node.Loop()
		p.remark(s.LoopWords(words.New("%s (number %d)", words.Term(w.Earlier), p.numbers[w.Ancestor])))
	case engine.Fail:
		p.remark(words.New("Failure"))
	case engine.Throw, engine.Abandon, engine.Restart:
		p.remark(s.Words())
	case engine.End:
	}
	p.resultsInLaTeX(s)
	return nil
}

// DerivationInLaTeX is [Derivation] for LaTeX, without the clauses that do not apply.
func DerivationInLaTeX(p *Printer, s Step) error {
	goal := func(n engine.Node) {
		p.heading = n
		fmt.Fprintf(&p.buffer, "\\item[$G_{%d}$:] %s\n", n.Number(), goalsInLaTeX(n, `$\leftarrow$~`))
	}
	switch s.Kind {
	case engine.Start:
		goal(s.Node)
	case engine.Resolve:
		if parent := s.Node.Parent(); parent != p.heading {
			goal(parent)
		}
		p.buffer.WriteString(`\item[$\big\downarrow$~~] {\small ` + p.stepInLaTeX(s) + "}\n")
		p.outputInLaTeX(s)
		goal(s.Node)
	case engine.Enter, engine.Backtrack, engine.Visit, engine.Restart:
		p.buffer.WriteString("\\medskip\n")
		p.remark(s.Words())
		goal(s.Node)
	case engine.Fail, engine.Throw, engine.Abandon, engine.Loop:
		if s.Node != p.heading {
			goal(s.Node)
		}
		p.outputInLaTeX(s)
		p.remark(s.Words())
	case engine.End:
	}
	p.resultsInLaTeX(s)
	return nil
}

// stepInLaTeX gives the renamed clause and the unifier of a step.
func (p *Printer) stepInLaTeX(s Step) string {
	edge := s.Node.Edge(termWidth)
	if edge.Kind != engine.ByClause {
		return p.proseInLaTeX(s.Words())
	}
	bindings := make([]string, len(edge.Unifier))
	for i, b := range edge.Unifier {
		bindings[i] = code(b.Variable) + latex.Text(string(p.words.Binds)) + code(b.Value)
	}
	clause := p.proseInLaTeX(words.New("clause %s: %s", edge.Label, words.Term(edge.Renamed)))
	return clause + `\quad $\theta_{` + strconv.Itoa(s.Node.Number()) + `}={}$\{` + strings.Join(bindings, ", ") + `\}`
}

// goalsInLaTeX gives a resolvent after a sign, with its selected atom underlined.
func goalsInLaTeX(n engine.Node, sign string) string {
	const longestUnderlined = 60 // an underline cannot be broken
	goals, selected, more := n.Goals(maxGoals, termWidth)
	for i, goal := range goals {
		if goals[i] = code(goal); i == selected && len(goal) <= longestUnderlined {
			goals[i] = `\underline{` + goals[i] + `}`
		}
	}
	if more {
		goals = append(goals, `\ldots`)
	}
	line := sign + strings.Join(goals, ", ")
	if len(goals) == 0 {
		line = latex.Text(string(words.EmptyClause))
	}
	if constraints := n.ConstraintsBesideDomains(false, termWidth); len(constraints) > 0 {
		line += ` \{` + code(string(listed(constraints))) + `\}`
	}
	return line
}

// code sets a term in typewriter type. A line may break after each of its commas.
func code(term string) string {
	parts := strings.SplitAfter(text.Line(term), ",")
	for i, part := range parts {
		parts[i] = latex.Typewriter(part)
	}
	return `{\usefont{OT1}{cmtt}{m}{n}\frenchspacing ` + strings.Join(parts, `\allowbreak{}`) + `}`
}

func (p *Printer) proseInLaTeX(m words.Message) string {
	var b strings.Builder
	for _, span := range p.words.Spans(m) {
		if span.Role == words.InProse || span.Role == words.AsNode {
			b.WriteString(latex.Text(text.Line(span.Text)))
		} else {
			b.WriteString(code(span.Text))
		}
	}
	return b.String()
}

func (p *Printer) remark(m words.Message) {
	p.buffer.WriteString(`\item[] {\itshape ` + p.proseInLaTeX(m) + "}\n")
}

func (p *Printer) outputInLaTeX(s Step) {
	for line := range strings.Lines(s.output) {
		if line = strings.TrimSuffix(line, "\n"); line != "" {
			p.remark(words.New("Output: %s", words.Code(line)))
		}
	}
}

func (p *Printer) resultsInLaTeX(s Step) {
	if s.answer != nil {
		p.remark(words.New("Answer %d: %s", s.Answers(), words.Term(s.answer.String())))
	} else if s.Kind == engine.End {
		p.remark(s.Words())
	}
}
