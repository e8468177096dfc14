package lessons

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
)

func (r *reader) program() engine.Source {
	return engine.Source{Name: r.programName, Text: r.programText.String()}
}

func (r *reader) block(kind string, options []string, content string, line int) {
	b := Block{Line: line}
	more := slices.Equal(options, []string{"more"})
	switch {
	case isBlank(content):
		r.errorf(line, words.New("this block is empty"))
	case kind == "query":
		b.Example = r.example(options, content, line)
	case kind == "exercise" && len(options) > 0:
		r.errorf(line, words.New(`nothing may follow "exercise" here: write each field on a line of its own`))
	case kind == "exercise":
		b.Exercise = r.exercise(content, line)
	case len(options) > 0 && !more:
		r.errorf(line, words.New(`a program block takes only "more", which adds it to the current program, or "text", which only shows it`))
	case more && r.programText.Len() > 0 && !strings.HasSuffix(r.programName, extensions[kind]):
		r.errorf(line, words.New("this block cannot add to the current program, which is in another dialect"))
	default:
		if !more {
			r.programText.Reset()
		} else if r.programText.Len() > 0 {
			r.programText.WriteByte('\n')
		}
		r.programText.WriteString(content)
		r.programName = r.lesson.ID + extensions[kind]
		b.Program, b.whole = content, r.program()
	}
	r.lesson.Blocks = append(r.lesson.Blocks, b)
}

func (r *reader) example(options []string, query string, line int) *Example {
	x := &Example{Demo: Demo{Program: r.program(), Query: strings.TrimSpace(query)}}
	for _, option := range options {
		amended, err := x.Strategy.Amend(option)
		switch {
		case err == nil:
			x.Strategy = amended
		case slices.Contains(verdicts, option) && x.expect != "":
			r.errorf(line, words.New("a query has one verdict, not both %s and %s", x.expect, option))
		case slices.Contains(verdicts, option):
			x.expect = option
		default:
			r.errorf(line, words.New("a query takes fair, rightmost, breadth, deepening or one of %s; not \"%s\"", words.List(verdicts...), option))
		}
	}
	return x
}

func (r *reader) exercise(content string, line int) *Exercise {
	fields, stray := readFields(strings.Split(content, "\n"), line+1)
	for _, line := range stray {
		r.errorf(line, words.New(`expected "name: value"; to go on with a value, indent the line`))
	}
	e := &Exercise{Points: 1, line: line, fields: fields, spec: exercise.Spec{Format: r.format, Program: r.program(), Fields: map[string][]string{}}}
	var points string
	own := map[string]*string{"id": &e.ID, "kind": &e.Kind, "prompt": &e.Prompt, "program": &e.spec.Program.Text, "points": &points}
	given := map[string]bool{}
	for _, f := range fields {
		switch target := own[f.name]; {
		case f.name == "hint":
			e.Hints = append(e.Hints, f.value)
		case target == nil:
			e.spec.Fields[f.name] = append(e.spec.Fields[f.name], f.value)
		case given[f.name]:
			r.errorf(f.line, words.New("the field \"%s\" is given twice", f.name))
		default:
			*target, given[f.name] = f.value, true
		}
	}
	if given["points"] {
		if err := e.setPoints(points); err != nil {
			r.errorf(e.lineOf(err), words.Of(err))
		}
	}
	if given["program"] {
		e.spec.Program.Text += "\n"
	}
	switch {
	case e.ID == "":
		r.errorf(line, words.New(`an exercise needs a field "id:", under which progress is kept`))
	case r.ids[e.ID]:
		r.errorf(line, words.New("another exercise of this lesson has the id \"%s\"", e.ID))
	default:
		r.checkID(line, e.ID)
	}
	r.ids[e.ID], e.spec.Kind = true, e.Kind
	if err := e.spec.Validate(); err != nil && len(stray) == 0 {
		r.errorf(e.lineOf(err), words.Of(err))
	}
	return e
}

func (e *Exercise) setPoints(text string) (err error) {
	const most = 10_000
	if e.spec.Format < 2 {
		return exercise.NeedsFormat2("points")
	}
	if e.Points, err = strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err != nil || !(0 <= e.Points && e.Points <= most) {
		return field.In("points", words.Errorf(`the field "points" must be a number from 0 to %d, not "%s"`, most, text))
	}
	return nil
}
