// Package semantics says what a program means, and why a query behaves as it does.
//
// [Judge] gives the verdict of an interpreter on a query. Everything here is
// either proved or called unknown: a spent budget is never a loop. The budget of
// each search is the program's [engine.Options].MaxSteps.
package semantics
