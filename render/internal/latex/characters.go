package latex

// spellings holds the characters that text mode writes in a special way. A
// bracket or a star is wrapped because it could be read as an argument of \\.
var spellings = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'\'': `\textquotesingle{}`, '`': `\textasciigrave{}`, '"': `\texttt{\char34}`, '[': `{[}`, ']': `{]}`, '*': `{*}`,
	'\n': `\ `, '\t': `\ `, '\u00a0': `~`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '¡': `\textexclamdown{}`, '¿': `\textquestiondown{}`,
	'«': `{\fontencoding{T1}\selectfont\guillemotleft}`, '»': `{\fontencoding{T1}\selectfont\guillemotright}`,
	'§': `\S{}`, '…': `\ldots{}`, '–': `\textendash{}`, '—': `\textemdash{}`, '°': `\textdegree{}`, '€': `\texteuro{}`,
	'‘': `\textquoteleft{}`, '’': `\textquoteright{}`, '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`,
}

// accents gives the command for each combining mark.
var accents = map[rune]rune{
	'\u0300': '`', '\u0301': '\'', '\u0302': '^', '\u0303': '~', '\u0304': '=', '\u0306': 'u', '\u0307': '.',
	'\u0308': '"', '\u030a': 'r', '\u030b': 'H', '\u030c': 'v', '\u0323': 'd', '\u0327': 'c',
}

// symbols holds the characters that only math mode has.
var symbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'ο': `o`, 'ς': `\varsigma`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`,
	'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'Α': `\mathrm{A}`, 'Β': `\mathrm{B}`, 'Ε': `\mathrm{E}`, 'Ζ': `\mathrm{Z}`, 'Η': `\mathrm{H}`, 'Ι': `\mathrm{I}`, 'Κ': `\mathrm{K}`,
	'Μ': `\mathrm{M}`, 'Ν': `\mathrm{N}`, 'Ο': `\mathrm{O}`, 'Ρ': `\mathrm{P}`, 'Τ': `\mathrm{T}`, 'Χ': `\mathrm{X}`,
	'ά': `\acute\alpha`, 'έ': `\acute\varepsilon`, 'ή': `\acute\eta`, 'ί': `\acute\iota`, 'ό': `\acute{o}`, 'ύ': `\acute\upsilon`, 'ώ': `\acute\omega`,
	'⟨': `\langle`, '⟩': `\rangle`, '•': `\bullet`, '⋮': `\smash{\vdots}`, '″': `{}''`,
	'≈': `\approx`, '≐': `\doteq`, '≡': `\equiv`, '⊃': `\supset`, '⊇': `\supseteq`, '∖': `\setminus`, '÷': `\div`, '±': `\pm`,
	'✓': `\raise.3ex\hbox{$\scriptstyle\surd$}`, '✗': `\times`, '■': `\vcenter{\hbox{\rule{1.2ex}{1.2ex}}}`,
	'✂': `\vcenter{\offinterlineskip\hbox{$\scriptstyle\circ$}\hbox{$\scriptstyle\circ$}}\mkern-5mu{\times}`,
	'⚠': `\ooalign{$\bigtriangleup$\cr\hfil$\scriptscriptstyle\string!$\hfil}`,
	'⁻': `{}^-`, 'ⁱ': `{}^i`, 'ʲ': `{}^j`, 'ˡ': `{}^l`, 'ᵖ': `{}^p`, 'ʳ': `{}^r`, 'ᵢ': `{}_i`,
	'∀': `\forall`, '∃': `\exists`, '∧': `\land`, '∨': `\lor`, '¬': `\lnot`, '⊤': `\top`, '⊥': `\bot`,
	'≠': `\neq`, '≤': `\leq`, '≥': `\geq`, '∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '⊆': `\subseteq`,
	'∪': `\cup`, '∩': `\cap`, '∅': `\emptyset`, '∞': `\infty`, '·': `\cdot`, '×': `\times`, '−': `-`, '′': `{}'`,
	'←': `\leftarrow`, '→': `\rightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '↦': `\mapsto`,
	'⇐': `\Leftarrow`, '⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`,
	'□': `\vcenter{\hbox{\frame{\phantom{\rule{1.2ex}{1.2ex}}}}}`,
	'⁰': `{}^0`, '¹': `{}^1`, '²': `{}^2`, '³': `{}^3`, '⁴': `{}^4`, '⁵': `{}^5`, '⁶': `{}^6`, '⁷': `{}^7`, '⁸': `{}^8`, '⁹': `{}^9`,
	'⁺': `{}^+`, 'ⁿ': `{}^n`, 'ᵐ': `{}^m`, 'ᵏ': `{}^k`,
	'₀': `{}_0`, '₁': `{}_1`, '₂': `{}_2`, '₃': `{}_3`, '₄': `{}_4`, '₅': `{}_5`, '₆': `{}_6`, '₇': `{}_7`, '₈': `{}_8`, '₉': `{}_9`,
}
