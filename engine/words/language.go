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
// The nil catalogue is English.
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
	text, err := catalogueFiles.ReadFile("catalogues/" + string(l) + ".po")
	if err != nil {
		return nil
	}
	po := gotext.NewPo()
	po.Parse(text)
	return &catalogue{po}
}

func (c *catalogue) format(english string) string {
	if c == nil || english == "" {
		return english
	}
	return c.po.Get(english, noArguments...)
}

// noArguments has gotext return a format as it is.
var noArguments []any

func (c *catalogue) plural(one, other string, n int64) string {
	switch {
	case c != nil && c.po.IsTranslatedN(one, int(n)):
		return c.po.GetN(one, other, int(n), noArguments...)
	case n == 1:
		return one
	}
	return other
}
