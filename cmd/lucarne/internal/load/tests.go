package load

// DeferTests keeps the directives from running the tests, for a command that runs them itself.
func (f *Flags) DeferTests() { f.options.DeferTests = true }
