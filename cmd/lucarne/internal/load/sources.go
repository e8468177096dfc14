package load

import (
	"fmt"
	"os"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// Stdin is the file name that stands for standard input.
const Stdin = "-"

// Sources reads the files in order. A file that is named twice is read once,
// since its clauses would otherwise all be doubled.
func Sources(files []string) ([]engine.Source, error) {
	var sources []engine.Source
	for i, file := range files {
		if slices.Contains(files[:i], file) || file != Stdin && IsInput(file, files[:i]) {
			continue
		}
		source, err := read(file)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

func read(file string) (engine.Source, error) {
	if file == Stdin {
		return engine.ReadSource("<stdin>", os.Stdin)
	}
	source, err := engine.ReadFile(file)
	if err != nil {
		if _, missing := os.Stat(file + ".pl"); missing == nil {
			err = fmt.Errorf("%w; did you mean %s.pl?", err, file)
		}
	}
	return source, err
}

// IsInput reports whether path is one of the files, under whatever name.
func IsInput(path string, files []string) bool {
	target, err := os.Stat(path)
	return err == nil && target.Mode().IsRegular() && slices.ContainsFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		if file == Stdin {
			info, err = os.Stdin.Stat()
		}
		return err == nil && os.SameFile(info, target)
	})
}
