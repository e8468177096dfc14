package budget

// Second is about the work of one second on a laptop, whatever its kind.
const Second = 100_000_000

// ForCommand returns the default limits of a command that draws or explains a search.
// They leave time to show what was found.
func ForCommand() Limits { return Limits{Work: 3 * Second} }

// ForMarking returns the default limits for marking one answer, or for computing the expected one.
func ForMarking() Limits { return Limits{Work: 3 * Second, Memory: 256 << 20} }
