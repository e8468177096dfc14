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

func (r *reader) block(kind string, options []string, content string, line, end int) {
	b := Block{Line: line, end: end}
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
	isVariant := func(f entry) bool { return f.name == "variant" }
	before := len(r.errors)
	fields, whole := r.fields(content, line+1)
	shared := slices.DeleteFunc(slices.Clone(fields), isVariant)
	var variants []*Exercise
	for _, v := range fields {
		if !isVariant(v) || len(r.errors) > before {
			continue
		} else if r.lesson.Format < 2 {
			r.errorf(v.line, words.Of(exercise.NeedsFormat2(v.name)))
		}
		own, whole := r.fields(v.value, v.valueLine)
		for _, f := range own {
			if slices.Contains([]string{"id", "kind", "points", "generate", "variant"}, f.name) {
				r.errorf(f.line, words.New("the field \"%s\" is the same for all variants, so write it outside them", f.name))
			}
		}
		kept := slices.DeleteFunc(slices.Clone(shared), func(f entry) bool {
			return slices.ContainsFunc(own, func(other entry) bool { return other.name == f.name })
		})
		variants = append(variants, r.version(append(kept, own...), v.line, whole))
	}
	var e Exercise
	if variants == nil {
		e = *r.version(shared, line, whole && len(shared) == len(fields))
	} else if e = *variants[0]; e.generated {
		r.errorf(line, words.New("an exercise is generated or has variants, not both"))
	}
	switch e.variants = variants; {
	case e.ID == "":
		r.errorf(line, words.New(`an exercise needs a field "id:", under which progress is kept`))
	case r.ids[e.ID]:
		r.errorf(line, words.New("another exercise of this lesson has the id \"%s\"", e.ID))
	default:
		r.checkID(line, e.ID)
	}
	r.ids[e.ID] = true
	return &e
}

// fields reads the fields of an exercise, and reports whether that is all it has.
func (r *reader) fields(text string, line int) (fields []entry, whole bool) {
	fields, stray := readFields(strings.Split(text, "\n"), line)
	for _, line := range stray {
		r.errorf(line, words.New(`expected "name: value"; to go on with a value, indent the line`))
	}
	return fields, len(stray) == 0
}

// version makes an exercise, or one variant of it. If its fields are not whole, it does not look for those that are missing.
func (r *reader) version(fields []entry, line int, whole bool) *Exercise {
	format := r.lesson.Format
	e := &Exercise{Points: 1, Format: format, line: line, fields: fields, spec: exercise.Spec{Format: format, Program: r.program(), Fields: map[string][]string{}}}
	var points, generate string
	own := map[string]*string{"id": &e.ID, "kind": &e.Kind, "prompt": &e.Prompt, "program": &e.spec.Program.Text, "points": &points, "generate": &generate}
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
	e.setPrompt(e.Prompt)
	e.spec.Kind, e.generated = e.Kind, generate == "yes"
	var err error
	switch {
	case given["generate"] && format < 2:
		err = exercise.NeedsFormat2("generate")
	case given["generate"] && generate != "yes" && generate != "no":
		err = field.In("generate", words.Errorf(`the field "generate" is yes or no, not "%s"`, generate))
	case e.generated && given["program"]:
		err = field.In("program", words.Errorf("an exercise that is generated has no field \"%s\"", "program"))
	case e.generated:
		err = e.spec.ValidateGenerated()
	case whole:
		err = e.spec.Validate()
	}
	if err != nil {
		r.errorf(e.lineOf(err), words.Of(err))
	}
	return e
}

// setPrompt puts the options of a multiple choice after the teacher's words.
func (e *Exercise) setPrompt(markdown string) {
	e.Prompt = strings.TrimLeft(markdown+e.spec.Options(), "\n")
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
