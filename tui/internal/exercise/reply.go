package exercise

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func (s *sheet) check() tea.Cmd {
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
				s.notice = "Stopped: the answer was not checked."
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
func (s *sheet) isRight() bool {
	return s.feedback != nil && s.feedback.Correct && s.marked == s.answer()
}

// hintsLeft reports whether the solution must wait.
func (s *sheet) hintsLeft() bool { return s.hints < len(s.exercise.Hints) && !s.status().Solved }

// nextHelp names what giveHelp will show.
func (s *sheet) nextHelp() string {
	if s.hintsLeft() {
		return "hint"
	}
	return "solution"
}

func (s *sheet) giveHelp() {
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

func (s *sheet) traceSolution() tea.Cmd {
	demo := s.task.Solution().Demo
	if demo.Query == "" && demo.Program.Text == "" {
		s.notice = "This exercise has no run to trace."
		return nil
	}
	return s.Push(s.Tracer(s.ctx, demo))
}

// runOwn traces the student's program, after the clauses that she is given.
func (s *sheet) runOwn() tea.Cmd {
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
func (s *sheet) reply(width int) []string {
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

func (s *sheet) feedbackLines(width int) []string {
	if s.feedback == nil {
		return nil
	}
	verdict := theme.Bad.Bold(true).Render(s.Theme.Failure + " Not yet.")
	if s.feedback.Correct {
		verdict = theme.Good.Bold(true).Render(s.Theme.Success + " Right.")
	}
	if s.marked != s.answer() {
		verdict = theme.Dim.Render("Before your change:")
	}
	return append(s.sentences(verdict, s.feedback.Reason, width), s.detailLines(s.feedback.Detail, width)...)
}

// detailLines wraps the paragraphs of a detail afresh, and shows its indented lines as they are.
func (s *sheet) detailLines(detail string, width int) (lines []string) {
	paragraph := ""
	for line := range strings.SplitSeq(detail+"\n", "\n") {
		if line != "" && line[0] != ' ' {
			paragraph += " " + line
			continue
		}
		lines, paragraph = append(lines, s.sentences("", paragraph, width)...), ""
		lines = append(lines, s.verbatim(strings.TrimPrefix(line, "  "), width)...)
	}
	return lines
}

func (s *sheet) hintLines(width int) (lines []string) {
	for i, hint := range slices.Backward(s.exercise.Hints[:s.hints]) {
		lines = append(lines, s.prose(fmt.Sprintf("**Hint %d of %d.** %s", i+1, len(s.exercise.Hints), hint), width)...)
	}
	return lines
}

func (s *sheet) solutionLines(width int) []string {
	if !s.solution {
		return nil
	}
	solution := s.task.Solution()
	return slices.Concat(
		[]string{" " + theme.Strong.Render("A solution:")},
		s.verbatim(solution.Answer, width),
		s.sentences("", solution.Explanation, width))
}
