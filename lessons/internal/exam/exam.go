// Package exam decides which variant of an exercise a student gets, and keeps the record of it.
//
// A [Key] gives each student a seed that nobody can guess from the papers, and that does not
// depend on the rest of the roster. Marking reads the [Record] and draws nothing again, so it
// holds even if a later Lucarne generates other exercises.
package exam

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"maps"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// A Key is the secret of an exam.
type Key []byte

// NewKey returns the text of a file with a random key.
func NewKey() string { return "# lucarne key 1\n" + rand.Text() + "\n" }

// ReadKey reads a key's file. Any text will do, if it is long enough; its layout does not count.
func ReadKey(s engine.Source) (Key, error) {
	const shortest = 16
	s, err := lms.Versioned(s)
	if err != nil {
		return nil, err
	}
	key := strings.Join(strings.Fields(s.Text), " ")
	if len(key) < shortest {
		return nil, words.Errorf("the key in %s could be guessed; it needs at least %d characters", s.Name, shortest)
	}
	return Key(key), nil
}

func (k Key) sum(parts ...string) []byte {
	mac := hmac.New(sha256.New, k)
	mac.Write([]byte(strings.Join(parts, "\x00")))
	return mac.Sum(nil)
}

// Seed is that of one student for one exercise.
func (k Key) Seed(lesson, exercise string, s lms.Student) uint64 {
	return binary.BigEndian.Uint64(k.sum("seed", lesson, exercise, s.Key()))
}

// Fingerprint tells keys apart, and gives none away.
func (k Key) Fingerprint() string { return hex.EncodeToString(k.sum("fingerprint")[:8]) }

// Version is that of the records that are written.
const Version = 1

// A Record says what each student was asked.
type Record struct {
	Version int     `json:"version"`
	Lesson  string  `json:"lesson"`
	Key     string  `json:"key_fingerprint"`
	Papers  []Paper `json:"papers"`
}

// A Paper is one student's part of it.
type Paper struct {
	Student  string             `json:"student"`
	ID       string             `json:"id"`
	Variants map[string]Variant `json:"variants"` // by exercise, for those that vary
}

// A Variant is one of the teacher's, known by its [Digest], or else a whole generated exercise.
type Variant struct {
	Number int    `json:"number,omitempty"`
	Digest string `json:"digest,omitempty"`

	Program string              `json:"program,omitempty"`
	Fields  map[string][]string `json:"fields,omitempty"`
}

// Digest sums up what an exercise asks, and not how it is marked: the teacher may
// reorder the variants, and mend a reference or the hidden queries, after the exam.
func Digest(prompt string, s exercise.Spec) string {
	fields, program := maps.Clone(s.Fields), s.Program.Text
	if s.Kind == "program" {
		fields, program = map[string][]string{"query": fields["query"], "tests": fields["tests"], "given": fields["given"]}, ""
	}
	text, _ := json.Marshal([]any{s.Kind, prompt, program, fields}) // Strings cannot fail, and keys are sorted.
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:8])
}

// ReadRecord reads a record, and gives its roster too.
func ReadRecord(s engine.Source) (r Record, roster lms.Roster, err error) {
	err = json.Unmarshal([]byte(s.Text), &r)
	if r.Version > Version {
		return r, nil, words.Errorf("%s has version %d, and needs a newer Lucarne; this one reads version %d", s.Name, r.Version, Version)
	} else if err != nil || r.Version < 1 || len(r.Papers) == 0 {
		return r, nil, words.Errorf("%s is not the record of an exam, or is damaged; \"lucarne lessons exam\" writes it again from the same key", s.Name)
	}
	for _, p := range r.Papers {
		roster = append(roster, lms.Student{Name: p.Student, ID: p.ID})
	}
	return r, roster, nil
}
