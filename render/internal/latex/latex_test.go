package latex

import "testing"

func TestTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		`\input{x}`:    `\textbackslash{}input\{x\}`,
		`50% & $a_1#`:  `50\% \& \$a\_1\#`,
		"[a|T]":        `{[}a\textbar{}T{]}`,
		"a --> b":      `a -\/-\textgreater{} b`,
		"a  b\n\nc":    `a \ b\ \ c`,
		"^^M":          `\textasciicircum{}\textasciicircum{}M`,
		"ça e\u0301té": `\c{c}a \'{e}t\'{e}`,
		"猫\x1b":        `\textless{}U+732B\textgreater{}\textless{}U+001B\textgreater{}`,
		"X ≠ a":        `X \ensuremath{\neq} a`,
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %s, want %s", text, got, want)
		}
	}
}
