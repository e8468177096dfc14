// Package semantics says what a program means, and why a query behaves as it does.
//
// It works on an [engine.Program], through the engine's exported API alone.
// Everything here is either proved or called unknown: a spent budget is never a
// loop. The budget of each search is the program's [engine.Options].MaxSteps.
//
// # What an interpreter does
//
//   - [Judge] gives the [Verdict] of an interpreter on a query. Start here.
//   - [Why] explains it: with a proof, a more general program that still fails, or
//     a failure slice that still loops. [Cuts] tells green cuts from red ones.
//   - [Compare] runs two interpreters, or two versions of a program, and finds
//     where they part.
//   - [Classify] judges every small ground atom under the standard and the fair
//     interpreter, which places it among SSP, SS, FF and FFP.
//
// # What a pure program means
//
// [NewTheory] reads the pure clauses of a program as Delahaye (1988) does. A
// [Theory] gives the axioms of each [System] as [Formula]s, and an [Iteration] of
// each [Operator]. Its [Stage]s are exact sets of ground atoms, infinite ones
// included, and are numbered by [Ordinal]s.
//
// # The files
//
//	verdict.go              Judge: one search, with attempts at a proof along the way
//	endless*.go             the proofs of loops that no single branch shows
//	why*.go, cut*.go        explanations, and the trial runs that verify them
//	compare*.go             the two sides, their parting, and what one of them misses
//	classify.go             the table of ground atoms
//	theory.go, axioms.go    a program as logic; formula*.go writes it
//	iteration*.go           the stages, their limits and the closure
//	stage*.go, ordinal.go   one stage, as text and as a table
//	interpretation*.go      one application to a set that a user types
//	justification*.go       why an atom is in a stage
//
// The algorithms are under internal: logic (terms), endless and slice for the first
// half; axiom and herbrand, with its three kinds of set, for the second.
package semantics
