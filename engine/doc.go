// Package engine loads Prolog programs, runs queries and records their SLD trees.
//
// [Load] makes a [Program], which never changes and may be shared. A query runs
// on its own copy of the database, in one of two ways:
//
//   - [Program.Run] gives the answers one by one, as fast as it can. A [Session]
//     keeps the database from one query to the next, as a top level does.
//   - [Program.Trace] records the run. A [Trace] is a list of [Event]s and a
//     tree of [Node]s; it grows on demand, so an infinite one opens at once, and
//     any part of it can be looked at in any order. [Program.Tree] grows one to
//     a size that can be drawn, and [Program.Derive] makes the steps that a person chooses.
//
// Both are the same machine, so they give the same answers. A [Strategy] picks
// the selection rule and the search, and a [Dialect] the language.
//
// # Reading a trace
//
// A [Node] is a resolvent: ask it for its [Node.Goals], [Node.Status] and
// [Node.Children], the [Node.Clause] that led to it, or the [Witness] that it
// loops. An [Event] is one position of a tracer: it has its [Event.Words], its
// [Port]s and the stack of choice points. An open node was not explored; only
// [Failure] means that it failed.
//
// # Terms
//
// Terms leave the engine as text in the program's own syntax. Where a method takes
// a width, it shortens each term to about that many characters; 0 never shortens.
// A program that reasons about programs takes them as data instead: see [Term],
// [Program.Rules] and [Program.WithRules].
//
// A Run or a Trace, with its nodes and events, is for one goroutine at a time.
//
// # The files
//
// This package only translates: the work is done under internal, where machine
// makes a step and tree records it. Read program.go, run.go and trace.go first.
//
//	Loading       program, source, dialect, check, clause, reference
//	Running       run*, session, query, answer, strategy
//	Recording     trace, fit, derive, loop
//	A node        node, edge, definition, proof, graph, naming
//	An event      event, sentence, ports, stack, mismatch
//	A call        call*
//	Unification   reduction, solving*, system
//	Terms         term, rule
//	Unit tests    tests
package engine
