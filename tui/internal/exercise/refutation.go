package exercise

import (
	"context"
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/manual"
)

const moveFormat = "%d:%d"

// build opens the manual screen where the student left it, or afresh after a refutation.
func (s *model) build() tea.Cmd {
	demo, options := s.task.Solution().Demo, s.Options
	var moves []engine.Move
	if !s.isRight() {
		moves = readMoves(s.answer())
	}
	return s.Jobs.Start(s.ctx, words.New("Loading"), nil, func(ctx context.Context) func() tea.Cmd {
		program, err := engine.Load(ctx, options, demo.Program)
		return func() tea.Cmd {
			if err != nil {
				s.notice = words.New("Loading was stopped.")
				return nil
			}
			return s.Push(manual.New(s.ctx, manual.Config{
				Theme: s.Theme, Desk: s.Desk, Program: program, Query: demo.Query, Moves: moves, Watch: s.watch,
				Afterword: words.New("Press q for your mark."),
			}))
		}
	})
}

// watch keeps the moves as the answer, and checks them once they are a refutation.
func (s *model) watch(a manual.Attempt) tea.Cmd {
	s.setAnswer(writeMoves(a.Derivation.Moves()))
	if a.Derivation.Refuted() && !s.Jobs.Busy() {
		return s.check()
	}
	return nil
}

func writeMoves(moves []engine.Move) string {
	words := make([]string, len(moves))
	for i, m := range moves {
		words[i] = fmt.Sprintf(moveFormat, m.Atom+1, m.Choice)
	}
	return strings.Join(words, ", ")
}

// readMoves undoes writeMoves.
func readMoves(text string) (moves []engine.Move) {
	for word := range strings.SplitSeq(text, ", ") {
		var m engine.Move
		if _, err := fmt.Sscanf(word, moveFormat, &m.Atom, &m.Choice); err != nil {
			break
		}
		m.Atom--
		moves = append(moves, m)
	}
	return moves
}
