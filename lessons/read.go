package lessons

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

// MaxLessonSize is the size in bytes of the largest lesson.
const MaxLessonSize = 256 << 10

var (
	extensions = map[string]string{"prolog": ".pl", "prolog2": ".p2", "prolog3": ".p3"}
	validID    = regexp.MustCompile(`^[\pL\pN][\pL\pN_-]*$`)
	ordering   = regexp.MustCompile(`^\d+[-_ ]+`)
	verdicts   = []string{"success", "failure", "loop", "error", "flounder", "unknown"}
)

type reader struct {
	lesson  *Lesson
	lines   []string
	program engine.Source // the current one
	errors  []error
}

// Read reads a lesson without running anything. Its error joins an
// [engine.Diagnostic] for each fault.
func Read(s engine.Source) (*Lesson, error) {
	name := path.Base(filepath.ToSlash(s.Name))
	id := ordering.ReplaceAllString(strings.TrimSuffix(name, path.Ext(name)), "")
	r := reader{lesson: &Lesson{ID: strings.ReplaceAll(id, " ", "-"), File: s.Name}, lines: strings.Split(s.Text, "\n")}
	r.program.Name = "lesson.pl"
	if len(s.Text) > MaxLessonSize {
		r.errorf(1, "a lesson may have at most %d KiB", MaxLessonSize>>10)
	} else if first := r.header(); len(r.errors) == 0 {
		r.body(first)
	}
	if len(r.errors) > 0 {
		return nil, errors.Join(r.errors...)
	}
	return r.lesson, nil
}

func (r *reader) errorf(line int, format string, args ...any) {
	r.errors = append(r.errors, engine.Diagnostic{
		Position: engine.Position{File: r.lesson.File, Line: line, Column: 1},
		Message:  fmt.Sprintf(format, args...), Code: "lesson",
	})
}

// header reads the fields between two lines "---", and returns the index of the next line.
func (r *reader) header() int {
	isRule := func(line string) bool { return strings.TrimSpace(line) == "---" }
	end := 1 + slices.IndexFunc(r.lines[1:], isRule)
	if !isRule(r.lines[0]) || end == 0 {
		r.errorf(1, `a lesson begins with the three lines "---", "format: %d" and "---"`, FormatVersion)
		return 0
	}
	fields := r.fields(r.lines[1:end], 2)
	version, err := strconv.Atoi(takeField(fields, "format"))
	switch {
	case err != nil || version < 1:
		r.errorf(1, `the header needs the line "format: %d"`, FormatVersion)
	case version > FormatVersion:
		r.errorf(1, "this lesson has format %d, and needs a newer Lucarne; this one reads up to %d", version, FormatVersion)
	}
	r.lesson.ID = cmp.Or(takeField(fields, "id"), r.lesson.ID)
	r.checkID(1, r.lesson.ID)
	return end + 1
}

func (r *reader) checkID(line int, id string) {
	if !validID.MatchString(id) {
		r.errorf(line, `%q cannot be an id: write a field "id:" with letters, digits and hyphens`, id)
	}
}

// fields reads lines "name: value". A value goes on in the lines that are indented or empty.
func (r *reader) fields(lines []string, firstLine int) map[string][]string {
	fields := map[string][]string{}
	for i := 0; i < len(lines); i++ {
		name, value, ok := strings.Cut(lines[i], ":")
		if !ok || !validID.MatchString(name) {
			if strings.TrimSpace(lines[i]) != "" {
				r.errorf(firstLine+i, `expected "name: value"; to go on with a value, indent the line`)
			}
			continue
		}
		var more []string
		for ; i+1 < len(lines) && (lines[i+1] == "" || strings.TrimLeft(lines[i+1], " \t\u00a0") != lines[i+1]); i++ {
			more = append(more, lines[i+1])
		}
		fields[name] = append(fields[name], strings.TrimSpace(value+"\n"+dedent(more)))
	}
	return fields
}

// dedent removes from each line the indentation of the first.
func dedent(lines []string) string {
	whole := strings.TrimLeft(strings.Join(lines, "\n"), "\n")
	indent := whole[:len(whole)-len(strings.TrimLeft(whole, " \t\u00a0"))]
	return strings.ReplaceAll(whole[len(indent):], "\n"+indent, "\n")
}

func takeField(fields map[string][]string, name string) string {
	values := fields[name]
	delete(fields, name)
	return strings.Join(values, "\n")
}

