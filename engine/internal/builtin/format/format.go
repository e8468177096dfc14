// Package format turns terms into the text that a program writes.
//
// [Expand] does the work of format/2: format.go reads the directives, number.go
// writes numbers and column.go pads the text to column stops. [Term] writes one
// term within the limits of the run, and [WithOptions] does so as write_term/2.
package format

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Expand returns the text of a template and its arguments, for a stream that
// stands at a column. With an error it returns the text that came before it.
func Expand(m *machine.Machine, env *arith.Env, template string, args []term.Term, column int) (string, error) {
	e := expansion{m: m, env: env, rest: template, args: args, page: newPage(column)}
	err := e.run()
	if errors.As(err, new(machine.Stop)) || errors.As(err, new(Pending)) {
		return "", err
	}
	return e.page.text(), err
}

// Pending is the error of a directive ~@ whose argument is still a goal, rather than Written(Text).
type Pending struct {
	Later int // how many arguments follow it
}

func (Pending) Error() string { return "only format/2 and format/3 have ~@" }

// Written wraps the output of the goal of a directive ~@.
var Written = term.Intern("$written")

type expansion struct {
	m    *machine.Machine
	env  *arith.Env
	rest string // of the template
	args []term.Term
	page *page
}

// A directive is ~, an optional number, an optional colon and a letter.
type directive struct {
	number int // negative when there is none
	letter rune
}

func (d directive) or(fallback int) int {
	if d.number < 0 {
		return fallback
	}
	return d.number
}

func mistake(cause string, advice words.Message) error {
	return (&term.Error{Formal: term.Make("format", term.Intern(cause))}).Advise(advice)
}

func (e *expansion) run() error {
	for {
		literal, rest, found := strings.Cut(e.rest, "~")
		e.page.write(literal)
		if e.rest = rest; !found {
			break
		}
		d, err := e.directive()
		if err != nil {
			return err
		}
		if err := e.obey(d); err != nil {
			return err
		}
		if err := e.m.Room(int64(e.page.size), 1); err != nil {
			return err
		}
	}
	if len(e.args) > 0 {
		return mistake("too many arguments", words.New("each item of the list needs a directive, such as ~w"))
	}
	return nil
}

// next consumes a character of the template, or returns 0 at its end.
func (e *expansion) next() rune {
	if e.rest == "" {
		return 0
	}
	r, size := utf8.DecodeRuneInString(e.rest)
	e.rest = e.rest[size:]
	return r
}

// maxNumber keeps the number of a directive, and sums of them, from overflowing.
const maxNumber = 1 << 30

func (e *expansion) directive() (directive, error) {
	d := directive{number: -1, letter: e.next()}
	switch d.letter {
	case '`':
		d.number, d.letter = int(e.next()), e.next()
	case '*':
		arg, err := e.argument()
		if err != nil {
			return d, err
		}
		n, ok := arg.(term.Int)
		if !ok || n < 0 {
			return d, mistake("no or negative integer for `*' argument", words.Message{})
		}
		d.number, d.letter = int(min(n, maxNumber)), e.next()
	default:
		for ; '0' <= d.letter && d.letter <= '9'; d.letter = e.next() {
			d.number = int(min(int64(d.or(0))*10+int64(d.letter-'0'), maxNumber))
		}
	}
	if d.letter == ':' { // it asks for the locale's way, and there is no locale
		d.letter = e.next()
	}
	if d.number == maxNumber {
		return d, machine.MemoryLimit
	}
	return d, nil
}

func (e *expansion) argument() (term.Term, error) {
	if len(e.args) == 0 {
		return nil, mistake("not enough arguments", words.New("each directive such as ~w needs an item in the list"))
	}
	arg := e.args[0]
	e.args = e.args[1:]
	return term.Deref(arg), nil
}

// copies is how often a piece of text is copied on its way out.
const copies = 4

func (e *expansion) obey(d directive) error {
	if d.letter != 't' {
		if err := e.m.Reserve(int64(d.or(0)), copies*utf8.UTFMax); err != nil {
			return err
		}
	}
	switch d.letter {
	case '~':
		e.page.write("~")
	case 'n':
		e.page.write(strings.Repeat("\n", d.or(1)))
	case 'N':
		if e.page.column > 0 {
			e.page.write("\n")
		}
	case 't':
		e.page.fill(rune(d.or(' ')))
	case '|':
		e.page.stop(d.or(e.page.column))
	case '+':
		e.page.stop(e.page.lastStop + d.or(defaultColumnWidth))
	case 0:
		return mistake("truncated format specification", words.New("write ~~ for a tilde"))
	default:
		converted, err := e.convert(d)
		e.page.write(converted)
		return err
	}
	return nil
}

// convert obeys a directive that takes an argument.
func (e *expansion) convert(d directive) (string, error) {
	if !strings.ContainsRune("@wpqkWasicdDIrRefg", d.letter) {
		return "", mistake("unknown directive ~"+string(d.letter), words.New("~w writes any term, and ~~ a tilde"))
	}
	arg, err := e.argument()
	if err != nil {
		return "", err
	}
	switch d.letter {
	case 'w':
		return Term(e.m, arg, Plain(e.m))
	case '@':
		if output, ok := term.Match(arg, Written, 1); ok {
			return Term(e.m, output[0], Plain(e.m))
		}
		return "", Pending{len(e.args)}
	case 'p', 'q':
		return Term(e.m, arg, Quoted(e.m))
	case 'k':
		return Canonical(e.m, arg)
	case 'W':
		options, err := e.argument()
		if err != nil {
			return "", err
		}
		return WithOptions(e.m, arg, options)
	case 'a', 's':
		if arg == term.Nil && d.letter == 's' {
			return "", nil
		}
		if name, ok := text.Atomic(arg); ok {
			return name, nil
		}
		if _, isList := term.Match(arg, term.Dot, 2); !isList && !term.IsVar(arg) {
			return "", term.TypeError("text", arg).Advise(words.New("~w writes any term"))
		}
		return text.Of(arg)
	case 'i':
		return "", nil
	case 'c':
		r, err := text.Code(arg)
		return strings.Repeat(string(r), d.or(1)), err
	case 'e', 'f', 'g':
		return e.real(d, arg)
	}
	return e.integer(d, arg)
}
