package randprog

import "flag"

// Seed makes a package's property tests draw the same cases on every run,
// unless RAPID_SEED or -rapid.seed asks for others. Call it from an init function.
func Seed() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1") // a valid number cannot be refused
	}
}