// body splits the Markdown at its title and at the fenced blocks that are Lucarne's.
func (r *reader) body(first int) {
	source := []byte(strings.Join(r.lines[first:], "\n"))
	lineOf := func(offset int) int { return first + strings.Count(string(source[:offset]), "\n") }
	prose := first
	flush := func(upTo, next int) {
		if markdown := strings.Trim(strings.Join(r.lines[min(prose, upTo):upTo], "\n"), "\n"); strings.TrimSpace(markdown) != "" {
			r.lesson.Blocks = append(r.lesson.Blocks, Block{Line: prose + 1, Markdown: markdown})
		}
		prose = next
	}
	for n := goldmark.DefaultParser().Parse(text.NewReader(source)).FirstChild(); n != nil; n = n.NextSibling() {
		switch n := n.(type) {
		case *ast.Heading:
			if n.Level == 1 && r.lesson.Title == "" && n.Lines().Len() > 0 {
				line := lineOf(n.Lines().At(0).Start)
				r.lesson.Title = strings.TrimSpace(string(n.Lines().Value(source)))
				flush(line, line+1)
			}
		case *ast.FencedCodeBlock:
			if n.Info == nil {
				continue
			}
			info, line := strings.Fields(string(n.Info.Value(source))), lineOf(n.Info.Segment.Start)
			if len(info) == 0 || extensions[info[0]] == "" && info[0] != "query" && info[0] != "exercise" {
				continue
			}
			flush(line, line+n.Lines().Len()+2)
			if prose > len(r.lines) || strings.TrimSpace(r.lines[prose-1]) == "" {
				r.errorf(line+1, "this block is never closed")
			}
			r.block(info[0], info[1:], string(n.Lines().Value(source)), line+1)
		}
	}
	flush(len(r.lines), 0)
	if r.lesson.Title == "" {
		r.errorf(first+1, `a lesson needs a title, written "# Title"`)
	}
}

func (r *reader) block(kind string, options []string, content string, line int) {
	b := Block{Line: line}
	switch {
	case strings.TrimSpace(content) == "":
		r.errorf(line, "this block is empty")
	case kind == "query":
		b.Example = r.example(options, content, line)
	case kind == "exercise":
		b.Exercise = r.exercise(content, line)
	case len(options) == 0:
		b.Program, r.program = content, engine.Source{Name: r.lesson.ID + extensions[kind], Text: content}
	case len(options) == 1 && options[0] == "more":
		b.Program = content
		r.program.Text += "\n" + content
	default:
		r.errorf(line, `a program block takes only the word "more", which adds it to the current program`)
	}
	r.lesson.Blocks = append(r.lesson.Blocks, b)
}

func (r *reader) example(options []string, query string, line int) *Example {
	x := &Example{Demo: Demo{Program: r.program, Query: strings.TrimSpace(query)}}
	for _, option := range options {
		switch {
		case option == "fair":
			x.Strategy = engine.FairInterpreter()
		case option == string(engine.Rightmost):
			x.Strategy.Select = engine.Rightmost
		case option == string(engine.BreadthFirst) || option == string(engine.Deepening):
			x.Strategy.Search = engine.Search(option)
		case slices.Contains(verdicts, option):
			x.Expect = option
		default:
			r.errorf(line, "a query takes fair, rightmost, breadth, deepening or one of %s; not %q", strings.Join(verdicts, ", "), option)
		}
	}
	return x
}

func (r *reader) exercise(content string, line int) *Exercise {
	fields := r.fields(strings.Split(content, "\n"), line+1)
	e := &Exercise{ID: takeField(fields, "id"), Kind: takeField(fields, "kind"), Prompt: takeField(fields, "prompt"), Hints: fields["hint"], Line: line}
	delete(fields, "hint")
	e.spec = exercise.Spec{Kind: e.Kind, Program: r.program, Fields: fields}
	if _, own := fields["program"]; own {
		e.spec.Program.Text = takeField(fields, "program") + "\n"
	}
	r.checkID(line, e.ID)
	if slices.ContainsFunc(r.lesson.Exercises(), func(other *Exercise) bool { return other.ID == e.ID }) {
		r.errorf(line, "another exercise of this lesson has the id %q", e.ID)
	}
	if err := e.spec.Validate(); err != nil {
		r.errorf(line, "%s", err)
	}
	return e
}
