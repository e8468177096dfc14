package words

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/leonelquinteros/gotext"
)

var update = flag.Bool("update", false, "rewrite the catalogues from the source, with an empty entry for each new message")

// An entry is what the source asks of a catalogue for one key.
type entry struct {
	key
	plural string
	files  []string
}

// entries merges the uses of each key, in the order of the source.
func entries(t *testing.T) (all []*entry) {
	known := map[key]*entry{}
	for _, u := range uses(t) {
		e := known[u.key]
		if e == nil {
			e = &entry{key: u.key, plural: u.plural}
			known[u.key], all = e, append(all, e)
		}
		if u.plural != e.plural {
			t.Errorf("%s: %q has another plural in %s, and a catalogue holds only one", u.file, u.format, e.files[0])
		}
		if !slices.Contains(e.files, u.file) {
			e.files = append(e.files, u.file)
		}
	}
	return all
}

// A poFile is a catalogue as the product reads it, with the header as it is written.
type poFile struct {
	header       string
	plurals      int
	translations map[key]*gotext.Translation
}

func readPO(t *testing.T, text string) poFile {
	po := parseCatalogue([]byte(text)).po
	count := regexp.MustCompile(`nplurals=(\d)`).FindStringSubmatch(po.PluralForms)
	if count == nil {
		t.Fatal("the header has no Plural-Forms")
	}
	header, _, _ := strings.Cut(strings.ReplaceAll(text, "\r\n", "\n"), "\n\n")
	f := poFile{header: strings.TrimSpace(header), plurals: int(count[1][0] - '0'), translations: map[key]*gotext.Translation{}}
	add := func(sense string, all map[string]*gotext.Translation) {
		for format, translation := range all {
			if format != "" {
				f.translations[key{sense, format}] = translation
			}
		}
	}
	add("", po.GetDomain().GetTranslations())
	for sense, all := range po.GetDomain().GetCtxTranslations() {
		add(sense, all)
	}
	return f
}

// forms gives the translations of e, with "" for each that is missing or was made for another plural.
func (f poFile) forms(e *entry) []string {
	forms := []string{""}
	if e.plural != "" {
		forms = make([]string, f.plurals)
	}
	if found := f.translations[e.key]; found != nil && found.PluralID == e.plural && len(found.Trs) == len(forms) {
		for i := range forms {
			forms[i] = found.Trs[i]
		}
	}
	return forms
}

var poEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

// rewritten gives the file with just the entries that are wanted.
func (f poFile) rewritten(wanted []*entry) string {
	var b strings.Builder
	field := func(name, text string) {
		lines := strings.SplitAfter(text, "\n")
		if b.WriteString(name + " "); len(lines) > 1 {
			b.WriteString("\"\"\n")
		}
		for i, line := range lines {
			if i == 0 || line != "" {
				b.WriteString(`"` + poEscapes.Replace(line) + "\"\n")
			}
		}
	}
	b.WriteString(f.header + "\n")
	for _, e := range wanted {
		b.WriteString("\n#: " + strings.Join(e.files, " ") + "\n")
		if e.sense != "" {
			field("msgctxt", e.sense)
		}
		if field("msgid", e.format); e.plural == "" {
			field("msgstr", f.forms(e)[0])
			continue
		}
		field("msgid_plural", e.plural)
		for i, form := range f.forms(e) {
			field("msgstr["+strconv.Itoa(i)+"]", form)
		}
	}
	return b.String()
}

// faults lists the entries that are missing, stale or unfit.
func (f poFile) faults(wanted []*entry) (faults []string) {
	used := map[key]bool{}
	for _, e := range wanted {
		used[e.key] = true
		for _, form := range f.forms(e) {
			if fault := e.faultOf(form); fault != "" {
				faults = append(faults, fmt.Sprintf("%s: %q %s", e.files[0], e.format, fault))
				break
			}
		}
	}
	for k := range f.translations {
		if !used[k] {
			faults = append(faults, fmt.Sprintf("%q is stale: the source no longer says it", k.format))
		}
	}
	slices.Sort(faults)
	return faults
}

