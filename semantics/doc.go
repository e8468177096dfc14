// Package semantics says what a program means, and why a query behaves as it does.
//
// It works on an [engine.Program], through the engine's exported API alone.
// Everything here is either proved or called unknown: a spent budget is never a
// loop. The budget of each search is the program's [engine.Options].MaxSteps.
//
// # What an interpreter does
//
//   - [Judge] gives the [Verdict] of an interpreter on a query. Start here.
//   - [Ends] says whether its search ends, with a typed proof.
//   - [Terminates] says whether every query of a [Mode] ends, and [Modes] finds those that do.
//   - [Why] explains it: with a proof, a more general program that still fails, or
//     a failure slice that still loops. [Cuts] tells green cuts from red ones.
//   - [RunTests] runs plunit tests, with a proof for each that loops; [ExamplesOf] reads them as an [Oracle].
//   - [Compare] runs two interpreters, or two versions of a program, and finds
//     where they part.
//   - [Diagnose] finds the clause behind a wrong or a missing answer, by asking about calls.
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
// [ReadAtomSet] reads such a set as users type it, and [Match] compares terms.
//
// This package holds the types and translates to them; the work is under internal. There,
// logic has the terms and programs; termination, explain, cuts and compare serve the first half;
// and axiom, iterate and limit the second, with the three kinds of set of herbrand.
package semantics
