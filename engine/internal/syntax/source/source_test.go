package source

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
)

func TestDecodeGivesOneTextHoweverItWasSaved(t *testing.T) {
	const text = "% crème brûlée\nœuf(dur).\n"
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, e := range encodings {
		for _, saved := range []string{text, text + "\x1a", strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r")} {
			data, err := e.NewEncoder().Bytes([]byte(saved))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(data); got != text || err != nil {
				t.Errorf("%v of %q: got %q, %v", e, saved, got, err)
			}
		}
	}
	for _, saved := range []string{norm.NFD.String(text), "% cr\xe8me brûlée\nœuf(dur).\n", "% crème brûlée\n\x9cuf(dur).\n"} {
		if got, err := Decode([]byte(saved)); got != text || err != nil {
			t.Errorf("%q: got %q, %v", saved, got, err)
		}
	}
}

func TestDecodeRefusesWhatIsNotText(t *testing.T) {
	for _, data := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00", "PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00!\x00", "%PDF-1.5\n\xd0\xd4", `{\rtf1\ansi p(a).}`, "\n<!DOCTYPE html>\n<pre>p(a).</pre>", "\x00\x00\x00\x00"} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), "not a program") {
			t.Errorf("%q: got %v", data, err)
		}
	}
	if _, err := Decode(make([]byte, MaxSize+1)); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Errorf("oversized file: got %v", err)
	}
}

func TestPlaces(t *testing.T) {
	f := NewFile("a.pl", "é(x).\n\nb")
	for offset, want := range map[int]string{-1: "1:1", 2: "1:2", 6: "1:6", 7: "2:1", 8: "3:1", 99: "3:2"} {
		d := &Diagnostic{File: f, Offset: offset, Warning: true, Code: "c", Words: words.Verbatim("m")}
		if got := d.Error(); got != "a.pl:"+want+": warning: m [c]" {
			t.Errorf("offset %d: got %s, want %s", offset, got, want)
		}
	}
	for n, want := range []string{"", "é(x).", "", "b", ""} {
		if got := f.Line(n); got != want {
			t.Errorf("line %d: got %q, want %q", n, got, want)
		}
	}
}

func TestColumnsOfALongLine(t *testing.T) {
	f := NewFile("a.pl", "%\n"+strings.Repeat("a€", 3*blockSize))
	column := 0
	for offset := range f.Text[2:] {
		column++
		if line, got := f.Position(2 + offset); line != 2 || got != column {
			t.Fatalf("offset %d is at %d:%d, want 2:%d", offset, line, got, column)
		}
	}
}
