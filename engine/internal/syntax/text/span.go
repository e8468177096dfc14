package text

import (
	"strings"
	"unicode/utf8"
)

// Unknown stands for a measure of a [Span] that is still to be found.
const Unknown = -1

// A Span is a part of a text: the number of characters before, in and after it.
type Span struct{ Before, Length, After int }

func (s Span) fits(want Span) bool {
	agrees := func(got, want int) bool { return got >= 0 && (want == Unknown || got == want) }
	return agrees(s.Before, want.Before) && agrees(s.Length, want.Length) && agrees(s.After, want.After)
}

// Indexed is a text whose characters can be reached by position.
type Indexed struct {
	text    string
	length  int
	offsets []int // of each character and of the end; nil if each takes one byte
}

// Index prepares s for access by position.
func Index(s string) Indexed {
	x := Indexed{text: s, length: utf8.RuneCountInString(s)}
	if x.length < len(s) {
		x.offsets = make([]int, 0, x.length+1)
		for i := range s {
			x.offsets = append(x.offsets, i)
		}
		x.offsets = append(x.offsets, len(s))
	}
	return x
}

// Len returns the number of characters.
func (x Indexed) Len() int { return x.length }

// A Cache keeps the last long texts indexed, so that a loop over the positions of
// one takes linear time. The zero Cache is empty.
type Cache struct {
	recent [4]Indexed
	next   int
}

// Index is [Index], remembered.
func (c *Cache) Index(s string) Indexed {
	const short = 64
	if len(s) <= short {
		return Index(s)
	}
	for _, x := range c.recent {
		if x.text == s { // at once, for the very same string
			return x
		}
	}
	c.next = (c.next + 1) % len(c.recent)
	c.recent[c.next] = Index(s)
	return c.recent[c.next]
}

func (x Indexed) offset(position int) int {
	if x.offsets == nil {
		return position
	}
	return x.offsets[position]
}

func (x Indexed) span(before, length int) Span {
	return Span{before, length, x.length - before - length}
}

// Cut returns the text before, in and after one of the spans of x.
func (x Indexed) Cut(s Span) (before, part, after string) {
	i, j := x.offset(s.Before), x.offset(s.Before+s.Length)
	return x.text[:i], x.text[i:j], x.text[j:]
}

// Spans returns a function that gives, call by call, the spans that agree with
// want: leftmost first, and then shortest first. It need not be called to the end.
func (x Indexed) Spans(want Span) func() (Span, bool) {
	before, last := 0, x.length
	switch {
	case max(want.Before, want.Length, want.After) > x.length:
		last = -1
	case want.Before != Unknown:
		before, last = want.Before, want.Before
	case want.Length != Unknown && want.After != Unknown:
		before = x.length - want.Length - want.After
		last = before
	}
	length := -1
	return func() (Span, bool) {
		if before > last {
			return Span{}, false
		}
		var s Span
		switch {
		case want.Length != Unknown:
			s = x.span(before, want.Length)
			before++
		case want.After != Unknown:
			s = x.span(before, x.length-before-want.After)
			before++
		default:
			length++
			if s = x.span(before, length); s.After == 0 {
				before, length = before+1, -1
			}
		}
		// A span that does not fit runs over the end, and so would the later ones.
		return s, s.fits(want)
	}
}

// Occurrences is [Indexed.Spans] for the spans whose text is part.
func (x Indexed) Occurrences(part string, want Span) func() (Span, bool) {
	length := utf8.RuneCountInString(part)
	if want.Length != Unknown && want.Length != length {
		return func() (Span, bool) { return Span{}, false }
	}
	if want.Length = length; want.Before != Unknown || want.After != Unknown {
		only := x.Spans(want)
		return func() (Span, bool) {
			s, ok := only()
			return s, ok && strings.HasPrefix(x.text[x.offset(s.Before):], part)
		}
	}
	from := 0
	return func() (Span, bool) {
		if from > x.length {
			return Span{}, false
		}
		skipped, _, found := strings.Cut(x.text[x.offset(from):], part)
		s := x.span(from+utf8.RuneCountInString(skipped), length)
		from = s.Before + 1
		return s, found
	}
}

// Split strips the characters of pad from both ends of s, divides it at each
// character of separators, and strips each field. A separator that is also
// padding takes with it all the padding that follows.
func Split(s, separators, pad string) []string {
	var fields []string
	for s = strings.Trim(s, pad); ; {
		end := strings.IndexAny(s, separators)
		if end < 0 {
			return append(fields, strings.Trim(s, pad))
		}
		fields = append(fields, strings.Trim(s[:end], pad))
		separator, size := utf8.DecodeRuneInString(s[end:])
		if s = s[end+size:]; strings.ContainsRune(pad, separator) {
			s = strings.TrimLeft(s, pad)
		}
	}
}
