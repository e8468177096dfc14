package source

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func saved(t *testing.T, e encoding.Encoding, text string) []byte {
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOnlyAnotherEncodingIsDoubted(t *testing.T) {
	const french = "a.\nélève('créée', 'l’été à Noël').\n"
	for _, c := range []struct {
		encoding encoding.Encoding
		text     string
		line     int
	}{
		{charmap.Windows1252, french, 0},
		{charmap.Windows1252, "größe('informação', '¿Qué?').\n", 0},
		{charmap.Macintosh, french, 2},
		{charmap.CodePage850, "a.\nélève(créée).\n", 2},
		{charmap.Windows1251, "имя(иван).\n", 1},
		{charmap.Windows1250, "miasto('Wrocław').\n", 1},
	} {
		data := saved(t, c.encoding, c.text)
		if _, doubt, err := DecodeIn(data, nil); doubt.Line != c.line || err != nil {
			t.Errorf("%v: %v, %v", c.encoding, doubt, err)
		}
		if text, doubt, err := DecodeIn(data, c.encoding); text != c.text || doubt.Line != 0 || err != nil {
			t.Errorf("%v, chosen: %q, %v, %v", c.encoding, text, doubt, err)
		}
	}
	if _, doubt, _ := DecodeIn([]byte("é.\ncaf\xe9.\n"), nil); doubt.Line != 2 || !strings.Contains(doubt.Words.String(), "mixes") {
		t.Errorf("mixed: %v", doubt)
	}
}

func TestAStreamReadsAsAFileDoes(t *testing.T) {
	const typed, want = "été.\r\nœuf.\r\nà", "été.\nœuf.\nà"
	for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		if got, err := io.ReadAll(NewStream(bytes.NewReader(saved(t, e, typed)), nil)); string(got) != want || err != nil {
			t.Errorf("%v: %q, %v", e, got, err)
		}
	}
	if got, err := io.ReadAll(NewStream(iotest.OneByteReader(strings.NewReader(typed)), nil)); string(got) != want || err != nil {
		t.Errorf("byte by byte: %q, %v", got, err)
	}
}
