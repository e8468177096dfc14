// Package tikz writes a picture for pdflatex: [Write] as a fragment,
// [WriteStandalone] as a document, and [WriteBeamer] as slides.
//
// Every position is given, and the font is fixed, so the figure is the same in
// any document. It needs TikZ and none of its libraries. It has no macro
// parameter and no verbatim text, so it can be pasted into a beamer frame.
package tikz

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/latex"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
)

// Write writes p as a fragment that shrinks to fit the page.
func Write(ctx context.Context, w io.Writer, p *picture.Picture) error {
	f, err := newFigure(ctx, p, scene.Still, documentWords)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, `%% Drawn by Lucarne. Put \usepackage{tikz} in the preamble, and \input this file.
%s`, f.source(1, `\linewidth`))
	return err
}

// WriteStandalone writes p as a document whose page is the size of the figure.
// Read by \input from another document, it acts as a fragment.
func WriteStandalone(ctx context.Context, w io.Writer, p *picture.Picture) error {
	f, err := newFigure(ctx, p, scene.Still, documentWords)
	if err != nil {
		return err
	}
	// \@nodocument becomes \relax at \begin{document}.
	_, err = fmt.Fprintf(w, `%% Drawn by Lucarne. Compile this file with pdflatex,
%% or \input it in a document that has \usepackage{tikz}.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\lucarneend{}\else
\documentclass{article}
\usepackage[paperwidth=%spt,paperheight=%spt,margin=0pt]{geometry}
\usepackage{tikz}
\pagestyle{empty}\setlength\parindent{0pt}\setlength\textheight{16000pt}
\def\lucarneend{\end{document}}
\begin{document}
\fi
%s\lucarneend
`, number(f.width+1), number(f.height+1), f.source(1, `\linewidth`))
	return err
}

// WriteBeamer writes p as a presentation of one frame, whose overlays reveal it step by step.
func WriteBeamer(ctx context.Context, w io.Writer, p *picture.Picture) error {
	f, err := newFigure(ctx, p, scene.Replay, frameWords)
	if err != nil {
		return err
	}
	note := ""
	if steps, slides := numberSlides(f.marks); slides < steps {
		note = fmt.Sprintf("%% The %d steps share %d slides, so that this compiles in reasonable time.\n", steps, slides)
	}
	_, err = fmt.Fprintf(w, `%% Drawn by Lucarne. Compile this file with pdflatex,
%% or copy its frame into a presentation that has \usepackage{tikz}.
%s\documentclass[aspectratio=169]{beamer}
\usepackage{tikz}
\setbeamertemplate{navigation symbols}{}
\begin{document}
\begin{frame}
\makebox[\linewidth]{%%
%s}
\end{frame}
\end{document}
`, note, f.source(1.5, `0.96*\paperwidth`))
	return err
}

// pdflatex has five million words of memory, which hold a whole figure at once.
// LaTeX takes two million. The costs below are measured on TeX Live 2022.
const (
	documentWords = 2_500_000
	frameWords    = 1_000_000 // beamer also keeps several copies of a frame's source
	wordsPerMark  = 250
	wordsPerBold  = 150
	wordsPerChar  = 4
)

func newFigure(ctx context.Context, p *picture.Picture, marks func(*layout.Drawing) []scene.Mark, maxWords int) (*figure, error) {
	d, err := scene.Repertoire(latex.Has).Arrange(ctx, p)
	if err != nil {
		return nil, err
	}
	f := &figure{marks: marks(d), unit: min(naturalUnit, maxLength/max(d.Width, d.Height))}
	f.width, f.height = d.Width*f.unit, d.Height*f.unit
	memory := len(f.marks) * wordsPerMark
	for _, m := range f.marks {
		if line, ok := m.Figure.(scene.Line); ok {
			memory += wordsPerChar * len(escape(line.Text))
			for _, span := range line.Text {
				if span.Bold {
					memory += wordsPerBold + 2*wordsPerChar*len(span.Text)
				}
			}
		}
	}
	if memory > maxWords {
		return nil, picture.TooLarge(words.New("a TikZ figure of these %d nodes would not fit in the memory of pdflatex (about %d would)",
			len(d.Nodes), int64(len(d.Nodes))*int64(maxWords)/int64(memory)), "svg", "html")
	}
	return f, ctx.Err()
}

// maxWork bounds slides times marks, since TeX draws each slide afresh.
const maxWork = 40_000

// numberSlides replaces the steps of marks by slides, from 1. A step at which
// nothing changes gets no slide, and a large figure takes several steps to a slide.
func numberSlides(marks []scene.Mark) (steps, slides int) {
	var changes []int
	for _, m := range marks {
		changes = append(changes, max(m.From, 1), cmp.Or(m.Until, max(m.From, 1)))
	}
	slices.Sort(changes)
	changes = slices.Compact(changes)
	steps = len(changes)
	slides = min(steps, max(maxWork/max(len(marks), 1), 2))
	slide := func(step int) int {
		rank, _ := slices.BinarySearch(changes, step)
		if rank == 0 {
			return 1
		}
		return 2 + (rank-1)*(slides-1)/(steps-1)
	}
	for i, m := range marks {
		marks[i].From = slide(m.From)
		if m.Until > 0 {
			marks[i].Until = slide(m.Until)
		}
	}
	return steps, slides
}
