package words

import (
	"embed"
	"strings"
	"sync"

	"github.com/leonelquinteros/gotext"
)

// A Language is named by its ISO 639 code, as is its catalogue. Any without one prints as English.
type Language string

// English is the language of the formats in the code.
const English Language = "en"

// Pseudo is for tests. It has no catalogue, and puts an accent on every letter that a
// translator could change, so that what is left in plain letters has bypassed the catalogue.
const Pseudo Language = "qps"

//go:embed catalogues/*.po
var catalogueFiles embed.FS

// Languages lists English and those that have a catalogue.
func Languages() []Language {
	all := []Language{English}
	files, _ := catalogueFiles.ReadDir("catalogues") // It is embedded.
	for _, f := range files {
		all = append(all, Language(strings.TrimSuffix(f.Name(), ".po")))
	}
	return all
}

// A catalogue is a gettext file, read when a message is first printed in its language.
// The nil catalogue is English, and the one without a file is [Pseudo].
type catalogue struct{ po *gotext.Po }

var catalogues sync.Map // from Language to *catalogue

func (l Language) catalogue() *catalogue {
	if l == "" || l == English {
		return nil
	}
	known, ok := catalogues.Load(l)
	if !ok {
		known, _ = catalogues.LoadOrStore(l, readCatalogue(l))
	}
	return known.(*catalogue)
}

func readCatalogue(l Language) *catalogue {
	if l == Pseudo {
		return &catalogue{}
	}
	text, err := catalogueFiles.ReadFile("catalogues/" + string(l) + ".po")
	if err != nil {
		return nil
	}
	return parseCatalogue(text)
}

func parseCatalogue(text []byte) *catalogue {
	po := gotext.NewPo()
	po.Parse(text)
	return &catalogue{po}
}

// format translates a format, or gives it back if its entry is missing or empty.
func (c *catalogue) format(sense, english string) string {
	switch {
	case c == nil || english == "":
		return english
	case c.po == nil:
		return accented(english)
	case sense != "":
		return c.po.GetC(english, sense, noArguments...)
	}
	return c.po.Get(english, noArguments...)
}

// noArguments has gotext return a format as it is.
var noArguments []any

func (c *catalogue) plural(one, other string, n int64) string {
	english := other
	if n == 1 {
		english = one
	}
	switch {
	case c == nil:
	case c.po == nil:
		return accented(english)
	case c.po.IsTranslatedN(one, int(n)):
		return c.po.GetN(one, other, int(n), noArguments...)
	}
	return english
}
