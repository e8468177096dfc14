package lessons

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/prose"
)

// Handout returns the students' copy of the lesson, to give to [Read]. It has the same id, and no
// reference, hidden query or comment on an exercise; it still checks the queries that are shown.
// An exam, whose exercises have variants, has none. The error joins an [engine.Diagnostic] for each fault.
func (l *Lesson) Handout(ctx context.Context) (engine.Source, error) {
	upgrade := func(markdown string) string { return markdown }
	if l.Format < 2 {
		upgrade = prose.Upgrade
	}
	var b strings.Builder
	b.WriteString("---\nformat: 2\nid: " + l.ID + "\n")
	if l.Language != "" {
		writeField(&b, "language", string(l.Language))
	}
	for _, f := range l.credits {
		writeField(&b, f.name, f.value)
	}
	b.WriteString("---\n# " + upgrade(l.heading) + "\n")
	var faults []error
	for _, block := range l.Blocks {
		switch b.WriteByte('\n'); {
		case block.Markdown != "":
			b.WriteString(upgrade(block.Markdown) + "\n")
		case block.Exercise == nil:
			b.WriteString(strings.Join(l.lines[block.Line-1:block.end], "\n") + "\n")
		default:
			if err := block.Exercise.handout(ctx, &b, upgrade); err != nil {
				faults = append(faults, l.exerciseFault(block.Exercise, err))
			}
		}
	}
	if err := errors.Join(append(faults, ctx.Err())...); err != nil {
		return engine.Source{}, err
	}
	s := engine.Source{Name: l.File, Text: b.String()}
	if _, err := Read(s); err != nil {
		return engine.Source{}, words.Errorf("the students' copy of %s could not be opened: %s", l.File, FaultWords(err))
	}
	return s, nil
}

func (e *Exercise) handout(ctx context.Context, b *strings.Builder, upgrade func(string) string) error {
	if e.varies() {
		return words.Errorf("it has variants, which \"lucarne lessons exam\" hands out")
	}
	spec, err := exercise.ForStudents(ctx, e.spec)
	if err != nil {
		return err
	}
	b.WriteString("```exercise\n")
	left := maps.Clone(spec.Fields)
	writeAll := func(name string) {
		for _, value := range left[name] {
			writeField(b, name, value)
		}
		delete(left, name)
	}
	for _, f := range e.fields {
		switch {
		case e.spec.Fields[f.name] != nil:
			writeAll(f.name)
		case f.name == "prompt" || f.name == "hint":
			writeField(b, f.name, upgrade(f.value))
		default:
			writeField(b, f.name, f.value)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(left)) {
		writeAll(name)
	}
	b.WriteString("```\n")
	return nil
}

// writeField is the inverse of [readFields]. It indents so far that no line can close a fence.
func writeField(b *strings.Builder, name, value string) {
	if !strings.Contains(value, "\n") && !strings.HasPrefix(value, "- ") && value != "|" {
		b.WriteString(name + ": " + value + "\n")
		return
	}
	b.WriteString(name + ":\n")
	for line := range strings.SplitSeq(value, "\n") {
		b.WriteString(strings.TrimRight("    "+line, " ") + "\n")
	}
}

// Images returns the pictures that the lesson shows and that lie in or below its folder, as paths with slashes from there.
func (l *Lesson) Images() (files []string) {
	for _, p := range l.passages() {
		for _, image := range prose.Find[*ast.Image](prose.Parse([]byte(p.markdown), l.Format)) {
			if file, ok := localImage(string(image.Destination)); ok && l.Format >= 2 && !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files
}

func localImage(destination string) (file string, ok bool) {
	u, err := url.Parse(destination)
	if err != nil || u.Scheme != "" || u.Host != "" {
		return "", false
	}
	file = path.Clean(u.Path)
	return file, fs.ValidPath(file) && slices.Contains([]string{".png", ".jpg", ".jpeg", ".pdf", ".svg", ".gif"}, strings.ToLower(path.Ext(file)))
}

// A passage is some of a lesson's Markdown.
type passage struct {
	markdown string
	line     int
}

func (l *Lesson) passages() (all []passage) {
	for _, b := range l.Blocks {
		if b.Exercise == nil {
			all = append(all, passage{b.Markdown, b.Line})
			continue
		}
		for _, e := range b.Exercise.versions() {
			for _, f := range e.fields {
				if p := (passage{f.value, f.valueLine}); slices.Contains(proseFields, f.name) && !slices.Contains(all, p) {
					all = append(all, p)
				}
			}
		}
	}
	return all
}
