package exercise

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// These two kinds are the only ones whose answer is the teacher's word.
func init() {
	register("choice", Kind{Title: words.New("Choose the right options"), Required: []string{"answer", "option"}, Repeated: []string{"option"}, New: newChoice})
	register("open", Kind{Title: words.New("Answer in your own words"), Optional: []string{"answer"}, New: newOpen})
}

const (
	optionLetters = "abcdefghijklmnopqrstuvwxyz"
	withheld      = "hidden" // the answer in a student's copy
)

// Options returns the options of a multiple choice as paragraphs of Markdown, to follow its prompt.
func (s Spec) Options() string {
	var b strings.Builder
	for i, option := range s.Fields["option"][:min(len(s.Fields["option"]), len(optionLetters))] {
		fmt.Fprintf(&b, "\n\n**(%c)** %s", optionLetters[i], option)
	}
	return b.String()
}

func newChoice(ctx context.Context, s Spec) (Task, error) {
	count := len(s.Fields["option"])
	if count < 2 || count > len(optionLetters) {
		return nil, field.In("option", words.Errorf("a choice has from 2 to %d options", len(optionLetters)))
	}
	t := task{question: Question{
		TextWords: words.New("Which of these options are right? There may be one, or several."), Program: s.Program.Text,
		AdviceWords: words.New("Write the letter of each right option, with commas between them."),
	}}
	if s.Field("answer") == withheld {
		t.solution.ExplanationWords, t.mark = words.New("This copy of the exercise has no solution in it."), markText(leaveToTeacher)
		return t, nil
	}
	want, err := readLetters(s.Field("answer"), count)
	if err != nil {
		return nil, err
	}
	t.solution = Solution{Answer: strings.Join(want, ", "), ExplanationWords: words.New("The other options are wrong.")}
	t.mark = markText(func(_ context.Context, answer string) (Feedback, error) {
		got, err := readLetters(answer, count)
		switch {
		case err != nil:
			return Feedback{}, err
		case slices.Equal(got, want):
			return right(words.Count(len(want), "That is the right option.", "Those are the right options.")), nil
		case slices.ContainsFunc(got, func(letter string) bool { return !slices.Contains(want, letter) }):
			return wrong(words.New("You have chosen an option that is wrong.")), nil
		}
		return wrong(words.New("What you have chosen is right, but so is another option.")), nil
	})
	return t.proven(ctx)
}

// readLetters returns the letters of the options that a text names, sorted.
func readLetters(text string, count int) ([]string, error) {
	letters := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters = slices.DeleteFunc(letters, func(word string) bool { // A letter is never translated, though "c" is a word in French.
		return len(word) > 1 && len(wordsOf(word, "and", "option", "options", "answer")) == 0
	})
	for _, letter := range letters {
		if len(letter) != 1 || !strings.Contains(optionLetters[:count], letter) {
			return nil, words.Errorf("%s is not a letter from a to %s", wording.Quote(letter), optionLetters[count-1:count])
		}
	}
	if len(letters) == 0 {
		return nil, words.Errorf("it names no option")
	}
	slices.Sort(letters)
	return slices.Compact(letters), nil
}

func newOpen(_ context.Context, s Spec) (Task, error) {
	explanation := words.New("Your teacher marks this answer.")
	if answer := s.Field("answer"); answer != "" {
		explanation = words.Verbatim(strings.Join(strings.Fields(answer), " "))
	}
	return task{
		Question{TextWords: words.New("Answer in your own words."), AdviceWords: words.New("Your teacher marks this answer."), Program: s.Program.Text, Multiline: true},
		Solution{ExplanationWords: explanation}, markText(leaveToTeacher),
	}, nil
}

func leaveToTeacher(context.Context, string) (Feedback, error) {
	return Feedback{ReasonWords: words.New("Your teacher marks this answer."), Unreadable: true, Review: true}, nil
}
