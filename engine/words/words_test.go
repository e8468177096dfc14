package words_test

import (
	"errors"
	"io/fs"
	"reflect"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/words"
)

func TestText(t *testing.T) {
	steps := func(n int) words.Message { return words.Count(n, "%d step", "%d steps") }
	french := words.Printer{Language: "fr"}
	limit := words.New("It met %s.", words.Advised(words.New("the step limit"), words.MaxSteps))
	flags := words.Printer{Advice: map[words.Setting]words.Message{words.MaxSteps: words.New("`--max-steps` raises it")}}
	for _, c := range []struct {
		printer words.Printer
		message words.Message
		want    string
	}{
		{message: words.Message{}, want: ""},
		{message: words.New("%[2]s takes %[1]s: 100%%, 5% more.", steps(1), words.Term("p")), want: "p takes 1 step: 100%, 5% more."},
		{message: words.Count(1, "%[2]s has one clause.", "%[2]s has %[1]d clauses.", words.Term("p/1")), want: "p/1 has one clause."},
		{message: steps(0), want: "0 steps"},
		{message: words.New("Write `%s`.", "a%s`b"), want: "Write a%s`b."},
		{message: words.And("a", "b", "c"), want: "a, b and c"},
		{message: words.Or(words.All[words.Term]([]string{"a", "b"})...), printer: words.Printer{Language: "fr"}, want: "a ou b"},
		{message: steps(1), printer: words.Printer{Language: "xx"}, want: "1 step"},
		{message: words.New("T_θ has %s.", words.Term("θ(…)")), printer: words.Printer{ASCII: true}, want: "T_theta has θ(...)."},
		{message: words.Substitution(words.Binding{Variable: "X", Value: "a"}), printer: words.Printer{Binds: " ← "}, want: "{X ← a}"},
		{message: steps(0), printer: french, want: "0 pas"},
		{message: words.Count(0, "%d node", "%d nodes"), printer: french, want: "0 nœud"},
		{message: words.Count(2, "%d node", "%d nodes"), printer: french, want: "2 nœuds"},
		{message: words.Count(2, "%d yak", "%d yaks"), printer: french, want: "2 yaks"},
		{message: words.And(words.New("Home"), words.Sense("key", "Home"), words.Sense("key", "Yak")), printer: french, want: "Accueil, Début et Yak"},
		{message: words.New(`unknown selection rule "%s"`, "é"), printer: french, want: "règle de sélection inconnue\u00a0: «\u00a0é\u00a0»"},
		{message: words.New(`unknown selection rule "%s"`, "é"), printer: words.Printer{Language: "fr", ASCII: true}, want: `regle de selection inconnue: "é"`},
		{message: words.New("Go to `%s`, %d%%.", "p", 5), printer: words.Printer{Language: words.Pseudo}, want: "Ĝó ţó p, 5%."},
		{message: limit, want: "It met the step limit."},
		{message: limit, printer: flags, want: "It met the step limit (--max-steps raises it)."},
		{message: words.Sentences(limit, words.Advised(words.Message{}, words.MaxNodes)), want: "It met the step limit."},
		{message: words.Paragraphs(steps(2), words.Message{}, words.Verbatim(words.Block("a.\nb."))), want: "2 steps\n\n    a.\n    b."},
	} {
		if got := c.printer.Text(c.message); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestWrapKeepsRolesAndPunctuation(t *testing.T) {
	got := words.Printer{Width: 14}.Wrap(words.New("Node %d calls %s. Press `w`.", words.Node(3), words.Term("p(X)")))
	want := []words.Line{
		{{Text: "Node "}, {Text: "3", Role: words.AsNode}, {Text: " calls"}},
		{{Text: "p(X)", Role: words.AsTerm}, {Text: ". Press "}, {Text: "w", Role: words.AsCode}, {Text: "."}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMessagesCompareByValue(t *testing.T) {
	say := func(goal words.Term) words.Message { return words.New("%s fails.", words.And(goal, "q")) }
	if again := say("p"); again != say("p") || again == say("r") {
		t.Error("equality does not follow the arguments")
	}
}

func TestErrorsWrapTheirCauses(t *testing.T) {
	err := words.Errorf("cannot read %s: %s", "a.pl", fs.ErrNotExist)
	if !errors.Is(err, fs.ErrNotExist) || words.Of(err).String() != "cannot read a.pl: file does not exist" {
		t.Errorf("got %v", err)
	}
}

func TestVocabularyReadsEveryLanguage(t *testing.T) {
	v := words.NewVocabulary(words.Spellings("failure"), words.Spellings("none"), words.Spellings("no answer"), words.Spellings("and"))
	for text, want := range map[string]string{
		"ECHEC, échoue et e\u0301chec": "failure, failure and failure",
		"aucune réponse":               "no answer",
		"aucune, réponse":              "none, réponse",
		"ni l’un  ni l'autre.":         "none.",
		"etc et_1 Failure":             "etc et_1 failure",
	} {
		if got := v.English(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
