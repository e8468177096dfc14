// Package graphviz runs the embedded Graphviz, and is the only importer of go-graphviz.
// That does not compile for WebAssembly, where [Run] only returns an error.
package graphviz

// MaxNodes bounds what Graphviz is given. It takes 15 kB a node, which it
// never gives back, and it cannot be interrupted.
const MaxNodes = 1000
