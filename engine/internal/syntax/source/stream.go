package source

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"
)

// A stream is [Decode] for input that may wait. It never asks for more than it must have to return something.
type stream struct {
	in      *bufio.Reader
	chosen  encoding.Encoding
	begun   bool
	afterCR bool
	decoded strings.Reader
}

// NewStream returns the text of r in UTF-8. The encoding is guessed if it is nil.
func NewStream(r io.Reader, chosen encoding.Encoding) io.Reader {
	return &stream{in: bufio.NewReader(r), chosen: chosen}
}

func (s *stream) Read(p []byte) (int, error) {
	for s.decoded.Len() == 0 {
		data, err := s.arrived()
		if err != nil {
			return 0, err
		}
		if s.afterCR {
			data = bytes.TrimPrefix(data, []byte("\n"))
		}
		s.afterCR = bytes.HasSuffix(data, []byte("\r"))
		s.decoded.Reset(norm.NFC.String(lineEnds.Replace(strings.TrimPrefix(narrowText(data), "\ufeff"))))
	}
	return s.decoded.Read(p)
}

// arrived takes the whole lines that have arrived or, if there is none, the whole characters.
func (s *stream) arrived() ([]byte, error) {
	if _, err := s.in.Peek(1); err != nil {
		return nil, err
	}
	data, _ := s.in.Peek(s.in.Buffered())
	if !s.begun {
		s.begun = true
		if e := encodingOf(data, s.chosen); e != nil {
			s.in = bufio.NewReader(e.NewDecoder().Reader(s.in))
			return s.arrived()
		}
	}
	end := bytes.LastIndexByte(data, '\n') + 1
	if end == 0 {
		end = len(data)
		for last := max(0, end-utf8.UTFMax+1); last < len(data); last++ {
			if utf8.RuneStart(data[last]) && !utf8.FullRune(data[last:]) {
				end = last
				break
			}
		}
	}
	if end == 0 { // The rest of a character is on its way, or there is no more.
		if _, err := s.in.Peek(len(data) + 1); err == nil {
			return s.arrived()
		}
		end = len(data)
	}
	whole := make([]byte, end)
	_, err := io.ReadFull(s.in, whole)
	return whole, err
}
