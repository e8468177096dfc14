package paper

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// LaTeX returns an empty document for pdflatex, whose trees are drawn with TikZ.
func LaTeX(language words.Language) Document { return &latex{language: language} }

type latex struct {
	strings.Builder
	language words.Language
}

const preamble = `% Written by Lucarne. Compile this file with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{tikz,amsmath,amssymb}
\setlength\parindent{0pt}
\setlength\parskip{4pt}
\raggedright\raggedbottom\interlinepenalty500
% \need{N}: begin a new page unless N lines are left on this one.
\newcommand\need[1]{\par\penalty0 \ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\baselineskip\newpage\fi}
\newcommand\code[1]{\nointerlineskip\hbox{\quad\strut#1}}
% \branch{UP}{DOWN}{RIGHT}, each 0 or 1: one column of a tree's outline.
\newcommand\branch[3]{\hbox to.525em{\kern.25em\rlap{\vrule width#1\dimexpr.4pt\relax height\ht\strutbox depth-.5ex}%
  \rlap{\vrule width#2\dimexpr.4pt\relax height.5ex depth\dp\strutbox}%
  \ifnum#3=1 \ifnum#1#2=0 \kern-.25em\fi\leaders\hrule height.55ex depth-.45ex\fi\hfill}}
% \fitted{FILE}: a picture at its own size, or less if it would not fit.
\newcommand\fitted[1]{\sbox0{\includegraphics{#1}}\ifdim\wd0>.9\linewidth\sbox0{\resizebox{.9\linewidth}{!}{\usebox0}}\fi
  \ifdim\ht0>.4\textheight\sbox0{\resizebox{!}{.4\textheight}{\usebox0}}\fi\usebox0}
`

// babel gives the lines of the preamble that set a language's typography.
func babel(language words.Language) string {
	switch {
	case language == "fr": // It keeps punctuation from beginning a line, and must add no space where the text has none.
		return `\usepackage[french]{babel}\frenchsetup{AutoSpacePunctuation=false}\usetikzlibrary{babel}` + "\n"
	case slices.Contains(words.Languages()[1:], language):
		return fmt.Sprintf(`\usepackage{babel}\babelprovide[import=%s,main]{sheet}`+"\n", language)
	}
	return ""
}

const (
	// The letters in a line of code, at the two sizes.
	normalColumns, smallColumns = 80, 116
	// keptLines is the length of the longest code that is kept on one page.
	keptLines = 25
)

var (
	branches   = map[string]string{"│": "110", "├": "111", "└": "101", "─": "001", "┌": "011", "┆": "110", "┊": "110", "╎": "110", "╰": "101", "┄": "001", "╌": "001"}
	codePieces = regexp.MustCompile(`[\x{2500}-\x{257f}]|[^\x{2500}-\x{257f}]+`)
)

// sentence escapes prose, and sets the name of an operator, such as T_β, with a subscript.
func sentence(text string) string {
	return subscripts.Replace(render.LaTeXText(apostrophe.ReplaceAllString(text, "$1’$2")))
}

// apostrophe matches one inside a word. Any other may be a quote or a prime.
var apostrophe = regexp.MustCompile(`(\pL)'(\pL)`)

