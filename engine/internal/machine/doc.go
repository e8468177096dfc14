// Package machine is the one SLD machine that every dialect and strategy runs on.
//
// A state is a resolvent and a store. The resolvent is a [Goal]: a [Literal]
// of a compiled clause, in the [Frame] that holds the variables of one use of
// that clause and links to the goals after it. Frames are shared and never
// change, so keeping a resolvent costs two words.
//
// [Machine.Advance] makes one step on the first goal and leaves a [Choice] if
// there may be another way; [Machine.Retry] takes the newest choice;
// [Machine.Unwind] takes an exception to its catch. [Machine.Solve] loops over
// these as the standard interpreter. Any other strategy, and the recorder,
// call them from outside.
//
// An unrecorded run takes short cuts that change no answer and no count of steps: it runs
// simple goals in place (inline.go), indexes clauses (index.go), and uses frames and terms again
// once they are dead (resolvent.go, nursery.go). No built-in need know, as each one pins the terms.
//
// Start at step.go. compile.go turns terms into clauses, database.go keeps
// them, and builtin.go is what a built-in may ask of the machine. limits.go
// stops a run, and meter.go says what its work costs.
package machine
