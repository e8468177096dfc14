// Package progress keeps what a student has done: lessons opened, exercises
// solved, drafts and solutions.
//
// A [Store] gives a [Course], which gives an [Attempt] at each exercise. Nothing
// here fails: what cannot be saved is kept in memory, and [Store.Notice] says so.
//
// Copies of the program share the store without a lock. Any two states merge
// without loss (state.go), and a file never changes once it has its name: a copy
// writes the merger of the files as a new one, and only then removes them (files.go).
package progress

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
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

// A Store is the progress in every course. It is safe for concurrent use.
type Store struct {
	mu      sync.Mutex
	files   files
	state   state
	dirty   bool        // the state has more than the files
	pending *time.Timer // saves what was typed
	failure error       // of the last save
}

// Open reads the progress kept in a data folder. With "" it is kept in memory only.
func Open(folder string) *Store {
	s := &Store{state: newState()}
	if folder != "" {
		s.files.folder = filepath.Join(folder, "progress")
	}
	s.failure = s.files.probe()
	s.Refresh()
	return s
}

// Refresh takes in what other copies have saved.
func (s *Store) Refresh() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files.read(s.state)
}

// Warning says that nothing is being saved and why, or is "".
func (s *Store) Warning() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.failure == nil {
		return ""
	}
	return "Your progress is not being saved: " + s.failure.Error() + ". Set LUCARNE_DATA to a folder that you can write in."
}

// Notice is the Warning, and what was found wrong with the files; or "".
func (s *Store) Notice() string {
	warning := s.Warning()
	s.mu.Lock()
	defer s.mu.Unlock()
	return strings.TrimSpace(warning + " " + s.files.report())
}

// Close saves what is pending, and reports whether all the work is on disk.
func (s *Store) Close() (saved bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.save()
	return !s.dirty
}

// change makes a change and saves it.
func (s *Store) change(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
	s.dirty = true
	s.save()
}

// saveSoon saves within a second, so that typing does not wait for the disk. The caller holds mu.
func (s *Store) saveSoon() {
	s.dirty = true
	if s.pending == nil {
		s.pending = time.AfterFunc(time.Second, func() { s.Close() })
	}
}

func (s *Store) save() {
	if s.pending != nil {
		s.pending.Stop()
		s.pending = nil
	}
	if s.dirty {
		s.failure = s.files.write(s.state)
		s.dirty = s.failure != nil
	}
}
