package exercise

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

var (
	errorClaim = regexp.MustCompile(`^(?i)(?:(?:it|this|then) )?(?:(?:raises|throws) )?(?:an? )?(?:[a-z]+[ _])?(?:error|exception)\b`)
	errorClass = regexp.MustCompile(`\b(instantiation|type|domain|existence|permission|representation|evaluation|syntax)[ _]error`)
)

// cutError takes from the end of a list of answers the claim that an error follows them, if there is one.
func (a prediction) cutError(pieces []string) (answers []string, claim string, err error) {
	isAnswer := func(piece string) bool {
		_, _, _, binds := typed.Binding(piece)
		return binds || !errorClaim.MatchString(typed.English(piece))
	}
	i := slices.IndexFunc(pieces, func(piece string) bool { return !isAnswer(piece) })
	if !a.mayRaise || i < 0 {
		return pieces, "", nil
	} else if slices.ContainsFunc(pieces[i:], isAnswer) {
		return nil, "", words.Errorf("%s means that there is no further answer, so it can only come last", wording.Quote(pieces[i]))
	}
	return pieces[:i], pieces[i], nil
}

func (a prediction) errorWords() words.Message {
	return words.New("The search ends in an error: %s.", a.raised.Words)
}

// markError marks what is claimed to follow some answers that are right.
func (a prediction) markError(answers int, claim string) Feedback {
	switch class := errorClass.FindStringSubmatch(strings.ToLower(claim)); {
	case claim == "":
		return wrong(rightSoFar(answers), words.New("The search does not end in failure. Check what each built-in is given when it is called."))
	case a.raised == nil || answers < len(a.want):
		return wrong(rightSoFar(answers), words.New("No error is raised at that point."))
	case class != nil && !strings.HasPrefix(a.raised.Term, class[1]+"_error"):
		return wrong(rightSoFar(answers), words.New("There is an error at that point, but of another kind."))
	}
	return right(a.errorWords())
}
