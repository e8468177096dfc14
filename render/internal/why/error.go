package why

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// raised gives the cause of an error first, and then the way to it.
func (p *Page) raised(x semantics.Explanation) {
	p.Say(words.New("The cause: %s", x.Stop.ReasonWords))
	p.locate(words.New("The error comes from %s", words.Term(x.Stop.Goal)), *x.Stop)
	if x.Unbound != nil {
		p.Say(origin(*x.Unbound))
	}
	if len(x.Callers) == 0 {
		return
	}
	var lines []string
	for i, c := range x.Callers {
		if x.CallersOmitted > 0 && i == len(x.Callers)/2 {
			lines = append(lines, p.comment(words.Count(x.CallersOmitted, "%d more call", "%d more calls")))
		}
		lines = append(lines, c.Goal+"  "+p.comment(words.New("in %s", holder(c))))
	}
	p.Say(words.New("Its callers, from the nearest:"), block(lines...))
}

func origin(u semantics.Unbound) words.Message {
	variable, from, call := words.Term(u.Variable), words.Term(u.From), words.Term(u.Call.Goal)
	switch {
	case u.Own:
		return words.New("No caller passes %s in, and no goal before this one gives it a value.", variable)
	case u.From == u.Variable:
		return words.New("%s comes from the call %s, in %s, and has had no value since.", variable, call, holder(u.Call))
	}
	return words.New("%s comes from %s, which had no value yet at the call %s, in %s.", variable, from, call, holder(u.Call))
}
