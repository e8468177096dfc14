// Package words holds what Lucarne says, until the moment when it is shown.
//
// A [Message] is a whole sentence: an English format, which is also the key of its
// translations, and typed arguments. A [Printer] turns it into spans with roles, in
// one language and notation, so the terminal, a figure and a page show the same
// sentence, each in its own way. Start at [New].
//
// Each [Language] has a catalogue, which also gives the [Spellings] of what a student may
// type. CONTRIBUTING.md says how to keep one up to date.
package words

import "fmt"

// A Message is a sentence, a label or a run of them. The zero Message says nothing.
// Two messages are equal when they have the same format and arguments.
type Message struct {
	shape          shape
	format, plural string
	sense          string // tells a translator which use of the format this is
	args           any    // nil or a link: unlike a slice, it compares by value
}

type shape uint8

const (
	formatted shape = iota
	counted
	joined // format is the separator
	conjoined
	disjoined
	substituted
	advised
)

type link struct{ arg, rest any }

func chain[T any](args []T) (first any) {
	for i := len(args) - 1; i >= 0; i-- {
		first = link{argument(args[i]), first}
	}
	return first
}

// argument fixes a value as one that compares and never changes.
func argument(arg any) any {
	switch arg := arg.(type) {
	case Message, string, int, int64, Term, Code, Struck, Block, Sign, Formula, Node:
		return arg
	case Worded:
		return arg.Words()
	case error:
		return Of(arg)
	}
	return fmt.Sprint(arg)
}

func (m Message) arguments() (args []any) {
	for l, ok := m.args.(link); ok; l, ok = l.rest.(link) {
		args = append(args, l.arg)
	}
	return args
}

// New makes a message. The format is a string constant, so that translators find it.
// In it %s and %d take the next argument, %[2]s takes the second, %% is a percent sign,
// and backquotes mark code. Signs are written in Unicode: see [Sign].
//
// An argument is a number, a [Term], [Code], [Struck], [Block], [Sign], [Formula] or [Node], a [Worded]
// value, an error, or a string that no language changes, such as a file's name. It may be a
// Message that is a noun phrase or a whole statement, but never a piece of a sentence's grammar.
func New(format string, args ...any) Message {
	return Message{format: format, args: chain(args)}
}

// Sense is [New] for a label whose English has another sense elsewhere, as Home is a key
// and a screen. The sense is a literal, and the context of its entry in a catalogue.
func Sense(sense, format string, args ...any) Message {
	return Message{sense: sense, format: format, args: chain(args)}
}

// Count makes a message whose form depends on n, which is its first argument.
// A form may leave the number out; it then names the other arguments by index.
func Count[N ~int | ~int64](n N, one, other string, args ...any) Message {
	return Message{shape: counted, format: one, plural: other, args: link{int64(n), chain(args)}}
}

// Verbatim makes a message of one value that no language changes: a term, or a user's own text.
func Verbatim[T string | Term | Code | Struck | Block | Sign](text T) Message {
	if text == "" {
		return Message{}
	}
	return Message{shape: joined, args: link{arg: text}}
}

// IsZero reports whether m is the message that says nothing.
func (m Message) IsZero() bool { return m == Message{} }

// String prints m as plain English.
func (m Message) String() string { return Printer{}.Text(m) }

// Sentences runs whole sentences on in one paragraph. Like [Lines] and [Paragraphs],
// it passes over those that say nothing.
func Sentences(sentences ...Message) Message { return join(" ", sentences) }

// Lines puts each message on a line of its own.
func Lines(lines ...Message) Message { return join("\n", lines) }

// Paragraphs puts an empty line between messages.
func Paragraphs(paragraphs ...Message) Message { return join("\n\n", paragraphs) }

func join(separator string, parts []Message) Message {
	var said []Message
	for _, part := range parts {
		if !part.IsZero() {
			said = append(said, part)
		}
	}
	switch len(said) {
	case 0:
		return Message{}
	case 1:
		return said[0]
	}
	return Message{shape: joined, format: separator, args: chain(said)}
}

// List gives "a, b, c". The items are arguments, as for [New].
func List[T any](items ...T) Message { return listOf(joined, items) }

// And gives "a, b and c".
func And[T any](items ...T) Message { return listOf(conjoined, items) }

// Or gives "a, b or c".
func Or[T any](items ...T) Message { return listOf(disjoined, items) }

func listOf[T any](s shape, items []T) Message {
	if len(items) == 0 {
		return Message{}
	}
	return Message{shape: s, format: ", ", args: chain(items)}
}
