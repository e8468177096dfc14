package lessons

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/leonelquinteros/gotext"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// The header of a translation gives the version of its format. One of another version is not read.
const translationHeader, translationFormat = "X-Lucarne-Format", "1"

// proseFields are the fields of an exercise that are Markdown.
var proseFields = []string{"prompt", "hint", "option"}

// A translation is what the gettext file course/LANGUAGE/ID.po makes of the paragraphs of a lesson.
// Its keys are the English ones, [unwrapped]: a paragraph that is reworded loses its translation.
type translation map[string]string

func translationFile(id string, language words.Language) string {
	return "course/" + string(language) + "/" + id + ".po"
}

func readTranslation(text []byte) translation {
	po := gotext.NewPo()
	if po.Parse(text); po.Headers.Get(translationHeader) != translationFormat {
		return nil
	}
	t := translation{}
	for english, entry := range po.GetDomain().GetTranslations() {
		if english != "" && entry.IsTranslated() {
			t[unwrapped(english)] = entry.Get()
		}
	}
	return t
}

func unwrapped(paragraph string) string { return strings.Join(strings.Fields(paragraph), " ") }

func paragraphs(markdown string) []string { return strings.Split(markdown, "\n\n") }

// of translates some Markdown. A paragraph that has no translation stays as it is.
func (t translation) of(markdown string) string {
	all := paragraphs(markdown)
	for i, p := range all {
		all[i] = cmp.Or(t[unwrapped(p)], p)
	}
	return strings.Join(all, "\n\n")
}

// In returns a lesson of the course with its title, prose, prompts, options and hints in a language, as far
// as they are translated. Its ids, programs and queries are the same. Any other lesson is returned as it is.
func (l *Lesson) In(language words.Language) *Lesson {
	if l.english == nil {
		return l
	}
	text, err := courseFiles.ReadFile(translationFile(l.ID, language))
	if err != nil {
		return l.english
	}
	return l.english.translated(readTranslation(text), language)
}

func (l *Lesson) translated(t translation, language words.Language) *Lesson {
	other := *l
	other.Language, other.Blocks = language, slices.Clone(l.Blocks)
	other.setHeading(t.of(l.heading))
	for i, b := range l.Blocks {
		if other.Blocks[i].Markdown = t.of(b.Markdown); b.Exercise != nil {
			other.Blocks[i].Exercise = b.Exercise.translated(t)
		}
	}
	return &other
}

func (e *Exercise) translated(t translation) *Exercise {
	other := *e
	other.fields, other.spec.Fields = slices.Clone(e.fields), maps.Clone(e.spec.Fields)
	prose := map[string][]string{}
	for i, f := range e.fields {
		if slices.Contains(proseFields, f.name) {
			other.fields[i].value = t.of(f.value)
			prose[f.name] = append(prose[f.name], other.fields[i].value)
		}
	}
	if options := prose["option"]; options != nil {
		other.spec.Fields["option"] = options
	}
	other.Hints = prose["hint"]
	other.setPrompt(strings.Join(prose["prompt"], ""))
	return &other
}

// Translate returns each of some lessons [Lesson.In] a language.
func Translate(all []*Lesson, language words.Language) []*Lesson {
	all = slices.Clone(all)
	for i, l := range all {
		all[i] = l.In(language)
	}
	return all
}

// CourseIn is [Course] in a language.
func CourseIn(language words.Language) ([]*Lesson, error) {
	all, err := course()
	return Translate(all, language), err
}

// LanguageOf returns the language that some lessons state, or "" if none does or two disagree.
func LanguageOf(all ...*Lesson) (stated words.Language) {
	for _, l := range all {
		if stated = cmp.Or(stated, l.Language); l.Language != "" && l.Language != stated {
			return ""
		}
	}
	return stated
}

// language reads the field of the header, such as "fr" or "fr-CA".
func (r *reader) language(f entry) {
	code, _, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(f.value, "_", "-")), "-")
	if known := words.Languages(); slices.Contains(known, words.Language(code)) {
		r.lesson.Language = words.Language(code)
	} else {
		r.warnf(f.line, words.New(`the language "%s" is ignored; write %s`, f.value, words.Or(known...)))
	}
}
