package stream

// InputEnded reports whether the program has met the end of its standard input.
func (t *Table) InputEnded() bool { return t.open[userInput].endPending || t.open[userInput].pastEnd }
