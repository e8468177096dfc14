package stages

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/semantics"
)

// An entry is what a figure shows of one stage of one iteration.
type entry struct {
	pieces   []string
	fresh    []bool // by piece: it is new at this stage
	label    string // of a change that the pieces cannot show
	change   []string
	fixpoint bool // it is the first
	absent   bool // the pieces only say why there is no set
}

func (n Notation) entry(t semantics.StageTable, o semantics.Ordinal) entry {
	i := slices.IndexFunc(t.Rows, func(r semantics.StageRow) bool { return r.Ordinal == o })
	if i < 0 || !t.Rows[i].Proved {
		return entry{pieces: []string{n.cell(t, o, "")}, fresh: []bool{false}, absent: true}
	}
	r := t.Rows[i]
	e := entry{pieces: n.Pieces(r.Set), fixpoint: t.Closure != nil && *t.Closure == o}
	e.fresh = make([]bool, len(e.pieces))
	if len(r.Change.Pieces)+r.Change.Omitted == 0 {
		return e
	}
	changed := n.Pieces(r.Change)
	if t.Down || slices.ContainsFunc(changed, func(piece string) bool { return !slices.Contains(e.pieces, piece) }) {
		e.label, e.change = n.change(t, r)
	}
	for k, piece := range e.pieces {
		e.fresh[k] = !t.Down && slices.Contains(changed, piece)
	}
	return e
}

// ordinals lists the stages of any of the tables.
func ordinals(tables []semantics.StageTable) (all []semantics.Ordinal) {
	for _, t := range tables {
		for _, r := range t.Rows {
			all = append(all, r.Ordinal)
		}
	}
	slices.SortFunc(all, semantics.Ordinal.Compare)
	return slices.Compact(all)
}

// key says what a figure's marks mean.
func key(tables []semantics.StageTable) words.Message {
	var said []words.Message
	if slices.ContainsFunc(tables, func(t semantics.StageTable) bool { return !t.Down }) {
		said = append(said, words.New("What is new at a stage is underlined, or listed below it."))
	}
	if slices.ContainsFunc(tables, func(t semantics.StageTable) bool { return t.Operator != semantics.Beta }) {
		said = append(said, words.New("A primed atom fails finitely."))
	}
	return words.Sentences(said...)
}

func closure(t semantics.StageTable) words.Message {
	if t.Down {
		return words.New("greatest fixpoint")
	}
	return words.New("least fixpoint")
}

// Picture draws iterations side by side, a stage to a row.
func Picture(tables []semantics.StageTable, printer words.Printer) *picture.Picture {
	n, caption := Plain(printer), printer.Text(key(tables))
	p := &picture.Picture{Title: printer.Text(words.New("Stages of the iteration")), Caption: caption, Brief: caption, Partial: true, Words: printer}
	heading := []*picture.Node{{Label: picture.Text{{Text: printer.Text(words.New("stage")), Bold: true}}}}
	for _, t := range tables {
		// The sign of an operator is T_β.
		letter, index, _ := strings.Cut(n.math(t.Operator.Sign()), "_")
		arrow := words.Sign("↑")
		if t.Down {
			arrow = "↓"
		}
		heading = append(heading, &picture.Node{Label: picture.Text{
			{Text: letter, Bold: true, Lead: true}, {Text: index, Bold: true, Sub: true, Lead: true}, {Text: printer.Sign(arrow), Bold: true},
		}})
	}
	p.Table = [][]*picture.Node{heading}
	for _, o := range ordinals(tables) {
		row := []*picture.Node{{Label: picture.Text{{Text: n.math(o.Sign())}}}}
		for _, t := range tables {
			e := n.entry(t, o)
			cell := &picture.Node{Label: listed(e.pieces, e.fresh), Grey: e.absent}
			if e.label != "" {
				cell.Constraints = append(picture.Text{{Text: printer.Text(words.New("%s:", e.label)) + " ", Bold: true, Lead: true}}, listed(e.change, make([]bool, len(e.change)))...)
			}
			if e.fixpoint {
				cell.Kind, cell.Bare, cell.Note = picture.Success, true, picture.Text{{Text: printer.Text(closure(t)), Bold: true}}
			}
			row = append(row, cell)
		}
		p.Table = append(p.Table, row)
	}
	return p
}

