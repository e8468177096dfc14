package grade

import (
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
)

const (
	maxCandidates = 20     // files that are read in search of one answer
	loadingSteps  = 10_000 // ample for a directive that loads a file
)

// A candidate is a file that may hold the answer.
type candidate struct {
	file
	about    int // the exercise that it is named after, or -1
	source   engine.Source
	why      words.Message // it has no text
	sections sections
	answer   Answer
}

type candidates []*candidate

func (all candidates) where(test func(*candidate) bool) candidates {
	return slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return !test(c) })
}

// prefer keeps those that pass a test, unless none does.
func (all candidates) prefer(test func(*candidate) bool) candidates {
	if kept := all.where(test); len(kept) > 0 {
		return kept
	}
	return all
}

func (all candidates) names() words.Message {
	var names []string
	for _, c := range all {
		names = append(names, c.Name)
	}
	return some(names)
}

// some names the first few.
func some(names []string) words.Message {
	const few = 8
	if len(names) > few {
		return words.New("%s and %d more", some(names[:few]), len(names)-few)
	}
	return words.List(names...)
}

func (c *candidate) isProlog() bool { return hasExtension(c.Name, programExtensions) }

func (c *candidate) isText() bool {
	return hasExtension(c.Name, programExtensions, textExtensions, pageExtensions, []string{""})
}

func (c *candidate) gave(a Answer) Answer {
	a.File = c.Shown
	return a
}

func (s *server) isNamed(c *candidate) bool { return c.about == s.exercise }

// choose finds the answer among a student's files, and marks it. What may be an answer and cannot
// be read or told from another is left to the teacher.
func (s *server) choose(ctx context.Context, files []file) Answer {
	var all candidates
	for _, f := range files {
		all = append(all, &candidate{file: f, about: s.Outline.namedBy(f.Name)})
	}
	wanted := all.where(func(c *candidate) bool { return s.File == "" || c.Loose || c.Refusal != "" || s.isWanted(c.Name) })
	if len(all) == 0 {
		return s.marked(empty, words.New("The folder holds no file, apart from any hidden ones."))
	} else if len(wanted) == 0 {
		return s.marked(empty, words.New("No file is named %s; the folder holds %s.", s.File, all.names()))
	}
	texts := wanted.prefer(func(c *candidate) bool { return c.isText() || s.isNamed(c) })
	if len(texts) > maxCandidates {
		if texts = texts.prefer(s.isNamed); len(texts) > maxCandidates {
			return s.several(texts)
		}
	}
	for _, c := range texts {
		c.source, c.why = c.read()
		c.sections = s.Outline.split(c.source.Text)
	}
	written := texts.where(func(c *candidate) bool { return c.why.IsZero() && strings.TrimSpace(c.source.Text) != "" })
	answer := s.marked(empty, words.New("The file is empty."))
	switch {
	case len(written) == 0:
		answer = texts[0].gave(answer)
	case s.Outline[s.exercise].Program:
		answer = s.program(ctx, written)
	default:
		answer = s.typed(ctx, written)
	}
	if answer.Status != empty && answer.Fault != reference.Absent {
		return answer
	}
	others := wanted.where(func(c *candidate) bool { return c.about < 0 || s.isNamed(c) || len(wanted) == 1 })
	for _, c := range others[:min(len(others), maxCandidates)] {
		if _, why := c.read(); !why.IsZero() {
			return c.gave(s.marked(unreadable, why))
		} else if !slices.Contains(texts, c) {
			return c.gave(s.marked(ambiguous, words.New("The answer may be in %s, which was not marked.", c.Name)))
		}
	}
	return answer
}

func (s *server) several(all candidates) Answer {
	return s.marked(ambiguous, words.New("Several files could be the answer: %s.", words.Advised(all.names(), AnswerFile)))
}

// isWanted matches the teacher's pattern, in any case, with a file's path or its name.
func (s *server) isWanted(file string) bool {
	return slices.ContainsFunc([]string{file, path.Base(file)}, func(name string) bool {
		matched, _ := path.Match(strings.ToLower(readable(s.File)), strings.ToLower(name))
		return matched
	})
}

