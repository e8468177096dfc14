package typed

import "github.com/lucarne-lp/lucarne/engine/words"

var vocabulary = words.NewVocabulary(
	words.Spellings("true"), words.Spellings("false"), words.Spellings("yes"), words.Spellings("no"),
	words.Spellings("none"), words.Spellings("empty"), words.Spellings("no answer"), words.Spellings("no unifier"),
	words.Spellings("success"), words.Spellings("failure"), words.Spellings("loop"), words.Spellings("error"), words.Spellings("flounder"),
	words.Spellings("fair"), words.Spellings("interpreter"), words.Spellings("finite"),
	words.Spellings("cut"), words.Spellings("green"), words.Spellings("red"), words.Spellings("model"), words.Spellings("fixpoint"),
	words.Spellings("clash"), words.Spellings("occurs check"),
	words.Spellings("all"), words.Spellings("both"), words.Spellings("only"), words.Spellings("not"), words.Spellings("and"), words.Spellings("but"),
	words.Spellings("a"), words.Spellings("the"), words.Spellings("it"), words.Spellings("is"),
)

// English is [Word], with the words of answers put into English from any language.
// It is for recognising such words, and would spoil a term.
func English(text string) string { return vocabulary.English(Word(text)) }
