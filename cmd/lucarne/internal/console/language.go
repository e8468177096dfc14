package console

import (
	"cmp"
	"context"
	"os"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Chosen returns the language that --lang or LUCARNE_LANG asks for, or "".
func Chosen(ctx context.Context) words.Language {
	return cmp.Or(settingsOf(ctx).Language, languageOf(os.Getenv("LUCARNE_LANG")))
}

// languageOn gives the language of what is written to f. Only a terminal
// follows the locale, so that a script reads English wherever it runs.
func languageOn(ctx context.Context, f *os.File) words.Language {
	if chosen := Chosen(ctx); chosen != "" || !isTerminal(f) || f == os.Stdout && settingsOf(ctx).ToFile {
		return chosen
	}
	return languageOf(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), systemLocale()))
}

// languageOf reads a locale such as fr_CA.UTF-8, and returns "" unless there is a catalogue for it.
func languageOf(locale string) words.Language {
	if end := strings.IndexAny(locale, "_-.@"); end >= 0 {
		locale = locale[:end]
	}
	if l := words.Language(strings.ToLower(locale)); l == words.Pseudo || slices.Contains(words.Languages(), l) {
		return l
	}
	return ""
}
