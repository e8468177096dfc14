package text_test

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax/text"
)

func drain(next func() (text.Span, bool)) (spans []text.Span) {
	for s, ok := next(); ok; s, ok = next() {
		spans = append(spans, s)
	}
	return spans
}

// everySpan tries each pair of positions.
func everySpan(runes []rune, want text.Span) (spans []text.Span) {
	agrees := func(got, want int) bool { return want == text.Unknown || got == want }
	for i := 0; i <= len(runes); i++ {
		for j := i; j <= len(runes); j++ {
			if agrees(i, want.Before) && agrees(j-i, want.Length) && agrees(len(runes)-j, want.After) {
				spans = append(spans, text.Span{Before: i, Length: j - i, After: len(runes) - j})
			}
		}
	}
	return spans
}

func TestSpansAgreeWithExhaustiveSearch(t *testing.T) {
	const measures = 7 // from Unknown to more than the longest text
	for _, whole := range []string{"", "a", "aaab", "éa𝄞é", "ééé"} {
		x, runes := text.Index(whole), []rune(whole)
		for n := range measures * measures * measures {
			want := text.Span{Before: n%measures - 1, Length: n/measures%measures - 1, After: n/measures/measures - 1}
			all := everySpan(runes, want)
			if got := drain(x.Spans(want)); !slices.Equal(got, all) {
				t.Fatalf("spans %v of %q: got %v, want %v", want, whole, got, all)
			}
			for _, part := range []string{"", "a", "aa", "é", "éé", "𝄞é", "z"} {
				matching := slices.DeleteFunc(slices.Clone(all), func(s text.Span) bool {
					return string(runes[s.Before:s.Before+s.Length]) != part
				})
				if got := drain(x.Occurrences(part, want)); !slices.Equal(got, matching) {
					t.Fatalf("%q at %v in %q: got %v, want %v", part, want, whole, got, matching)
				}
			}
		}
	}
}

func TestListsReadBack(t *testing.T) {
	for _, s := range []string{"", "a", "[]", "12", "é𝄞\x00\ufffd"} {
		for _, form := range []text.Form{text.String, text.Codes, text.Chars} {
			if got, err := text.Of(form(s)); got != s || err != nil {
				t.Errorf("%q came back as %q, %v", s, got, err)
			}
		}
	}
}
