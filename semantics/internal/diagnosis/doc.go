// Package diagnosis finds the clause behind a wrong or a missing answer, an error or a loop.
// It is Shapiro's algorithmic debugging (1983), on the calls of a recorded run.
//
// A [Claim] says what one call did: it gave this answer, it gave only these, it raised this
// error. Its premises are the claims about the calls that its clause made. An oracle says
// whether a claim is as intended, and a false claim whose premises are all true shows a fault
// in that call's own predicate. A [Dialogue] looks for one by divide and query. Start there.
//
//	dialogue.go, search.go   the replies so far, and the choice of the next question
//	claim.go                 premises, through negation, findall, conditions and cuts
//	question.go              a claim as terms, and as a question
//	oracle.go                the replies of a reference program, or of examples
//	finding*.go              what follows once no suspect is left, and what does not
//	part.go                  from a part of a term to the step that bound it
//	run.go, source.go        recording a call; what the text of a program tells
//
// A call is always judged in the mode in which it was made, so a program may use cuts and
// tests on variables. One that uses the database, input or chance cannot be judged apart from
// its run: no clause of it is ever blamed.
package diagnosis
