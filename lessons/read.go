package lessons

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/hbollon/go-edlib"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/prose"
)

const (
	formatVersion = 2         // the newest that can be read
	maxLessonSize = 256 << 10 // in bytes
)

var (
	extensions = map[string]string{"prolog": ".pl", "prolog2": ".p2", "prolog3": ".p3"}
	blockKinds = []string{"prolog", "prolog2", "prolog3", "query", "exercise"}
	verdicts   = []string{"success", "failure", "loop", "error", "flounder", "unknown"}

	validID  = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN_-]*$`)
	notID    = regexp.MustCompile(`[^\pL\pN_-]+`)
	ordering = regexp.MustCompile(`^\d+[-_ ]+`)
	fence    = regexp.MustCompile("^ {0,3}(`{3,}|~{3,})(.*)")
	markers  = regexp.MustCompile(`^\s*(>\s*|([-+*]|\d+[.)])\s+){32}`)
)

type reader struct {
	lesson *Lesson
	lines  []string
	title  string // from the header
	ids    map[string]bool
	errors []error

	// The current program. Its versions share the builder's memory.
	programName string
	programText strings.Builder
}

// Read reads a lesson without running anything. Its error joins an
// [engine.Diagnostic] for each fault.
func Read(s engine.Source) (*Lesson, error) {
	if len(s.Text) > maxLessonSize {
		return nil, fault(s.Name, 1, words.New("a lesson may have at most %d KiB", maxLessonSize>>10))
	}
	s, err := engine.ReadSource(s.Name, strings.NewReader(s.Text)) // for text that did not come from ReadFile
	if err != nil {
		return nil, err
	}
	r := reader{lines: strings.Split(s.Text, "\n"), ids: map[string]bool{}, programName: "lesson.pl"}
	r.lesson = &Lesson{ID: idOf(s.Name), File: s.Name, lines: r.lines}
	if i := slices.IndexFunc(r.lines, tooNested); i >= 0 {
		r.errorf(i+1, words.New("lists and quotations may be nested at most 31 deep"))
	} else if first := r.header(); len(r.errors) == 0 {
		r.body(first)
	}
	if len(r.errors) > 0 {
		return nil, errors.Join(r.errors...)
	}
	return r.lesson, nil
}

// tooNested tells the lines over which Markdown would take quadratic time. A long rule "- - -" is not one.
func tooNested(line string) bool {
	return markers.MatchString(line) && strings.Trim(line, "- ") != "" && strings.Trim(line, "* ") != ""
}

func (r *reader) errorf(line int, m words.Message) {
	r.errors = append(r.errors, r.lesson.fault(line, m))
}

func (r *reader) warnf(line int, m words.Message) {
	d := r.lesson.fault(line, m)
	d.Warning = true
	r.lesson.warnings = append(r.lesson.warnings, d)
}

// body splits the Markdown at its title and at the fenced blocks that are Lucarne's.
// Here lines are indexes, from 0.
func (r *reader) body(first int) {
	for i, line := range r.lines {
		if rest := strings.TrimLeft(line, "#"); rest != line && strings.HasPrefix(rest, "\u00a0") {
			r.lines[i] = strings.Replace(line, "\u00a0", " ", 1) // a slip of the thumb on many keyboards
		}
	}
	source := []byte(strings.Join(r.lines[first:], "\n") + "\n")
	seen, line := 0, first
	lineOf := func(offset int) int { // for offsets in rising order
		seen, line = offset, line+bytes.Count(source[seen:offset], []byte("\n"))
		return line
	}
	done := first
	skip := func(from, to int) { r.prose(done, from); done = to }

	document := blockParser().Parse(text.NewReader(source))
	_ = ast.Walk(document, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // never fails
		switch n := n.(type) {
		case *ast.Heading:
			if entering && n.Parent() == document && n.Level == 1 && r.lesson.heading == "" && n.Lines().Len() > 0 {
				at := lineOf(n.Lines().At(0).Start)
				r.lesson.heading = unwrapped(string(n.Lines().Value(source)))
				if end := at + n.Lines().Len(); end < len(r.lines) && isUnderline(r.lines[end]) {
					skip(at, end+1)
				} else {
					skip(at, end)
				}
			}
		case *ast.FencedCodeBlock:
			if !entering || n.Info == nil && n.Lines().Len() == 0 {
				break
			}
			var info []string
			var at int
			if n.Info != nil {
				info, at = strings.Fields(strings.ToLower(string(n.Info.Value(source)))), lineOf(n.Info.Segment.Start)
			} else {
				at = lineOf(n.Lines().At(0).Start) - 1
			}
			end := at + n.Lines().Len() + 1
			switch top := n.Parent() == document; {
			case top && !r.closed(at, end):
				r.errorf(at+1, words.New("this block is never closed"))
			case !r.isLive(info, at+1):
			case !top:
				r.errorf(at+1, words.New("a block \"%s\" cannot be inside a list or a quotation: begin it in the first column", info[0]))
			default:
				skip(at, end+1)
				r.block(info[0], info[1:], string(n.Lines().Value(source)), at+1, end+1)
			}
		}
		return ast.WalkContinue, nil
	})
	r.prose(done, len(r.lines))
	if r.lesson.setHeading(cmp.Or(r.lesson.heading, unwrapped(r.title))); r.lesson.Title == "" {
		r.errorf(min(first+1, len(r.lines)), words.New(`a lesson needs a title, written "# Title"`))
	}
	r.checkFormulas()
}

