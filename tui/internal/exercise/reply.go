package exercise

import (
	"context"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func (s *model) check() tea.Cmd {
	task, answer := s.task, s.answer()
	given := answer
	if s.marking.possible() && answer == "" {
		given = "none"
	}
	return s.Jobs.Start(s.ctx, words.New("Checking"), nil, func(ctx context.Context) func() tea.Cmd {
		feedback, err := task.Check(ctx, given)
		stopped := err != nil || ctx.Err() != nil
		return func() tea.Cmd {
			s.views[replyPane].Follow()
			if stopped {
				s.notice = words.New("Stopped: the answer was not checked.")
				return nil
			}
			s.feedback, s.marked, s.lastReply = &feedback, answer, feedbackReply
			if feedback.Correct {
				s.attempt.Solve(given)
				s.focus = replyPane
			}
			return nil
		}
	})
}

// isRight reports whether the answer as it stands was marked right.
func (s *model) isRight() bool {
	return s.feedback != nil && s.feedback.Correct && s.marked == s.answer()
}

// hintsLeft reports whether the solution must wait.
func (s *model) hintsLeft() bool { return s.hints < len(s.exercise.Hints) && !s.status().Solved }

// nextHelp names what giveHelp will show.
func (s *model) nextHelp() words.Message {
	if s.hintsLeft() {
		return words.New("hint")
	}
	return words.New("solution")
}

func (s *model) giveHelp() {
	s.views[replyPane].Follow()
	if s.hintsLeft() {
		s.hints++
		s.attempt.ShowHints(s.hints)
		s.lastReply = hintsReply
		return
	}
	if !s.status().Solved {
		s.attempt.Reveal()
	}
	s.solution, s.lastReply, s.focus = true, solutionReply, replyPane
}

func (s *model) traceSolution() tea.Cmd {
	demo := s.task.Solution().Demo
	if demo.Query == "" && demo.Program.Text == "" {
		s.notice = words.New("This exercise has no run to trace.")
		return nil
	}
	return s.Push(s.Tracer(s.ctx, demo))
}

// runOwn traces the student's program, after the clauses that she is given.
func (s *model) runOwn() tea.Cmd {
	demo := s.task.Solution().Demo
	demo.Program.Text = strings.TrimRight(s.answer()+"\n\n"+s.question.Program, "\n") + "\n"
	return s.Push(s.Tracer(s.ctx, demo))
}

// The parts of the reply.
const (
	feedbackReply = iota
	hintsReply
	solutionReply
)

// reply gives all that the screen has said, with the latest part first.
func (s *model) reply(width int) []string {
	if s.task == nil {
		return nil
	}
	parts := [][]string{feedbackReply: s.feedbackLines(width), hintsReply: s.hintLines(width), solutionReply: s.solutionLines(width)}
	latest := parts[s.lastReply]
	if s.lastReply == feedbackReply && s.isRight() {
		return latest
	}
	if s.isRight() {
		parts[feedbackReply] = nil // The solution explains as much.
	}
	return slices.Concat(latest, slices.Concat(slices.Delete(parts, s.lastReply, s.lastReply+1)...))
}

func (s *model) feedbackLines(width int) []string {
	if s.feedback == nil {
		return nil
	}
	verdict := s.Theme.SayIn(theme.Bad.Bold(true), words.New("%s Not yet.", s.Theme.Failure))
	if s.feedback.Correct {
		verdict = s.Theme.SayIn(theme.Good.Bold(true), words.New("%s Right.", s.Theme.Success))
	} else if s.feedback.Review {
		verdict = s.Theme.SayIn(theme.Strong, words.New("Not marked."))
	}
	if s.marked != s.answer() {
		verdict = s.Theme.SayIn(theme.Dim, words.New("Before your change:"))
	}
	return append(s.sentences(verdict, s.feedback.ReasonWords, width), s.sentences("", s.feedback.DetailWords, width)...)
}

func (s *model) hintLines(width int) (lines []string) {
	for i, hint := range slices.Backward(s.exercise.Hints[:s.hints]) {
		lines = append(lines, s.prose("**"+s.Theme.Words.Text(words.New("Hint %d of %d.", i+1, len(s.exercise.Hints)))+"** "+hint, width)...)
	}
	return lines
}

func (s *model) solutionLines(width int) []string {
	if !s.solution {
		return nil
	}
	solution := s.task.Solution()
	return slices.Concat(
		[]string{" " + s.Theme.SayIn(theme.Strong, words.New("A solution:"))},
		s.verbatim(s.Theme.Words.Text(solution.AnswerWords), width),
		s.sentences("", solution.ExplanationWords, width))
}
