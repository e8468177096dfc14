package progress

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Folder returns the user's data folder, or "" if there is none.
func Folder() string { return folderOn(runtime.GOOS, os.Getenv) }

func folderOn(system string, env func(string) string) string {
	if chosen := env("LUCARNE_DATA"); chosen != "" {
		return chosen
	}
	var base string
	switch xdg := env("XDG_DATA_HOME"); {
	case filepath.IsAbs(xdg):
		base = xdg
	case system == "windows":
		base = env("AppData")
	case system == "darwin":
		base = filepath.Join(env("HOME"), "Library", "Application Support")
	default:
		base = filepath.Join(env("HOME"), ".local", "share")
	}
	if !filepath.IsAbs(base) {
		return ""
	}
	return filepath.Join(base, "lucarne")
}

// OpenFolder reads the progress kept in a data folder. With "" it is kept in memory only.
func OpenFolder(data string) *Store {
	var kept folder
	if data != "" {
		kept = folder(filepath.Join(data, "progress"))
	}
	s := Open(kept)
	s.remedy = words.New("Set LUCARNE_DATA to a folder that you can write in.")
	return s
}

// A folder is the storage on a disk. It is "" if there is none.
type folder string

func (f folder) Where(name string) string { return filepath.Join(string(f), name) }

func (f folder) Names() (names []string, err error) {
	entries, err := os.ReadDir(string(f))
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			names = append(names, entry.Name())
		}
	}
	if !errors.Is(err, fs.ErrPermission) { // Without a folder there is nothing to read.
		err = nil
	}
	return names, cause(err)
}

func (f folder) Read(name string) ([]byte, error) {
	data, err := os.ReadFile(f.Where(name))
	return data, cause(err)
}

func (f folder) Remove(name string) error { return os.Remove(f.Where(name)) }

func (f folder) Write(name string, data []byte) error {
	if f == "" {
		return words.Errorf("there is no home folder")
	}
	if err := f.write(name, data); err != nil {
		return words.Errorf("%s: %s", string(f), cause(err))
	}
	return nil
}

func (f folder) write(name string, data []byte) error {
	if err := os.MkdirAll(string(f), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(string(f), "*.tmp")
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), f.Where(name))
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	if dir, err := os.Open(string(f)); err == nil {
		_ = dir.Sync() // the new name must reach the disk before an old one goes; not every system can
		_ = dir.Close()
	}
	return nil
}

// cause drops the operation and the path from an error.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}
