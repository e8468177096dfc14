// Package render shows what packages engine and semantics compute.
//
// Start at [Tree], which draws a recorded run in any of the [Formats]. [Proof],
// [Comparison], [Term] and [HerbrandBase] draw the other diagrams, and a [Notation]
// adapts them to a course. [Steps] prints a run as it goes. [Unify], [Reduce], [Why],
// [Axioms], [Stages], [Application] and [Justification] write text, JSON and, some
// of them, LaTeX; [Tests] also writes JUnit's XML. Each takes a writer, what to show, a [Format] and [Options].
//
// The functions that return strings, such as [AxiomLines] and [StageName], give
// the same words to a caller that makes its own page. [Plain], [LaTeXText] and
// [LaTeXCode] keep users' text as text there, and [WriteFile] writes a file whole
// or not at all.
//
// A diagram passes through packages under internal:
//
//	sld, proof, comparison, terms, base  make a picture, with all its wording
//	picture                              the model, which knows nothing of Prolog
//	outline, dot, mermaid                write a picture
//	layout                               gives every part of a picture its place
//	scene                                reduces a layout to boxes, lines and text
//	svg, png, tikz, page                 paint it
//
// A new kind of diagram is a new source of pictures, and a new format is a new
// writer with one entry in the table in format.go.
//
// Importing the package starts the Graphviz that paints SVG and lays out graphs, whose compiled form
// is kept under [os.UserCacheDir].
package render
