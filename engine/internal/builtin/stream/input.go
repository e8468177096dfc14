package stream

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// End stands for a character at the end of a stream.
const End rune = -1

// OpenText opens a stream that reads text.
func (t *Table) OpenText(text string) *Stream {
	return t.add(&Stream{Mode: Read, source: strings.NewReader(text)})
}

// connect finds the source of the standard input.
func (s *Stream) connect() {
	switch input := s.m.Settings.Input.(type) {
	case nil:
		s.source = strings.NewReader(s.m.Settings.InputText)
	case *strings.Reader:
		s.source = input
	case io.RuneScanner:
		s.source, s.mayBlock = input, true
	default:
		s.source, s.mayBlock = bufio.NewReader(byteByByte{input}), true
	}
}

// byteByByte keeps a buffer from reading ahead in an input that later runs share.
type byteByByte struct{ io.Reader }

func (r byteByByte) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(len(p), 1)]) }

// Peek returns the next character, or [End], and leaves it to be read.
func (s *Stream) Peek() (rune, error) {
	if s.endPending {
		return End, nil
	}
	if s.source == nil {
		s.connect()
	}
	r, err := s.await()
	if errors.Is(err, io.EOF) {
		s.endPending = true
		return End, nil
	}
	return r, err
}

func peek(source io.RuneScanner) (rune, error) {
	r, _, err := source.ReadRune()
	if err != nil {
		return End, err
	}
	return r, source.UnreadRune()
}

// await peeks, but gives up when the run is cancelled. The read that it then
// leaves behind consumes nothing.
func (s *Stream) await() (rune, error) {
	buffer, ok := s.source.(interface{ Buffered() int })
	if !s.mayBlock || ok && buffer.Buffered() >= utf8.UTFMax {
		return peek(s.source)
	}
	if err := Of(s.m).Flush(); err != nil { // the user must see the prompt
		return End, err
	}
	var r rune
	done := make(chan error, 1)
	go func() {
		var err error
		r, err = peek(s.source)
		done <- err
	}()
	ctx := s.m.Context()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return r, err
		}
	case <-ctx.Done():
	}
	return End, machine.Interrupted
}

// Get consumes the next character, or returns [End].
func (s *Stream) Get() (rune, error) {
	if s.pastEnd && s.FailAtEnd {
		return End, term.PermissionError("input", "past_end_of_stream", s.Term())
	}
	r, err := s.Peek()
	if err != nil {
		return End, err
	}
	if s.endPending, s.pastEnd = false, r == End; r != End {
		_, _, err = s.source.ReadRune()
	}
	return r, err
}

// pollEvery is the number of characters that count as one step of work.
const pollEvery = 1024

// Until consumes characters up to the first that stops it, or to [End]. It
// returns that one, and the text before it.
func (s *Stream) Until(stops func(rune) bool) (string, rune, error) {
	var text strings.Builder
	for n := 1; ; n++ {
		r, err := s.Get()
		if err == nil && n%pollEvery == 0 {
			err = s.m.Poll()
		}
		if err != nil || r == End || stops(r) {
			return text.String(), r, err
		}
		text.WriteRune(r)
	}
}

// Sentence reads a term and its full stop. It returns nil at the end of the stream.
func (s *Stream) Sentence() (*syntax.Sentence, error) {
	text, err := s.sentenceText()
	if err != nil {
		return nil, err
	}
	sentence, err := syntax.NewReader(source.NewFile(s.Path, text), &s.m.DB.Syntax, &s.m.Vars).Next()
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return nil, term.Unreadable(d.Words)
	}
	return sentence, nil
}

// sentenceText consumes the text up to the next full stop.
func (s *Stream) sentenceText() (string, error) {
	var text strings.Builder
	for {
		part, last, err := s.Until(func(r rune) bool { return r == '.' })
		if text.WriteString(part); err != nil || last == End {
			return text.String(), err
		}
		text.WriteRune(last)
		next, err := s.Peek()
		if err == nil {
			err = s.m.Poll()
		}
		if err != nil {
			return "", err
		}
		if next == End || next == '%' || unicode.IsSpace(next) {
			if _, ok := syntax.EndOfSentence(text.String()); ok {
				return text.String(), nil
			}
		}
	}
}
