// Package render shows a recorded run: as a tree with [Tree], or step by step
// with [Steps]. It also formats diagnostics, makes users' text safe for a
// terminal, and writes files atomically.
//
// A tree passes through three stages, each in a package under internal:
//
//	sld       reads an engine.Trace into a picture
//	picture   the model: a labelled tree that knows nothing of Prolog
//	layout    gives every part of a picture its place on the page
//
// The writers outline (text) and dot read the picture; graphviz (SVG) reads its
// layout. A new kind of diagram is a new source of pictures, and a new format is
// a new writer with one entry in the table in tree.go.
package render
