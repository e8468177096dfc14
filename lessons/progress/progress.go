// Package progress keeps what a student has done: lessons opened, exercises
// solved, drafts and solutions.
//
// A [Store] gives a [Course], which gives an [Attempt] at each exercise. Nothing
// here fails: what cannot be saved is kept in memory, and [Store.Notice] says so.
//
// Copies of the program share a [Storage] without a lock. Any two states merge
// without loss (state.go), and a save never changes once it has its name: a copy
// writes the merger of the saves as a new one, and only then removes them (storage.go).
package progress

import (
	"sync"
	"time"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Store is the progress in every course. It is safe for concurrent use.
type Store struct {
	mu      sync.Mutex
	saves   saves
	state   state
	dirty   bool          // the state has more than the saves
	pending *time.Timer   // saves what was typed
	failure error         // of the last save
	remedy  words.Message // for that
}

// Open reads the progress kept in a storage.
func Open(storage Storage) *Store {
	s := &Store{saves: saves{Storage: storage}, state: newState()}
	s.failure = s.saves.probe()
	s.Refresh()
	return s
}

// Refresh takes in what other copies have saved.
func (s *Store) Refresh() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.saves.read(s.state)
}

// Warning says that nothing is being saved and why, or says nothing.
func (s *Store) Warning() words.Message {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.failure == nil {
		return words.Message{}
	}
	return words.Sentences(words.New("Your progress is not being saved: %s.", s.failure), s.remedy)
}

// Notice is the Warning, and what was found wrong with the saves.
func (s *Store) Notice() words.Message {
	warning := s.Warning()
	s.mu.Lock()
	defer s.mu.Unlock()
	return words.Sentences(warning, s.saves.report())
}

// Close saves what is pending, and reports whether all the work is stored.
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

// DraftDelay is how long a draft may go unsaved, so that typing does not wait for the disk.
const DraftDelay = time.Second

// saveSoon saves within [DraftDelay]. The caller holds mu.
func (s *Store) saveSoon() {
	s.dirty = true
	if s.pending == nil {
		s.pending = time.AfterFunc(DraftDelay, func() { s.Close() })
	}
}

func (s *Store) save() {
	if s.pending != nil {
		s.pending.Stop()
		s.pending = nil
	}
	if s.dirty {
		s.failure = s.saves.write(s.state)
		s.dirty = s.failure != nil
	}
}
