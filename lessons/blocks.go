package lessons

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

func (r *reader) program() engine.Source {
	return engine.Source{Name: r.programName, Text: r.programText.String()}
}

func (r *reader) block(kind string, options []string, content string, line int) {
	b := Block{Line: line}
	more := slices.Equal(options, []string{"more"})
	switch {
	case isBlank(content):
		r.errorf(line, "this block is empty")
	case kind == "query":
		b.Example = r.example(options, content, line)
	case kind == "exercise" && len(options) > 0:
		r.errorf(line, `nothing may follow "exercise" here: write each field on a line of its own`)
	case kind == "exercise":
		b.Exercise = r.exercise(content, line)
	case len(options) > 0 && !more:
		r.errorf(line, `a program block takes only "more", which adds it to the current program, or "text", which only shows it`)
	case more && r.programText.Len() > 0 && !strings.HasSuffix(r.programName, extensions[kind]):
		r.errorf(line, "this block cannot add to the current program, which is in another dialect")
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
		switch {
		case option == "fair":
			x.Strategy = engine.FairInterpreter()
		case option == string(engine.Rightmost):
			x.Strategy.Select = engine.Rightmost
		case option == string(engine.BreadthFirst) || option == string(engine.Deepening):
			x.Strategy.Search = engine.Search(option)
		case slices.Contains(verdicts, option) && x.expect != "":
			r.errorf(line, "a query has one verdict, not both %s and %s", x.expect, option)
		case slices.Contains(verdicts, option):
			x.expect = option
		default:
			r.errorf(line, "a query takes fair, rightmost, breadth, deepening or one of %s; not %q", strings.Join(verdicts, ", "), option)
		}
	}
	return x
}

func (r *reader) exercise(content string, line int) *Exercise {
	fields, stray := readFields(strings.Split(content, "\n"), line+1)
	for _, line := range stray {
		r.errorf(line, `expected "name: value"; to go on with a value, indent the line`)
	}
	e := &Exercise{line: line, fields: fields, spec: exercise.Spec{Program: r.program(), Fields: map[string][]string{}}}
	own := map[string]*string{"id": &e.ID, "kind": &e.Kind, "prompt": &e.Prompt, "program": &e.spec.Program.Text}
	given := map[string]bool{}
	for _, f := range fields {
		switch target := own[f.name]; {
		case f.name == "hint":
			e.Hints = append(e.Hints, f.value)
		case target == nil:
			e.spec.Fields[f.name] = append(e.spec.Fields[f.name], f.value)
		case given[f.name]:
			r.errorf(f.line, "the field %q is given twice", f.name)
		default:
			*target, given[f.name] = f.value, true
		}
	}
	if given["program"] {
		e.spec.Program.Text += "\n"
	}
	switch {
	case e.ID == "":
		r.errorf(line, `an exercise needs a field "id:", under which progress is kept`)
	case r.ids[e.ID]:
		r.errorf(line, "another exercise of this lesson has the id %q", e.ID)
	default:
		r.checkID(line, e.ID)
	}
	r.ids[e.ID], e.spec.Kind = true, e.Kind
	if err := e.spec.Validate(); err != nil && len(stray) == 0 {
		r.errorf(e.lineOf(err), "%s", err)
	}
	return e
}