func (l *Lesson) setHeading(markdown string) {
	source := []byte("# " + markdown)
	l.heading, l.Title = markdown, prose.Text(prose.Parse(source, l.Format), source)
}

func (r *reader) checkFormulas() {
	for _, p := range r.lesson.passages() {
		if r.lesson.Format < 2 || !strings.Contains(p.markdown, "$") {
			continue
		}
		for _, m := range prose.Find[*prose.Math](prose.Parse([]byte(p.markdown), r.lesson.Format)) {
			if m.Fault != "" {
				r.warnf(p.line+strings.Count(p.markdown[:m.Pos()], "\n"), words.New("the formula %s is shown as it is written, because %s is unknown or out of place", words.Code(m.Unicode), words.Code(m.Fault)))
			}
		}
	}
}

// isSheet reports whether a file is laid out as Lucarne prints exercises: a title and headings of level 3,
// with no header and none of a lesson's blocks.
func isSheet(s engine.Source) bool {
	if !strings.HasPrefix(s.Text, "# ") || slices.ContainsFunc(strings.Split(s.Text, "\n"), tooNested) {
		return false
	}
	source := []byte(s.Text)
	document := blockParser().Parse(text.NewReader(source))
	return slices.ContainsFunc(prose.Find[*ast.Heading](document), func(h *ast.Heading) bool { return h.Level == 3 }) &&
		!slices.ContainsFunc(prose.Find[*ast.FencedCodeBlock](document), func(b *ast.FencedCodeBlock) bool { return slices.Contains(blockKinds, string(b.Language(source))) })
}

func blockParser() parser.Parser {
	return parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...))
}

func isUnderline(line string) bool { return !isBlank(line) && strings.Trim(line, "= \t") == "" }

func (r *reader) prose(from, to int) {
	for from < to && isBlank(r.lines[from]) {
		from++
	}
	if from < to {
		r.lesson.Blocks = append(r.lesson.Blocks, Block{Line: from + 1, Markdown: strings.TrimRightFunc(strings.Join(r.lines[from:to], "\n"), unicode.IsSpace)})
	}
}

// closed reports whether the block between two lines ends with a fence of its
// own, rather than with the file or with the fence of the next block.
func (r *reader) closed(open, end int) bool {
	opening := fence.FindStringSubmatch(r.lines[open])
	return opening == nil || end < len(r.lines) && fence.MatchString(r.lines[end]) &&
		!slices.ContainsFunc(r.lines[open+1:end], func(line string) bool { return strings.HasPrefix(line, opening[1]) })
}

// isLive reports whether a block is Lucarne's, rather than text to show.
func (r *reader) isLive(info []string, line int) bool {
	if len(info) == 0 || len(info) == 2 && info[1] == "text" {
		return false
	}
	if slices.Contains(blockKinds, info[0]) {
		return true
	}
	for _, kind := range blockKinds {
		if len(info[0]) < 2*len(kind) && edlib.OSADamerauLevenshteinDistance(info[0], kind) <= len(kind)/4 {
			r.warnf(line, words.New("a block \"%s\" is only shown; did you mean \"%s\"?", info[0], kind))
			break
		}
	}
	return false
}
