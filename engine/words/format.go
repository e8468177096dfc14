package words

import (
	"iter"
	"strings"
)

// A piece of a format is literal text, or a verb and the index of its argument.
type piece struct {
	text string
	arg  int  // -1 for literal text
	code bool // it stands between backquotes
}

// pieces reads a format. A percent sign that begins no verb is literal text.
func pieces(format string) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		next, code := 0, false
		for rest := format; rest != ""; {
			p, size := piece{arg: -1, code: code}, 1
			switch index, verbSize := verb(rest, next); {
			case rest[0] == '`':
				code = !code
			case strings.HasPrefix(rest, "%%"):
				p.text, size = "%", 2
			case verbSize > 0:
				p.text, p.arg, size, next = rest[:verbSize], index, verbSize, index+1
			default:
				if size += strings.IndexAny(rest[1:], "%`"); size == 0 {
					size = len(rest)
				}
				p.text = rest[:size]
			}
			if rest = rest[size:]; p.text != "" && !yield(p) {
				return
			}
		}
	}
}

// verb reads %s, %d, %[n]s or %[n]d at the start of s. Its size is 0 if there is none.
func verb(s string, next int) (index, size int) {
	isVerb := func(c byte) bool { return c == 's' || c == 'd' }
	switch {
	case len(s) < 2 || s[0] != '%':
	case isVerb(s[1]):
		return next, 2
	case len(s) >= 5 && s[1] == '[' && '1' <= s[2] && s[2] <= '9' && s[3] == ']' && isVerb(s[4]):
		return int(s[2] - '1'), 5
	}
	return 0, 0
}
