package progress

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Storage holds named texts: the files of a folder, or the items of a browser's
// localStorage. Several copies of the program may use one at the same time.
type Storage interface {
	// Names lists what it holds, in any order.
	Names() ([]string, error)
	// Read returns [fs.ErrNotExist] for a name that another copy has removed.
	Read(name string) ([]byte, error)
	// Write stores data under a new name, whole or not at all.
	Write(name string, data []byte) error
	Remove(name string) error
	// Where tells a user where a name is kept, or with "" where they all are.
	Where(name string) string
}

// saves are the states in a storage.
type saves struct {
	Storage
	problems []words.Message // for the user, each once
}

var (
	errDamaged = errors.New("damaged")
	errNewer   = words.Errorf("it comes from a newer Lucarne")
)

// read merges every save into s, and returns the names of those merged, oldest first.
func (f *saves) read(s state) (merged []string) {
	const mostTries = 20
	for range mostTries {
		names, err := f.Names()
		if err != nil {
			f.note(words.New("The progress in %s was not read: %s.", f.Where(""), err))
		}
		slices.Sort(names)
		merged = nil
		overtaken := false // by a copy that has put a save's content in a new one
		for _, name := range names {
			if path.Ext(name) != ".json" {
				continue
			}
			data, err := f.Read(name)
			if err == nil {
				err = s.mergeSaved(data)
			}
			switch {
			case err == nil:
				merged = append(merged, name)
			case errors.Is(err, fs.ErrNotExist):
				overtaken = true
			case errors.Is(err, errDamaged):
				f.setAside(name, data)
			default:
				f.note(words.New("The progress in %s was not read, and is left alone: %s.", f.Where(name), err))
			}
		}
		if !overtaken {
			break
		}
	}
	return merged
}

func (s state) mergeSaved(data []byte) error {
	var header struct {
		Version int `json:"version"`
	}
	if json.Unmarshal(data, &header) == nil && header.Version > version {
		return errNewer
	}
	var saved state
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // merging would drop them
	if header.Version != version || decoder.Decode(&saved) != nil {
		return errDamaged
	}
	s.merge(saved)
	return nil
}

func (f *saves) setAside(name string, data []byte) {
	aside := uniqueName() + ".damaged"
	if f.Write(aside, data) != nil {
		aside = name
	} else if f.Remove(name) != nil {
		_ = f.Remove(aside) // or each reading would leave another copy
		aside = name
	}
	f.note(words.New("A damaged file of progress was not read. It is kept as %s.", f.Where(aside)))
}

// write merges the saves into s and stores it in their place. The newest of them
// stays, so that damage to one loses one change at most.
func (f *saves) write(s state) error {
	merged := f.read(s)
	data, err := json.MarshalIndent(s, "", "\t")
	if err == nil {
		err = f.Write(uniqueName()+".json", append(data, '\n'))
	}
	if err != nil {
		return err
	}
	for _, name := range merged[:max(0, len(merged)-1)] {
		_ = f.Remove(name) // one that stays is merged again
	}
	return nil
}

// probe finds out whether saving will work, before there is work to lose.
func (f *saves) probe() error {
	name := uniqueName() + ".tmp"
	err := f.Write(name, []byte("\n"))
	if err == nil {
		_ = f.Remove(name)
	}
	return err
}

func (f *saves) note(problem words.Message) {
	if !slices.Contains(f.problems, problem) {
		f.problems = append(f.problems, problem)
	}
}

// report gives the first problems, and counts the others.
func (f *saves) report() words.Message {
	const shown = 2
	if len(f.problems) <= shown {
		return words.Sentences(f.problems...)
	}
	return words.Sentences(words.Sentences(f.problems[:shown]...), words.New("And %d more there.", len(f.problems)-shown))
}
