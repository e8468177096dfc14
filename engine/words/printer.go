package words

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// A Role is what a span is, and so how a shell sets it.
type Role string

// The roles of spans.
const (
	InProse  Role = ""
	AsTerm   Role = "term"
	AsCode   Role = "code"
	AsStruck Role = "struck"
	AsBlock  Role = "block"
	AsNode   Role = "node" // the text is the node's number
)

// A Span is a stretch of a printed message with one role. Its text may be a user's,
// so a shell escapes it for its medium.
type Span struct {
	Text string `json:"text"`
	Role Role   `json:"role,omitempty"`
}

// A Printer turns messages into text. The zero Printer gives English in Unicode, without advice.
type Printer struct {
	Language Language
	ASCII    bool                // spell out the signs, and drop the accents of a translation
	Binds    Sign                // between a variable and its value; "/" if empty
	Width    int                 // the columns at which [Printer.Wrap] breaks; 0 for none
	Advice   map[Setting]Message // how the user changes each setting
}

// Spans prints m, with the role of each part.
func (p Printer) Spans(m Message) []Span {
	out := printing{Printer: p, catalogue: p.Language.catalogue()}
	out.message(m, InProse)
	return out.spans
}

// Text prints m as plain text, in which only a block is marked, by its indentation.
func (p Printer) Text(m Message) string { return flatten(p.Spans(m), "") }

// Markdown is like [Printer.Text], but puts code in backquotes. It is for the
// fields and files that are documented as Markdown, never for a screen.
func (p Printer) Markdown(m Message) string { return flatten(p.Spans(m), "`") }

func flatten(spans []Span, quote string) string {
	var b strings.Builder
	for _, s := range spans {
		switch {
		case s.Role == AsBlock:
			b.WriteString(blockIndent + strings.ReplaceAll(s.Text, "\n", "\n"+blockIndent))
		case s.Role == AsCode && !strings.Contains(s.Text, "`"):
			b.WriteString(quote + s.Text + quote)
		default:
			b.WriteString(s.Text)
		}
	}
	return b.String()
}

const blockIndent = "    "

// Sign gives s in the printer's notation.
func (p Printer) Sign(s Sign) string {
	if p.ASCII {
		return asciiSigns.Replace(string(s))
	}
	return string(s)
}

// Term gives t in the printer's notation, in which only the mark of a shortened term differs.
func (p Printer) Term(t Term) string {
	if p.ASCII {
		return strings.ReplaceAll(string(t), string(Ellipsis), p.Sign(Ellipsis))
	}
	return string(t)
}

// A printing is one message on its way to spans.
type printing struct {
	Printer
	catalogue *catalogue
	spans     []Span
}

// write adds text in its own role, unless the text around it has one.
func (o *printing) write(text string, around, own Role) {
	role := cmp.Or(around, own)
	switch last := len(o.spans) - 1; {
	case text == "":
	case last >= 0 && o.spans[last].Role == role && role != AsNode:
		o.spans[last].Text += text
	default:
		o.spans = append(o.spans, Span{text, role})
	}
}

func (o *printing) message(m Message, role Role) {
	args := m.arguments()
	switch m.shape {
	case formatted:
		o.format(o.catalogue.format(m.sense, m.format), args, role)
	case counted:
		o.format(o.catalogue.plural(m.format, m.plural, args[0].(int64)), args, role)
	case joined:
		o.join(m.format, args, role)
	case conjoined, disjoined:
		o.enumerate(m.shape, args, role)
	case substituted:
		o.substitution(args, role)
	case advised:
		o.advise(args[0].(Message), o.Advice[Setting(m.format)], role)
	}
}

// join writes the separator only between parts that print something.
func (o *printing) join(separator string, parts []any, role Role) {
	first := true
	for _, part := range parts {
		one := printing{Printer: o.Printer, catalogue: o.catalogue}
		if one.argument(part, role); len(one.spans) == 0 {
			continue
		}
		if !first {
			o.write(separator, role, InProse)
		}
		first = false
		for _, s := range one.spans {
			o.write(s.Text, InProse, s.Role)
		}
	}
}

func (o *printing) enumerate(s shape, items []any, role Role) {
	switch last := len(items) - 1; {
	case last == 0:
		o.argument(items[0], role)
	case s == conjoined:
		o.message(New("%s and %s", List(items[:last]...), items[last]), role)
	default:
		o.message(New("%s or %s", List(items[:last]...), items[last]), role)
	}
}

func (o *printing) substitution(terms []any, role Role) {
	bindings := make([]string, len(terms)/2)
	for i := range bindings {
		bindings[i] = o.Term(terms[2*i].(Term)) + o.Sign(cmp.Or(o.Binds, "/")) + o.Term(terms[2*i+1].(Term))
	}
	o.write("{"+strings.Join(bindings, ", ")+"}", role, AsTerm)
}

func (o *printing) advise(phrase, advice Message, role Role) {
	if phrase.IsZero() || advice.IsZero() {
		o.message(cmp.Or(phrase, advice), role)
		return
	}
	o.format("%s (%s)", []any{phrase, advice}, role)
}

func (o *printing) format(format string, args []any, role Role) {
	for piece := range pieces(format) {
		around := role
		if piece.code {
			around = cmp.Or(role, AsCode)
		}
		switch {
		case piece.arg < 0:
			if last := len(o.spans) - 1; last >= 0 && o.spans[last].Role == InProse && strings.ContainsAny(o.spans[last].Text[len(o.spans[last].Text)-1:], "?.") {
				piece.text = strings.TrimPrefix(piece.text, ".") // What came before has ended the sentence.
			}
			if o.ASCII && o.catalogue != nil {
				piece.text = unaccented(piece.text)
			}
			o.write(o.Sign(Sign(piece.text)), around, InProse)
		case piece.arg < len(args):
			o.argument(args[piece.arg], around)
		default:
			o.write(piece.text, around, InProse)
		}
	}
}

func (o *printing) argument(arg any, role Role) {
	switch arg := arg.(type) {
	case Message:
		o.message(arg, role)
	case Term:
		o.write(o.Term(arg), role, AsTerm)
	case Struck:
		o.write(o.Term(Term(arg)), role, AsStruck)
	case Code:
		o.write(string(arg), role, AsCode)
	case Block:
		o.write(string(arg), role, AsBlock)
	case Sign:
		o.write(o.Sign(arg), role, InProse)
	case Formula:
		if o.ASCII {
			arg.Unicode = arg.ASCII
		}
		o.write(arg.Unicode, role, AsTerm)
	case Node:
		o.write(strconv.Itoa(int(arg)), role, AsNode)
	default:
		o.write(fmt.Sprint(arg), role, InProse)
	}
}
