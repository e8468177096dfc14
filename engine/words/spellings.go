package words

import (
	"regexp"
	"strings"
	"sync"
)

// Spellings is an English word or phrase that a student may type, written as a literal.
// A catalogue gives the ways to say it in its language, between bars: "boucle|bouclent".
type Spellings string

// typedSense is the context of spellings in a catalogue.
const typedSense = "typed"

// A Vocabulary reads typed words in every language at once, so that a mark never
// depends on the language of whoever runs the marking.
type Vocabulary struct {
	english func() map[string]Spellings // by folded spelling
}

// NewVocabulary makes a vocabulary, which reads the catalogues when it is first used.
func NewVocabulary(known ...Spellings) Vocabulary {
	return Vocabulary{sync.OnceValue(func() map[string]Spellings {
		english := map[string]Spellings{}
		for _, l := range Languages()[1:] {
			for _, s := range known {
				for spelling := range strings.SplitSeq(l.catalogue().format(typedSense, string(s)), "|") {
					english[folded(spelling)] = s
				}
			}
		}
		for _, s := range known { // No translation takes an English word away.
			english[string(s)] = s
		}
		return english
	})}
}

// longestSpelling is the most words that one spelling may have.
const longestSpelling = 6

var (
	typedWord = regexp.MustCompile(`[\pL\pM\pN_]+`)
	wordGap   = regexp.MustCompile(`[\s\x{a0}'’]+`)
)

// English replaces each spelling in text by its English, whatever its case and accents.
// The longest spelling wins, and the rest of the text is kept.
func (v Vocabulary) English(text string) string {
	var b strings.Builder
	done, spans := 0, typedWord.FindAllStringIndex(text, -1)
	for i, first := range spans {
		for last := min(i+longestSpelling, len(spans)) - 1; last >= i && first[0] >= done; last-- {
			if s, ok := v.english()[folded(text[first[0]:spans[last][1]])]; ok {
				b.WriteString(text[done:first[0]] + string(s))
				done = spans[last][1]
			}
		}
	}
	return b.String() + text[done:]
}

func folded(text string) string {
	return wordGap.ReplaceAllString(strings.ToLower(unaccented(text)), " ")
}
