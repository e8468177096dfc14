package words

import "strings"

type (
	// A Term is Prolog text: a term, a goal, a clause or a predicate's name.
	Term string
	// Code is what a user types: a key, a flag, an answer.
	Code string
	// Struck is Prolog text that is struck out.
	Struck string
	// A Block is lines of code, set apart from the sentences around it.
	Block string
	// A Formula is logic that holds Prolog text, so that only its maker can spell it in ASCII.
	Formula struct{ Unicode, ASCII string }
	// A Node is the number of a node of the tree in view, which a shell may make a link.
	Node int
)

// Worded is a fact that can say what it is.
type Worded interface{ Words() Message }

// All gives texts one type, for a list: And(All[Term](goals)...).
func All[T Term | Code](texts []string) []T {
	all := make([]T, len(texts))
	for i, text := range texts {
		all[i] = T(text)
	}
	return all
}

// A Binding is a variable and its value, both as Prolog text.
type Binding struct{ Variable, Value string }

// Substitution gives {X/a, Y/b}, with the printer's sign between a variable and its value.
func Substitution[B ~struct{ Variable, Value string }](bindings ...B) Message {
	var terms []Term
	for _, b := range bindings {
		terms = append(terms, Term(Binding(b).Variable), Term(Binding(b).Value))
	}
	return Message{shape: substituted, args: chain(terms)}
}

// A Sign is mathematical notation, written in Unicode. A printer for ASCII spells it out,
// here and in the formats of messages.
type Sign string

// The signs that several views share.
const (
	SuccessMark  Sign = "✓"
	FailureMark  Sign = "✗"
	PrunedMark   Sign = "✂"
	ErrorMark    Sign = "⚠"
	FlounderMark Sign = "≈"
	EmptyClause  Sign = "□"
	Ellipsis     Sign = "…"
	Infinity     Sign = "∞"
)

var asciiSigns = strings.NewReplacer(
	"ω·", "omega*", "↑", " up ", "↓", " down ", "∅", "{}",
	"✓", "=>", "✗", "=>", "✂", "=>", "⚠", "=>", "≈", "=>", "▸", "+", "□", "[]", "■", "[#]", "…", "...", "⋮", ":", "∞", "...",
	"∀", "forall ", "∈", "in", "∘", " o ", "⟨", "<", "⟩", ">",
	"α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "θ", "theta", "σ", "sigma", "ω", "omega",
	"←", "<-", "→", "->", "↦", "|->", "′", "'", "≠", `\=`, "≤", "=<", "≥", ">=", "×", "*", "·", "-",
)
