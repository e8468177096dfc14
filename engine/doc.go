// Package engine loads Prolog programs, runs queries and records their SLD trees.
//
// [Load] makes a [Program], which never changes and may be shared. A query runs
// on its own copy of the database, in one of two ways:
//
//   - [Program.Run] gives the answers one by one, as fast as it can.
//   - [Program.Trace] records the run. A [Trace] is a list of [Event]s and a
//     tree of [Node]s; it grows on demand, so an infinite one opens at once, and
//     any part of it can be looked at in any order. [Program.Tree] grows one to
//     a size that can be drawn.
//
// Both are the same machine, so they give the same answers. Terms leave the
// engine as text in the program's own syntax. Where a method takes a width, it
// shortens each term to about that many characters; 0 never shortens.
//
// A Run or a Trace, with its nodes and events, is for one goroutine at a time.
package engine
