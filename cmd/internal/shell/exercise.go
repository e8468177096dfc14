package shell

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/render/session"
)

// A sitting is the work on one exercise. Its answer is always text, which the page sends with each request.
type sitting struct {
	*lessons.Exercise
	task    lessons.Task
	attempt *progress.Attempt
	program *engine.Program // once a builder has needed it

	answer, marked string
	feedback       *lessons.Feedback // on marked
	solution       bool
}

func (s *school) pose(c *call, lesson int) (*sitting, error) {
	var e *lessons.Exercise
	err := words.Errorf("there is no exercise %s", c.Exercise)
	if kind, ok := strings.CutPrefix(c.Lesson, practicePrefix); ok {
		seed, _ := strconv.ParseUint(c.Exercise, 10, 64)
		e, err = lessons.Practice(c.ctx, kind, seed)
	} else if lesson >= 0 {
		all := s.lessons[lesson].Exercises()
		if i := slices.IndexFunc(all, func(e *lessons.Exercise) bool { return e.ID == c.Exercise }); i >= 0 {
			e, err = all[i], nil
		}
	}
	if err != nil {
		return nil, err
	}
	task, err := e.In(c.printer.Language).Task(c.ctx)
	if err != nil {
		return nil, stoppedOr(c, words.Errorf("This exercise cannot be set: %s", err))
	}
	return &sitting{Exercise: e, task: task, attempt: s.progress.Attempt(c.Lesson, c.Exercise)}, nil
}

func (s *school) sit(c *call, lesson int) (err error) {
	key := [2]string{c.Lesson, c.Exercise}
	if s.sittings[key] == nil || c.Do == "" {
		if s.sittings[key], err = s.pose(c, lesson); err != nil {
			return err
		}
	}
	t, status := s.sittings[key], s.progress.Status(c.Lesson, c.Exercise)
	question := t.task.Question()
	switch t.answer = c.Answer; c.Do {
	case "":
		if t.answer = t.attempt.Text(); t.answer == "" {
			t.answer = question.Start
		}
	case "reset":
		t.answer, t.feedback = question.Start, nil
	case "hint":
		t.attempt.ShowHints(min(status.Hints+1, len(t.Hints)))
	case "solution":
		if t.solution = true; !status.Solved {
			t.attempt.Reveal()
		}
	}
	builder, complete := t.build(c)
	if c.Do != "" && (status.Started || t.answer != question.Start) {
		t.attempt.Draft(t.answer)
	}
	if c.Do == "check" || complete {
		err = t.check(c)
	}
	status = s.progress.Status(c.Lesson, c.Exercise)
	view := &Sitting{
		Question: []Block{c.paragraph(question.TextWords)}, Builder: builder, Answer: t.answer, Multiline: question.Multiline,
		Advice: c.say(question.AdviceWords), Reply: t.replies(c, status), Standing: c.standing(status),
	}
	file := t.task.Solution().Demo.Program.Name
	if strings.TrimSpace(question.Program) != "" {
		view.Question = append(view.Question, Block{Kind: programKind, Name: file, Value: question.Program})
	}
	if question.Figure != "" && question.Nodes == 0 {
		view.Question = append(view.Question, code(question.Figure))
	}
	if t.Kind == "program" {
		view.File = Work{Name: file}.source().Name
	}
	c.reply.Sitting = view
	return err
}

func (t *sitting) check(c *call) error {
	given := t.answer
	if given == "" && t.task.Question().Nodes > 0 {
		given = "none"
	}
	feedback, err := t.task.Check(c.ctx, given)
	if err = stoppedOr(c, err); err != nil {
		return err
	}
	if t.feedback, t.marked = &feedback, t.answer; feedback.Correct {
		t.attempt.Solve(given)
	}
	return nil
}

func (t *sitting) replies(c *call, status progress.Status) []Block {
	buttons, hints := bar(c.button(words.New("Check"), "", Action{Do: "check"}).toned(session.Accent)), min(status.Hints, len(t.Hints))
	if hints < len(t.Hints) && !status.Solved {
		buttons.Parts = append(buttons.Parts, c.button(words.New("Hint"), "", Action{Do: "hint"}))
	} else if !t.solution {
		buttons.Parts = append(buttons.Parts, c.button(words.New("Solution"), "", Action{Do: "solution"}))
	}
	solution := t.task.Solution()
	if t.Kind == "program" {
		own := solution.Demo
		own.Program.Text = strings.TrimRight(t.answer+"\n\n"+t.task.Question().Program, "\n") + "\n"
		buttons.Parts = append(buttons.Parts, c.button(words.New("Trace your program"), "", openDemo(own)))
	}
	if (t.solution || status.Solved) && solution.Demo.Query != "" {
		buttons.Parts = append(buttons.Parts, c.button(words.New("Trace the solution"), "", openDemo(solution.Demo)))
	}
	buttons.Parts = append(buttons.Parts, c.button(words.New("Start again"), "", Action{Do: "reset"}))
	others := t.attempt.Others()
	if len(others) > 0 {
		buttons.Parts = append(buttons.Parts, c.button(words.New("Your earlier answers"), "", Action{Do: "others"}))
	}
	blocks := []Block{buttons}
	if f := t.feedback; f != nil {
		verdict, tone := words.New("%s Not yet.", words.FailureMark), session.Bad
		if t.marked != t.answer {
			verdict, tone = words.New("Before your change:"), session.Faint
		} else if f.Review {
			verdict, tone = words.New("Not marked."), session.Faint
		} else if f.Correct {
			verdict, tone = words.New("%s Right.", words.SuccessMark), session.Good
		}
		blocks = append(blocks, c.section(verdict, c.paragraph(f.ReasonWords), c.paragraph(f.DetailWords)).toned(tone))
	}
	for i, hint := range t.Hints[:hints] {
		blocks = append(blocks, c.section(words.New("Hint %d of %d.", i+1, len(t.Hints)), markdown(hint, t.Format)...))
	}
	if t.solution {
		blocks = append(blocks, c.section(words.New("A solution:"), code(c.printer.Text(solution.AnswerWords)), c.paragraph(solution.ExplanationWords)))
	}
	for i := 0; c.Do == "others" && i < len(others); i++ {
		blocks = append(blocks, code(others[i]))
	}
	return blocks
}
