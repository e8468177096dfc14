// Package session is the debugger without a screen. The terminal is one shell over it:
// a shell turns keys into moves, and panes into cells or elements.
//
// A [Session] holds a program, its [Listing], the breakpoints and a query. Its [Run] is
// the trace of that query with a cursor on one event. Every pane is made from that event
// alone, which is why stepping back needs no code of its own.
//
//	session.go      loading a program, and asking a query
//	move.go         the moves of a Run, and the budget of one move
//	breakpoints.go  the moves that stop at a clause or a call
//	pane.go         the [List] of [Row]s that most panes are; step.go and reductions.go fill some
//	domains.go      the finite domains as [Table]s, and why a value is gone
//	listing.go      the program's text, with what the event marks in it
//	outline.go      a tree as an [Outline], made a window at a time (walk.go, node.go)
//	input.go        the lines that a user types for the program to read
//	changes.go      whether a new version of the program has other answers
//	calls.go        the run as its [Calls], in the same way (folds.go)
//
// An [Inquiry] is the dialogue that finds a faulty clause.
// A [Comparison] steps two runs side by side, a [Derivation] is built by hand,
// [Stages] goes through the iterates of the three operators, and [Tests] lists plunit tests.
//
// A method that takes a context may be long, and ends soon after that is cancelled. A shell
// may call it in the background, but must then leave the value alone until it returns.
// Nothing here reads a clock or a file. All text is a [words.Message] or a user's own, which
// the shell escapes; its printer says in its advice which key does what: see [NewQuery].
package session