var subscripts = strings.NewReplacer(`T\_\ensuremath{\`, `T\ensuremath{_\`)

func (l *latex) Title(title, subtitle string) {
	fmt.Fprintf(l, "\n\\clearpage\\setcounter{page}{1}\n{\\LARGE\\bfseries %s\\par}\n%s\\par\\medskip\\hrule\n", sentence(title), render.LaTeXText(subtitle))
}

func (l *latex) Heading(level int, text string) {
	if level == 1 {
		fmt.Fprintf(l, "\n\\need{12}\\section*{%s}\n", sentence(text))
	} else {
		fmt.Fprintf(l, "\n\\need{6}\\subsubsection*{%s}\n", sentence(text))
	}
}

func (l *latex) Paragraph(depth int, marker string, spans ...Span) {
	if depth > 0 {
		fmt.Fprintf(l, `{\leftskip%dem\leavevmode\llap{%s\ }`, 2*depth, render.LaTeXText(strings.Replace(marker, "-", "•", 1)))
		defer l.WriteString("}\n")
	}
	l.spans(spans)
	l.WriteString("\\par\n")
}

// picture matches the paths that pdflatex can be given as they are.
var picture = regexp.MustCompile(`(?i)^[\pL\pN_./:()+' -]+\.(png|jpe?g|pdf)$`)

func (l *latex) spans(spans []Span) {
	for _, s := range spans {
		text := sentence(s.Text)
		switch {
		case picture.MatchString(s.Image):
			text = `\fitted{` + s.Image + `}`
		case s.Image != "":
			text += " (" + render.LaTeXCode(s.Image) + ")"
		case s.TeX != "" && s.Display:
			text = `\hfill\break\hbox to.9\linewidth{\hss$\displaystyle ` + s.TeX + ` $\hss}\hfill\break{}`
		case s.TeX != "":
			text = `\(` + s.TeX + ` \)`
		case s.Code:
			text = render.LaTeXCode(s.Text)
		}
		if s.Italic {
			text = `\emph{` + text + `}`
		}
		if s.Bold {
			text = `\textbf{` + text + `}`
		}
		l.WriteString(text)
	}
}

func (l *latex) Table(rows [][][]Span) {
	const widest = 90 // characters in a line
	widths, total := make([]int, len(rows[0])), 0
	for _, row := range rows {
		for i, cell := range row {
			width := 3
			for _, s := range cell {
				width += utf8.RuneCountInString(s.Text)
			}
			total += max(width-widths[i], 0)
			widths[i] = max(widths[i], width)
		}
	}
	l.WriteString(`\begin{tabular}{`)
	for _, width := range widths {
		if total > widest {
			fmt.Fprintf(l, `p{\dimexpr%.3f\linewidth-2\tabcolsep}`, float64(width)/float64(total))
		} else {
			l.WriteString("l")
		}
	}
	l.WriteString("}\n")
	for i, row := range rows {
		for j, cell := range row {
			l.WriteString(strings.Repeat(" & ", min(j, 1)))
			l.spans(cell)
		}
		l.WriteString(`\\` + strings.Repeat(`\hline`, 1-min(i, 1)) + "\n")
	}
	l.WriteString("\\end{tabular}\\par\n")
}

func (l *latex) Code(text string) {
	lines := strings.Split(strings.ReplaceAll(strings.Trim(text, "\n"), "\t", "    "), "\n")
	size, columns := "", normalColumns
	// An outline is hard to read once wrapped, so it shrinks first.
	if strings.ContainsAny(text, "├└") && slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line) > columns }) {
		size, columns = `\scriptsize`, smallColumns
	}
	fmt.Fprintf(l, "\\nopagebreak\\smallskip{%s\\ttfamily\n", size)
	for i, line := range lines {
		if i > 0 && len(lines) > keptLines {
			l.WriteString(`\penalty0`)
		} else if i > 0 {
			l.WriteString(`\nobreak`)
		}
		for j, part := range strings.Split(ansi.Wrap(render.Plain(line), columns, ""), "\n") {
			if j > 0 {
				l.WriteString(`\penalty200`)
				part = "      " + part
			}
			fmt.Fprintf(l, "\\code{%s}\n", codeLine(part))
		}
	}
	l.WriteString("}\\penalty500\\smallskip\n")
}

// codeLine draws the lines of an outline with rules, since the fonts have none.
func codeLine(line string) string {
	var b strings.Builder
	for _, piece := range codePieces.FindAllString(line, -1) {
		if arms, ok := branches[piece]; ok {
			b.WriteString(`\branch` + arms)
		} else {
			b.WriteString(render.LaTeXCode(piece))
		}
	}
	return b.String()
}

func (l *latex) Tree(ctx context.Context, t *engine.Trace, o render.Options, caption ...Span) error {
	var tree strings.Builder
	o.Notation.Print = true
	if err := render.Tree(ctx, &tree, t, render.FormatTikZ, o); err != nil {
		return err
	}
	l.Paragraph(0, "", caption...)
	fmt.Fprintf(l, "\\nopagebreak{\\centering\n%s\\par}\n", &tree)
	return nil
}

func (l *latex) Room(lines int) { fmt.Fprintf(l, "\\nopagebreak\\vbox to%d\\baselineskip{}\n", lines) }

func (l *latex) Box(lines int) {
	fmt.Fprintf(l, "\\nopagebreak\\framebox[\\linewidth]{\\rule{0pt}{%d\\baselineskip}}\\par\n", lines)
}

func (l *latex) Add(other Document) { l.WriteString(other.(*latex).String()) }

func (l *latex) Finish(w io.Writer) error {
	_, err := io.WriteString(w, preamble+babel(l.language)+"\\begin{document}\n"+l.String()+"\\end{document}\n")
	return err
}
