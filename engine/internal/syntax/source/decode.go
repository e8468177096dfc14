package source

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// MaxSize is the size in bytes of the largest file that [Decode] accepts.
const MaxSize = 256 << 20

// sampleSize is how much of a file is looked at to guess what it is.
const sampleSize = 4096

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Decode returns the text of a file saved as UTF-8, UTF-16, UTF-32 or
// Windows-1252: in composed form (NFC), with "\n" for line ends, and without a
// byte order mark or a final Ctrl-Z. It refuses what is not text.
func Decode(data []byte) (string, error) {
	text, _, err := DecodeIn(data, nil)
	return text, err
}

// DecodeIn is [Decode] in a chosen encoding, which a byte order mark overrides.
// If that is nil, it also says why its guess may be wrong.
func DecodeIn(data []byte, chosen encoding.Encoding) (string, Doubt, error) {
	if len(data) > MaxSize {
		return "", Doubt{}, words.Errorf("the file is larger than the limit of %d MiB", MaxSize>>20)
	}
	if kind := documentKind(data); !kind.IsZero() {
		return "", Doubt{}, words.Errorf("this is %s, not a program; save the program as plain text", kind)
	}
	if isPlain(data) {
		return string(data), Doubt{}, nil
	}
	if known := encodingOf(data, chosen); known != nil {
		if len(data)%2 == 1 {
			data = bytes.TrimSuffix(data, []byte{0x1a})
		}
		var err error
		if data, err = known.NewDecoder().Bytes(data); err != nil {
			return "", Doubt{}, words.Errorf("the file is not valid Unicode text: %s", err)
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if trimmed := bytes.TrimRight(data, "\r\n"); bytes.HasSuffix(trimmed, []byte{0x1a}) {
		data = bytes.TrimRight(trimmed, "\x1a")
	}
	if isBinary(data) {
		return "", Doubt{}, words.Errorf("this is a binary file, not a program; save the program as plain text")
	}
	return norm.NFC.String(lineEnds.Replace(narrowText(data))), doubtAbout(data), nil
}

// documents are the formats in which a program is saved or downloaded by
// mistake, by their first bytes in lower case.
var documents = []struct {
	start string
	kind  words.Message
}{
	{`{\rtf`, words.New("a rich text (RTF) document")},
	{"<!doctype html", words.New("a web page")},
	{"<html", words.New("a web page")},
	{"%pdf-1.", words.New("a PDF document")},
	{"%pdf-2.", words.New("a PDF document")},
	{"pk\x03\x04", words.New("a binary file (a zip archive or a word processor's document)")},
}

func documentKind(data []byte) words.Message {
	start := bytes.ToLower(bytes.TrimLeft(data[:min(len(data), 64)], "\ufeff \t\r\n"))
	for _, d := range documents {
		if bytes.HasPrefix(start, []byte(d.start)) {
			return d.kind
		}
	}
	return words.Message{}
}

// isPlain reports whether data is printable ASCII that needs no change.
func isPlain(data []byte) bool {
	for _, b := range data {
		if (b < ' ' || b > '~') && b != '\n' && b != '\t' {
			return false
		}
	}
	return true
}

// encodingOf returns the encoding to convert from, or nil for [narrowText].
func encodingOf(data []byte, chosen encoding.Encoding) encoding.Encoding {
	if bytes.HasPrefix(data, []byte("\ufeff")) {
		return nil
	}
	return cmp.Or(wideEncoding(data), chosen)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and unmarked UTF-16
// by the zero byte that goes with each ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), sampleSize)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	mostly := func(side int) bool { return zeros[side] > len(sample)/16 && zeros[side] > 4*zeros[1-side] }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case marked("\xff\xfe"), marked("\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// isBinary looks for a zero byte, or more control characters than text has.
func isBinary(data []byte) bool {
	controls, sample := 0, data[:min(len(data), sampleSize)]
	for _, b := range sample {
		if b < '\a' || '\r' < b && b < ' ' && b != 0x1b {
			controls++
		}
	}
	return bytes.IndexByte(data, 0) >= 0 || controls > 2+len(sample)/32
}

// narrowText reads data as UTF-8, and as Windows-1252 where it is not that,
// since a file that went through two editors often has some of each. The
// choice is made line by line: a few Windows-1252 pairs are valid UTF-8.
func narrowText(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	for line := range bytes.Lines(data) {
		mixed := mostlyUTF8(line)
		for len(line) > 0 {
			r, size := utf8.DecodeRune(line)
			if !mixed || size == 1 {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			text.WriteRune(r)
			line = line[size:]
		}
	}
	return text.String()
}

// mostlyUTF8 reports whether a line has no more stray bytes than characters of several bytes.
func mostlyUTF8(line []byte) bool {
	balance := 0
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if line = line[size:]; size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	return balance >= 0
}