func (e *entry) faultOf(form string) string {
	want, got := argumentsOf(e.format), argumentsOf(form)
	if e.plural != "" { // Any form may leave the number out.
		isCount := func(arg int) bool { return arg == 0 }
		want, got = slices.DeleteFunc(argumentsOf(e.plural), isCount), slices.DeleteFunc(got, isCount)
	}
	switch {
	case form == "":
		return "lacks a translation, or a plural form"
	case !slices.Equal(got, want):
		return "has other arguments in its translation"
	case strings.Count(form, "`")%2 != 0:
		return "has a backquote that is not closed in its translation"
	}
	return ""
}

func TestCataloguesTranslateTheSource(t *testing.T) {
	wanted := entries(t)
	for _, l := range Languages()[1:] {
		path := "catalogues/" + string(l) + ".po"
		text, err := os.ReadFile(path)
		if err == nil && *update {
			text = []byte(readPO(t, string(text)).rewritten(wanted))
			err = os.WriteFile(path, text, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		if faults := readPO(t, string(text)).faults(wanted); len(faults) > 0 {
			t.Errorf("%s: run go test ./engine/words -update, and fill in the empty entries:\n%s", path, strings.Join(faults, "\n"))
		}
	}
}

const polishHeader = `msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);\n"

`

func TestFaultsOfACatalogueAreFound(t *testing.T) {
	one := &entry{key: key{format: "%s of %s"}, files: []string{"a.go"}}
	counted := &entry{key: key{format: "one in %[2]s"}, plural: "%d in %s", files: []string{"a.go"}}
	const plural = "msgid \"one in %[2]s\"\nmsgid_plural \"%d in %s\"\nmsgstr[0] \"%[2]s\"\nmsgstr[1] \"%d %s\"\n"
	for _, c := range []struct {
		wanted      *entry
		text, fault string
	}{
		{one, "msgid \"%s of %s\"\nmsgstr \"%[2]s %[1]s\"", ""},
		{one, "", "lacks"},
		{one, "msgid \"%s of %s\"\nmsgstr \"\"", "lacks"},
		{one, "msgid \"%s of %s\"\nmsgstr \"%s\"", "other arguments"},
		{one, "msgid \"%s of %s\"\nmsgstr \"%s `%s\"", "backquote"},
		{one, "msgid \"%s of %s\"\nmsgstr \"%s %s\"\n\nmsgid \"old\"\nmsgstr \"stary\"", "stale"},
		{counted, plural + `msgstr[2] "%d %s"`, ""},
		{counted, plural + `msgstr[2] "%s"`, "other arguments"},
		{counted, plural, "plural form"},
	} {
		got := strings.Join(readPO(t, polishHeader+c.text).faults([]*entry{c.wanted}), "\n")
		if !strings.Contains(got, c.fault) || (got == "") != (c.fault == "") {
			t.Errorf("%s\ngot %q, want %q", c.text, got, c.fault)
		}
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	const awkward = " \"a\" \\+ \\n\t«\u00a0%s\u00a0»\n\n# msgid\n"
	wanted := []*entry{{key: key{"key", awkward}}, {key: key{format: awkward}, plural: awkward + "s"}, {key: key{format: "last"}}}
	f := readPO(t, polishHeader)
	f.translations[wanted[0].key] = &gotext.Translation{Trs: map[int]string{0: awkward + "!"}}
	f.translations[wanted[1].key] = &gotext.Translation{PluralID: awkward + "s", Trs: map[int]string{0: "1" + awkward, 1: "2" + awkward, 2: "5" + awkward}}
	c := parseCatalogue([]byte(f.rewritten(wanted)))
	got := []string{c.format("key", awkward), c.plural(awkward, awkward+"s", 22), c.plural(awkward, awkward+"s", 12), c.format("", "last")}
	if want := []string{awkward + "!", "2" + awkward, "5" + awkward, "last"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
