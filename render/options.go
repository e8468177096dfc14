package render

import (
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Options choose what is shown. The zero value shows everything recorded.
type Options struct {
	// ASCII keeps the marks that Lucarne adds within ASCII. The program's own text is left as it is.
	ASCII bool
	// Until, when positive, shows the run as of its first Until events.
	Until int
	// SideUntil is Until for each side of a [Comparison].
	SideUntil [2]int
	// Branch, when valid, is a node of the main tree: [Tree] shows only the derivation that leads to it.
	Branch engine.Node
	// Folded, when not nil, reports the nodes whose descendants a tree hides.
	Folded func(engine.Node) bool
	// Only, when not empty, keeps the ports style of [Steps] to some predicates, each a name or name/arity.
	Only []string
	// MaxNodes, when positive, bounds what [Proof], [Why], [Comparison], [Term] and [HerbrandBase] show.
	MaxNodes int
	// Brief has the JSON of [Tree] and [Steps] shorten terms, resolvents and stacks, so that it is linear in depth.
	Brief bool
	// FlagAdvice has the caption of a diagram that is cut short name the flags of the
	// lucarne command that show more. A figure never does: it is made to be shown to others.
	FlagAdvice bool
	// Notation is how a tree is written, and which parts of it.
	Notation Notation
	// Words prints the sentences: it holds their language, and the shell's advice on its limits.
	Words words.Printer
}

// Printer gives Words with what the other options add to it: ASCII, the notation's sign
// in a unifier, and under FlagAdvice the lucarne command's flags, unless Words has its own advice.
func (o Options) Printer() words.Printer {
	p := o.Words
	p.ASCII = p.ASCII || o.ASCII
	switch binds := o.Notation.Binds; binds {
	case "":
	case "/":
		p.Binds = "/"
	default:
		p.Binds = words.Sign(" " + binds + " ")
	}
	if o.FlagAdvice && p.Advice == nil {
		raises := func(flag words.Code) words.Message { return words.New("%s raises it", flag) }
		p.Advice = map[words.Setting]words.Message{
			words.MaxSteps:   raises("--max-steps"),
			words.MaxMemory:  raises("--max-memory"),
			words.MaxTime:    raises("--max-time"),
			words.MaxAnswers: words.New("`--answers N` stops after N answers"),
			words.MaxNodes:   words.New("`--max-nodes` shows more"),
			words.MaxDepth:   words.New("`--max-depth` shows more"),
		}
	}
	return p
}

// printer is [Options.Printer] for one format. A figure gets no advice: it is made to be shown to others.
func (o Options) printer(f Format) words.Printer {
	p := o.Printer()
	if f != FormatText && f.notated() {
		p.Advice = nil
	}
	return p
}