func listed(pieces []string, underlined []bool) (t picture.Text) {
	for i, piece := range pieces {
		if i > 0 {
			t = append(t, picture.Span{Text: "; "})
		}
		t = append(t, picture.Span{Text: piece, Underline: underlined[i]})
	}
	return t
}

// A Sheet is some iterations as a tabular of LaTeX, which needs no package.
type Sheet struct {
	Tables    []semantics.StageTable
	Words     words.Printer
	Caption   string // in place of the usual one
	NoCaption bool
}

// WriteFragment writes a table that fills the line.
func (s Sheet) WriteFragment(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%% Written by Lucarne. \\input this file; it needs no package.\n{\\noindent\n%s\\par}\n", s.tabular(`\linewidth`, false))
	return err
}

// WriteBeamer writes a presentation of one frame, whose overlays reveal one stage each.
func (s Sheet) WriteBeamer(w io.Writer) error {
	// A long table is set wider than the slide, and then shrunk.
	size := 0
	for _, t := range s.Tables {
		for _, r := range t.Rows {
			size += len(r.Set.Pieces)
		}
	}
	const piecesOnASlide = 60
	width := fmt.Sprintf(`%.1f\linewidth`, min(1+float64(size)/piecesOnASlide/2, 2))
	_, err := fmt.Fprintf(w, `%% Written by Lucarne. Compile this file with pdflatex, or copy its frame into a presentation.
\documentclass[aspectratio=169]{beamer}
\setbeamertemplate{navigation symbols}{}
\begin{document}
\begin{frame}
\sbox0{\begin{minipage}{%s}
%s\end{minipage}}%%
\sbox0{\resizebox{\linewidth}{!}{\usebox0}}%%
\centering\ifdim\dimexpr\ht0+\dp0>0.92\textheight\resizebox*{!}{0.92\textheight}{\usebox0}\else\usebox0\fi
\end{frame}
\end{document}
`, width, s.tabular(`\linewidth`, true))
	return err
}

func (s Sheet) tabular(width string, overlays bool) string {
	n := latexNotation(s.Words)
	var b strings.Builder
	column := fmt.Sprintf(`p{\dimexpr(%s-4em-2\tabcolsep)/%d-2\tabcolsep\relax}`, width, max(1, len(s.Tables)))
	fmt.Fprintf(&b, "\\renewcommand\\arraystretch{1.3}%%\n\\begin{tabular}{p{4em}%s}\n\\hline\n%s", strings.Repeat(column, len(s.Tables)), latex.Text(s.Words.Text(words.New("stage"))))
	for _, t := range s.Tables {
		b.WriteString(" & " + n.iteration(t))
	}
	b.WriteString(" \\tabularnewline\\hline\n")
	for slide, o := range ordinals(s.Tables) {
		cells := []string{n.math(o.Sign())}
		for _, t := range s.Tables {
			cells = append(cells, n.latexCell(t, n.entry(t, o)))
		}
		for i, cell := range cells {
			if overlays {
				cell = fmt.Sprintf(`\visible<%d->{%s}`, slide+1, cell)
			}
			cells[i] = `\raggedright\leavevmode ` + cell
		}
		b.WriteString(strings.Join(cells, " & ") + " \\tabularnewline\n")
	}
	b.WriteString("\\hline\n\\end{tabular}\n")
	caption := s.Caption
	if caption == "" {
		caption = s.Words.Text(key(s.Tables))
	}
	if caption != "" && !s.NoCaption {
		fmt.Fprintf(&b, "\\par\\smallskip{\\centering\\small %s\\par}\n", latex.Text(caption))
	}
	return b.String()
}

func (n Notation) latexCell(t semantics.StageTable, e entry) string {
	for i, piece := range e.pieces {
		if e.fresh[i] {
			e.pieces[i] = `\underline{` + piece + `}`
		}
	}
	cell := strings.Join(e.pieces, "; ")
	if e.label != "" {
		cell += fmt.Sprintf(`\newline\textbf{%s:} %s`, e.label, strings.Join(e.change, "; "))
	}
	if e.fixpoint {
		cell += `\newline\textbf{` + latex.Text(n.words.Text(closure(t))) + `}`
	}
	return cell
}
