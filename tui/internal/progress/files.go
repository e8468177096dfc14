package progress

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// files is the folder of saved states.
type files struct {
	folder   string   // "" if there is none
	problems []string // for the user, each once
}

var (
	errNoFolder = errors.New("there is no home folder")
	errDamaged  = errors.New("damaged")
	errNewer    = errors.New("it comes from a newer Lucarne")
)

// read merges every file into s, and returns the paths of those merged, oldest first.
func (f *files) read(s state) (merged []string) {
	const mostTries = 20
	for range mostTries {
		entries, err := os.ReadDir(f.folder)
		if errors.Is(err, fs.ErrPermission) {
			f.note("The progress in %s was not read: %v.", f.folder, cause(err))
		}
		merged = nil
		overtaken := false // by a copy that has put a file's content in a new one
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) != ".json" || !entry.Type().IsRegular() {
				continue
			}
			path := filepath.Join(f.folder, entry.Name())
			switch saved, err := decode(path); {
			case err == nil:
				s.merge(saved)
				merged = append(merged, path)
			case errors.Is(err, fs.ErrNotExist):
				overtaken = true
			case errors.Is(err, errDamaged):
				f.setAside(path)
			default:
				f.note("The progress in %s was not read, and is left alone: %v.", path, cause(err))
			}
		}
		if !overtaken {
			break
		}
	}
	return merged
}

func decode(path string) (state, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return state{}, err
	}
	var header struct {
		Version int `json:"version"`
	}
	if json.Unmarshal(data, &header) == nil && header.Version > version {
		return state{}, errNewer
	}
	var s state
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // merging would drop them
	if header.Version != version || decoder.Decode(&s) != nil {
		return state{}, errDamaged
	}
	return s, nil
}

func (f *files) setAside(path string) {
	aside := filepath.Join(f.folder, uniqueName()+".damaged")
	if os.Rename(path, aside) != nil {
		aside = path
	}
	f.note("A damaged file of progress was not read. It is kept as %s.", aside)
}

// write merges the files into s and saves it in their place. The newest of them
// stays, so that damage to one file loses one change at most.
func (f *files) write(s state) error {
	merged := f.read(s)
	data, err := json.MarshalIndent(s, "", "\t")
	if err != nil {
		return err
	}
	temporary, err := f.temporary(append(data, '\n'))
	if err != nil {
		return err
	}
	if err := os.Rename(temporary, filepath.Join(f.folder, uniqueName()+".json")); err != nil {
		_ = os.Remove(temporary)
		return f.cannotWrite(err)
	}
	if folder, err := os.Open(f.folder); err == nil {
		_ = folder.Sync() // the new name must reach the disk first; not every system can
		_ = folder.Close()
	}
	for _, path := range merged[:max(0, len(merged)-1)] {
		_ = os.Remove(path) // one that stays is merged again
	}
	return nil
}

// probe finds out whether saving will work, before there is work to lose.
func (f *files) probe() error {
	path, err := f.temporary([]byte("\n"))
	if err == nil {
		_ = os.Remove(path)
	}
	return err
}

// temporary puts data on the disk, under a name that read ignores.
func (f *files) temporary(data []byte) (path string, err error) {
	if f.folder == "" {
		return "", errNoFolder
	}
	if err := os.MkdirAll(f.folder, 0o700); err != nil {
		return "", f.cannotWrite(err)
	}
	file, err := os.CreateTemp(f.folder, "*.tmp")
	if err != nil {
		return "", f.cannotWrite(err)
	}
	_, err = file.Write(data)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", f.cannotWrite(err)
	}
	return file.Name(), nil
}

func (f *files) cannotWrite(err error) error { return fmt.Errorf("%s: %w", f.folder, cause(err)) }

// cause drops the operation and the path from an error.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}

func (f *files) note(format string, args ...any) {
	if problem := fmt.Sprintf(format, args...); !slices.Contains(f.problems, problem) {
		f.problems = append(f.problems, problem)
	}
}

// report gives the first problems, and counts the others.
func (f *files) report() string {
	const shown = 2
	if len(f.problems) <= shown {
		return strings.Join(f.problems, " ")
	}
	return fmt.Sprintf("%s And %d more there.", strings.Join(f.problems[:shown], " "), len(f.problems)-shown)
}
