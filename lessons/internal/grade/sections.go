package grade

import (
	"context"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/lms"
)

// An outline is the exercises of a lesson, which students name by id or by number.
type outline []heading

type heading struct {
	ID      string
	Program bool // and not an answer that is typed
}

const keywords = `exercise|exercice|question|problem|task|exo|ex|q`

var (
	numbered = regexp.MustCompile(`(?:^| )(?:` + keywords + `) ?(\d+)(?: |$)|^(\d+)$`)

	// A marker begins an answer: "% Exercise 2", "## Question rev" or "Q2: none". Outside a comment it has a
	// capital or a space, so that it is no clause.
	commentMarker = regexp.MustCompile(`(?i)^\s*(?:[%#]|/\*)[%#*=\s-]*(?:` + keywords + `)(?:\.?\s*(\d+)|\s+([\pL\pN_-]+))\s*(?:$|[:()=%#*—–]|[-.](?:$|\D))`)
	bareMarker    = regexp.MustCompile(`^\s*\**(?:(?:(?i:exercise|exercice|question)\s+|(?:Exercise|Exercice|Question|Ex|Q)\.?\s*)(\d+)|(?i:exercise|exercice|question)\s+([\pL\pN_-]+))\s*(?:\([^()]*\)\s*)?\**(?:$|[:.)]\**($|\s.*))`)
)

// index returns the exercise that has an id, or else a number; or -1.
func (o outline) index(name string) int {
	i := slices.IndexFunc(o, func(h heading) bool { return strings.EqualFold(h.ID, name) })
	if n, _ := strconv.Atoi(name); i < 0 && n <= len(o) {
		return max(n, 0) - 1
	}
	return i
}

// namedBy returns the exercise that a file or its folder is named after, or -1: rev.pl, king_rev.pl, q2.pl, ex2/main.pl.
func (o outline) namedBy(file string) int {
	for _, name := range []string{stem(file), path.Base(path.Dir(file))} {
		spaced := strings.Join(lms.Words(name), " ")
		found, length := -1, 0
		for i, h := range o { // The longest id wins: rev-acc.pl is not for rev.
			if id := strings.Join(lms.Words(h.ID), " "); len(id) > length && strings.Contains(" "+spaced+" ", " "+id+" ") {
				found, length = i, len(id)
			}
		}
		if m := numbered.FindStringSubmatch(spaced); m != nil && found < 0 {
			found = o.index(m[1] + m[2])
		}
		if found >= 0 {
			return found
		}
	}
	return -1
}

// cutExercise splits "king_q2" or "king-rev" into the student and the exercise.
func (o outline) cutExercise(title string) (student, exercise string, ok bool) {
	for i, r := range title {
		if rest := title[min(i+1, len(title)):]; i > 0 && len(o) > 1 && strings.ContainsRune("_-", r) {
			m := numbered.FindStringSubmatch(strings.Join(lms.Words(rest), " "))
			byNumber := m != nil && m[1] != "" && m[0] == strings.Join(lms.Words(rest), " ") && o.index(m[1]) >= 0
			if _, err := strconv.Atoi(rest); byNumber || err != nil && o.index(rest) >= 0 {
				return title[:i], rest, true
			}
		}
	}
	return "", "", false
}

// sections is a text whose lines each belong to an exercise, or to none (-1) before the first marker.
type sections struct {
	lines []string // without the markers
	owner []int
}

func (o outline) split(text string) (s sections) {
	owner := -1
	for line := range strings.SplitSeq(text, "\n") {
		if m := commentMarker.FindStringSubmatch(line); m != nil && o.index(m[1]+m[2]) >= 0 {
			if owner = o.index(m[1] + m[2]); !strings.Contains(line, "/*") || strings.Contains(line, "*/") {
				line = ""
			}
		} else if m := bareMarker.FindStringSubmatch(line); m != nil && o.index(m[1]+m[2]) >= 0 {
			owner, line = o.index(m[1]+m[2]), strings.TrimSpace(m[3])
		} else if strings.HasPrefix(line, "```") {
			line = ""
		}
		s.lines, s.owner = append(s.lines, line), append(s.owner, owner)
	}
	return s
}

func (s sections) has(exercise int) bool { return slices.Contains(s.owner, exercise) }

func (s sections) any() bool { return s.owner[len(s.owner)-1] >= 0 }

// only blanks the lines of the other owners, so that the rest keep their numbers.
func (s sections) only(keep func(owner int) bool) string {
	lines := slices.Clone(s.lines)
	for i, owner := range s.owner {
		if !keep(owner) {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

var (
	commentSigns = regexp.MustCompile(`(?m)^[ \t]*%+ ?`)
	blockComment = regexp.MustCompile(`(?s)^\s*/\*(.*)\*/\s*$`)
	notComment   = regexp.MustCompile(`(?m)^[ \t]*[^%\s]`)
	rule         = regexp.MustCompile(`(?m)^[%=*#\s-]{4,}$`)
)

// typed returns the answer in a section. In a file of Prolog it may be all a comment.
func (s sections) typed(exercise int) string {
	text := rule.ReplaceAllString(s.only(func(owner int) bool { return owner == exercise }), "")
	if m := blockComment.FindStringSubmatch(text); m != nil {
		text = m[1]
	} else if !notComment.MatchString(text) {
		text = commentSigns.ReplaceAllString(text, "")
	}
	return strings.Trim(text, "\n")
}

// program returns the text of a program. It keeps the other programs, whose predicates it may call.
// A predicate that several of them define comes from its own section, or else from the first.
func (o outline) program(ctx context.Context, name string, s sections, exercise int) string {
	if !s.has(exercise) {
		return strings.Join(s.lines, "\n")
	}
	text := s.only(func(owner int) bool { return owner < 0 || o[owner].Program })
	p, err := engine.Load(ctx, engine.Options{MaxSteps: loadingSteps}, engine.Source{Name: name, Text: text})
	if err != nil {
		return text
	}
	clauses := slices.DeleteFunc(slices.Clone(p.Clauses()), func(c engine.Clause) bool { return c.Start.File != name || s.owner[c.Start.Line-1] < 0 })
	chosen := map[string]int{}
	for _, c := range clauses {
		if _, seen := chosen[c.Predicate]; !seen || s.owner[c.Start.Line-1] == exercise {
			chosen[c.Predicate] = s.owner[c.Start.Line-1]
		}
	}
	lines := strings.Split(text, "\n")
	for _, c := range clauses {
		if s.owner[c.Start.Line-1] != chosen[c.Predicate] {
			clear(lines[c.Start.Line-1 : min(c.End.Line, len(lines))])
		}
	}
	return strings.Join(lines, "\n")
}
