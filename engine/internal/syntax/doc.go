// Package syntax reads and writes Edinburgh Prolog as SWI-Prolog does, without
// dicts and with '.'/2 as the list cell.
//
// A [Reader] yields the clauses of a file, each a [Sentence] with its variable
// names and source positions. The lexer (lexer.go, quoted.go, number.go) is a
// function from an offset to a token. The parser (parser.go) shifts and reduces
// operators on explicit stacks, so only brackets make it recurse, up to
// [MaxNesting]. When it stops, diagnose.go works out what the writer of the
// text meant, with foreign.go for the habits of other languages and stray.go for
// lines that are not Prolog; recover.go finds the next clause.
//
// [Format] writes a term on one line, from an explicit stack, and
// [PortrayClause] lays a clause out for a listing. Reader and writer share a
// table of operators, [Ops].
package syntax
