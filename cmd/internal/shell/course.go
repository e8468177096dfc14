package shell

import (
	"cmp"
	"io/fs"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/render/session"
)

// A school is a course, with the student's progress in it.
type school struct {
	name     string
	lessons  []*lessons.Lesson
	storage  *mirror
	progress *progress.Course
	sittings map[[2]string]*sitting
}

// A mirror is the browser's storage as the page last saw it, since a worker cannot reach it.
// Its changes go back in the reply.
type mirror struct {
	saves map[string]string
	reply *Reply
}

func (m *mirror) Names() ([]string, error) { return slices.Collect(maps.Keys(m.saves)), nil }

func (m *mirror) Where(name string) string { return "localStorage/" + name }

func (m *mirror) Read(name string) ([]byte, error) {
	if text, ok := m.saves[name]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

func (m *mirror) Write(name string, data []byte) error {
	if m.reply.Written == nil {
		m.reply.Written = map[string]string{}
	}
	m.saves[name], m.reply.Written[name] = string(data), string(data)
	return nil
}

func (m *mirror) Remove(name string) error {
	delete(m.saves, name)
	m.reply.Removed = append(m.reply.Removed, name)
	return nil
}

func openSchool(course *Course, language words.Language, storage *mirror) (*school, error) {
	s, store := &school{storage: storage, sittings: map[[2]string]*sitting{}}, progress.Open(storage)
	if course == nil || len(course.Lessons) == 0 {
		var err error
		s.progress = store.BuiltIn()
		s.lessons, err = lessons.CourseIn(language)
		return s, err
	}
	s.name, s.progress = course.Name, store.Named(course.Name)
	for _, f := range course.Lessons {
		l, err := lessons.Read(engine.Source{Name: f.Name, Text: string(f.Data)})
		if err != nil {
			return nil, err
		}
		s.lessons = append(s.lessons, l)
	}
	return s, nil
}

func (s *Shell) teach(c *call) error {
	storage := mirror{map[string]string{}, &c.reply}
	maps.Copy(storage.saves, c.Saves)
	if s.school == nil {
		opened, err := openSchool(c.Course, c.Language, &storage)
		if err != nil {
			return err
		}
		s.school = opened
	}
	school := s.school
	*school.storage = storage
	school.progress.Refresh()
	defer school.progress.Close()
	index := slices.IndexFunc(school.lessons, func(l *lessons.Lesson) bool { return l.ID == c.Lesson })
	if index >= 0 && school.name != "" { // A teacher's questions are in the language of her text.
		c.printer.Language = cmp.Or(school.lessons[index].Language, c.Language)
	}
	switch {
	case c.Screen == "exercise":
		return school.sit(c, index)
	case c.Screen == "lesson" && index >= 0:
		school.lesson(c, index)
	case c.Screen == "lesson" && strings.HasPrefix(c.Lesson, practicePrefix):
		school.practice(c)
	default:
		return school.contents(c)
	}
	return nil
}

func (c *call) lessonLink(id string, title words.Message, parts ...Block) Block {
	b := element("a", c.say(title), parts...)
	b.Value = "#lesson=" + url.QueryEscape(id)
	return b
}

func (s *school) contents(c *call) (err error) {
	switch c.Do {
	case "export":
		c.reply.File = &File{Name: "lucarne-progress.json", Data: s.progress.Export()}
	case "import":
		var ids []string
		for _, l := range s.lessons {
			ids = append(ids, l.ID)
		}
		if err = s.progress.Import([]byte(c.Text), ids); err == nil {
			c.tell(session.Note{Words: words.New("The file's progress is now merged with yours."), Tone: session.Good})
		}
	default:
		c.complain(s.progress.Notice())
	}
	title, list := words.New("A course in logic programming"), element("ol", nil)
	if list.Value = "contents"; s.name != "" {
		title = words.Verbatim(s.name)
	}
	for _, l := range s.lessons {
		solved, all := 0, l.Exercises()
		for _, e := range all {
			if s.progress.Status(l.ID, e.ID).Solved {
				solved++
			}
		}
		score := element("small", nil)
		if len(all) > 0 {
			score.Text = c.say(words.New("%d of %d solved", solved, len(all)))
		}
		if solved == len(all) {
			score.Tone = session.Good
		}
		list.Parts = append(list.Parts, element("li", nil, c.lessonLink(l.ID, words.Verbatim(l.Title), score).chosen(l.ID == s.progress.Last())))
	}
	c.show(element("h1", c.say(title)), list)
	if s.name == "" {
		kinds := element("ul", nil)
		for _, kind := range lessons.PracticeOrder() {
			kinds.Parts = append(kinds.Parts, element("li", nil, c.lessonLink(practicePrefix+kind, lessons.KindTitle(kind))))
		}
		kinds.Value = "contents"
		c.show(element("h2", c.say(words.New("Practice"))), kinds)
	}
	return err
}

func (s *school) lesson(c *call, index int) {
	l, exercises := s.lessons[index], 0
	s.progress.Visit(l.ID)
	c.show(c.aside(words.New("Lesson %d of %d", index+1, len(s.lessons))), element("h1", c.say(words.Verbatim(l.Title))))
	for i, b := range l.Blocks {
		switch {
		case b.Example != nil:
			example := Block{Kind: groupKind, Name: "example", Parts: []Block{
				{Kind: programKind, Name: b.Example.Program.Name, Value: b.Example.Query},
				c.button(words.New("Trace it"), "", openDemo(b.Example.Demo)).toned(session.Accent),
			}}
			if strategy := b.Example.Strategy; !strategy.IsStandard() {
				example.Parts = slices.Insert(example.Parts, 1, c.aside(words.New("strategy: %s", strategy)))
			}
			c.show(example)
		case b.Exercise != nil:
			exercises++
			c.show(Block{
				Kind: exerciseKind, Name: b.Exercise.ID, Text: c.say(words.New("Exercise %d: %s", exercises, lessons.KindTitle(b.Exercise.Kind))),
				Parts: append([]Block{c.standing(s.progress.Status(l.ID, b.Exercise.ID))}, markdown(b.Exercise.Prompt, l.Format)...),
			})
		case b.Program != "":
			program := Block{Kind: programKind, Value: b.Program}
			if next := slices.IndexFunc(l.Blocks[i:], func(b lessons.Block) bool { return b.Example != nil }); next >= 0 {
				program.Name = l.Blocks[i+next].Example.Program.Name
			}
			c.show(program)
		default:
			c.show(markdown(b.Markdown, l.Format)...)
		}
	}
	if index+1 < len(s.lessons) {
		next := s.lessons[index+1]
		c.show(element("footer", nil, c.lessonLink(next.ID, words.Sentences(words.New("Next lesson:"), words.Verbatim(next.Title)))))
	}
}

// practicePrefix begins the name under which the terminal too keeps generated exercises. Each is named by its seed.
const practicePrefix = "practice:"

// practice offers the next few exercises of a kind that are not solved.
func (s *school) practice(c *call) {
	const offered = 5
	c.show(element("h1", c.say(lessons.KindTitle(strings.TrimPrefix(c.Lesson, practicePrefix)))))
	for seed := 1; len(c.reply.View) <= offered; seed++ {
		if status := s.progress.Status(c.Lesson, strconv.Itoa(seed)); !status.Solved {
			c.show(Block{Kind: exerciseKind, Name: strconv.Itoa(seed), Text: c.say(words.New("Practice, seed %d", seed)), Parts: []Block{c.standing(status)}})
		}
	}
}

func (c *call) standing(s progress.Status) Block {
	switch {
	case s.Solved:
		return c.paragraph(words.New("%s solved", words.SuccessMark)).toned(session.Good)
	case s.Started:
		return c.aside(words.New("begun"))
	}
	return c.aside(words.Message{})
}

func openDemo(d lessons.Demo) Action {
	return Action{Do: "open", Open: &Work{Name: d.Program.Name, Program: d.Program.Text, Query: d.Query, Strategy: strategyName(d.Strategy)}}
}