// program marks the file that is named after the exercise, or else the one that has clauses for it.
func (s *server) program(ctx context.Context, all candidates) Answer {
	isAbout := func(c *candidate) bool {
		if c.answer.Status == "" {
			source := c.source
			source.Text = s.Outline.program(ctx, source.Name, c.sections, s.exercise)
			c.answer = c.gave(s.check(ctx, source))
		}
		return c.answer.Fault != reference.Absent
	}
	about := all.where(s.isNamed).where(isAbout)
	if len(about) == 0 {
		// An error in what is plainly something else is no attempt at this program.
		about = all.where(isAbout).where(func(c *candidate) bool {
			return len(all) == 1 || c.answer.Fault != reference.NotLoaded || c.about < 0 || s.Outline[c.about].Program
		})
	}
	if len(about) == 0 {
		return all.prefer(func(c *candidate) bool { return !isAbout(c) }).prefer(s.isNamed).prefer((*candidate).isProlog)[0].answer
	}
	about = about.prefer(func(c *candidate) bool { return c.answer.Fault != reference.NotLoaded }).prefer((*candidate).isProlog)
	if len(about) > 1 {
		about = about.prefer(func(c *candidate) bool { return c.loadsAll(ctx, about) })
	}
	return s.agreed(about)
}

// agreed returns the mark of the candidates, if it does not matter which is the answer.
func (s *server) agreed(all candidates) Answer {
	first := all[0].answer
	if slices.ContainsFunc(all, func(c *candidate) bool { return c.answer.Status != first.Status || c.answer.Share != first.Share }) {
		return s.several(all)
	}
	return first
}

// loadsAll reports whether loading a file loads the others.
func (c *candidate) loadsAll(ctx context.Context, all candidates) bool {
	source := c.source
	source.Name = filepath.FromSlash(c.Path)
	p, err := engine.Load(ctx, engine.Options{MaxSteps: loadingSteps}, source)
	return err == nil && !slices.ContainsFunc(all, func(other *candidate) bool {
		return other.Root != c.Root || !slices.ContainsFunc(p.Sources(), func(loaded engine.Source) bool { return filepath.ToSlash(loaded.Name) == other.Path })
	})
}

// isOnlyClauses reports whether a file is a program with no comment and no error, and so has no other answer in it.
func (c *candidate) isOnlyClauses(ctx context.Context) bool {
	if !c.isProlog() || strings.Contains(c.source.Text, "%") || strings.Contains(c.source.Text, "/*") {
		return false
	}
	p, err := engine.Load(ctx, engine.Options{MaxSteps: loadingSteps}, c.source)
	if err != nil {
		return false
	}
	_, faulty := reference.FirstError(p)
	return !faulty
}

// typed marks the section of the exercise, or else the file that is named after it, or else the only one left.
func (s *server) typed(ctx context.Context, all candidates) Answer {
	found := all.where(func(c *candidate) bool { return strings.TrimSpace(c.sections.typed(s.exercise)) != "" })
	whole := all.where(func(c *candidate) bool { return !c.sections.any() })
	unclaimed := whole.where(func(c *candidate) bool { return c.about < 0 || len(all) == 1 && s.Alone || len(s.Outline) == 1 })
	if len(found) == 0 {
		found = whole.where(s.isNamed)
	}
	if len(found) == 0 && (s.Alone || len(s.Outline) == 1) {
		found = unclaimed
	} else if len(found) == 0 && len(slices.DeleteFunc(slices.Clone(s.Outline), func(h heading) bool { return h.Program })) == 1 {
		found = unclaimed.where(func(c *candidate) bool { return !c.isProlog() })
	}
	unclaimed = unclaimed.where(func(c *candidate) bool { return len(found) == 0 && !c.isOnlyClauses(ctx) })
	marker := words.Code("% Exercise " + s.Outline[s.exercise].ID)
	if len(found) == 0 && len(unclaimed) > 0 {
		return s.marked(ambiguous, words.New("The answer may be in %s, but no line such as %s says where.", unclaimed.names(), marker))
	} else if len(found) == 0 {
		return s.marked(empty, words.New("No answer was found: no file is named after the exercise, and nothing follows a line such as %s.", marker))
	}
	found = found.prefer(func(c *candidate) bool { return hasExtension(c.Name, []string{".txt"}) }).prefer((*candidate).isProlog)
	for _, c := range found {
		source := c.source
		if c.sections.any() {
			source.Text = c.sections.typed(s.exercise)
		}
		c.answer = c.gave(s.check(ctx, source))
	}
	return s.agreed(found)
}
