// Package lms reads and writes the files of a class: those that Moodle, Canvas and
// Gradescope exchange with a teacher, and the [Roster].
//
// [ParseEntry] tells whose a downloaded file is, [Unzip] unpacks an archive within bounds,
// and [OnlineText] recovers what a student typed in a browser. A [Worksheet] and
// [Gradescope] take the marks back. It knows nothing of exercises.
package lms

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Student has a name, an id or both.
type Student struct{ Name, ID string }

// String gives "Name (ID)".
func (s Student) String() string {
	if s.Name == "" || s.ID == "" || s.Name == s.ID {
		return cmp.Or(s.Name, s.ID)
	}
	return s.Name + " (" + s.ID + ")"
}

// An Entry is a file or folder that a platform has named after its student.
type Entry struct {
	Student        // the id is the platform's own
	File    string // the student's name for it, or "" for a folder
	Moodle  bool   // and not Canvas
	Late    bool
}

var (
	// NAME_ID_assignsubmission_PLUGIN is a folder; without folders, _FILE follows.
	moodleEntry = regexp.MustCompile(`^(.*?)_(\d+)_assignsubmission_[a-z0-9]+(?:_(.*))?$`)
	// NAME[_LATE]_ID_ATTACHMENT_FILE, or text.html after the id. Anonymous grading has anon_CODE for NAME and ID.
	canvasEntry = regexp.MustCompile(`^(?:([\p{Ll}\p{Lo}\pM\pN_]+?)_)??(LATE_)?(\d+|anon_[[:alnum:]]+)_(?:\d+_(.+)|((?:text|link)\.html))$`)
)

// ParseEntry reads the name of a file or folder at the top of a download.
func ParseEntry(name string) (Entry, bool) {
	if m := moodleEntry.FindStringSubmatch(name); m != nil {
		return Entry{Student: Student{m[1], m[2]}, File: m[3], Moodle: true}, true
	}
	if m := canvasEntry.FindStringSubmatch(name); m != nil && (m[1] != "" || strings.HasPrefix(m[3], "anon_")) {
		return Entry{Student: Student{cmp.Or(m[1], m[3]), m[3]}, File: m[4] + m[5], Late: m[2] != ""}, true
	}
	return Entry{}, false
}

// MoodleFile names a file so that "Upload multiple feedback files in a zip" gives it to a participant.
func MoodleFile(s Student, file string) string {
	return strings.ReplaceAll(fileName(Student{Name: s.Name}), "_", " ") + "_" + s.ID + "_assignsubmission_file_" + file
}

// Namer returns a function that names a student's file, without an extension, and never gives one name twice.
func Namer() func(Student) string {
	taken := map[string]bool{}
	return func(s Student) string {
		name := fileName(s)
		for taken[strings.ToLower(name)] {
			name += "+"
		}
		taken[strings.ToLower(name)] = true
		return name
	}
}

// fileName gives "Name_ID" with only the characters that every system allows.
func fileName(s Student) string {
	safe := func(text string) string {
		runes := []rune(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
				return '-'
			}
			return r
		}, text))
		return strings.Trim(string(runes[:min(len(runes), 40)]), ". ")
	}
	if s.Name == "" || s.ID == "" || s.Name == s.ID {
		return cmp.Or(safe(cmp.Or(s.Name, s.ID)), "-")
	}
	return safe(s.Name) + "_" + safe(s.ID)
}

// Words gives the runs of letters and digits of a name, without case or accents.
func Words(name string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// spellings gives a name run together from each of its words on: Canvas writes "Ada King" as kingada.
func spellings(name string) (all []string) {
	parts := Words(name)
	for i := range min(len(parts), 12) {
		all = append(all, strings.Join(slices.Concat(parts[i:], parts[:i]), ""))
	}
	return all
}

// akin reports whether two names may be one person's: all the words of one are in the other, or they have a spelling in common.
func akin(a, b string) bool {
	within := func(a, b string) bool {
		return !slices.ContainsFunc(Words(a), func(word string) bool { return !slices.Contains(Words(b), word) })
	}
	return within(a, b) || within(b, a) || slices.Contains(spellings(a), strings.Join(Words(b), "")) || slices.Contains(spellings(b), strings.Join(Words(a), ""))
}
