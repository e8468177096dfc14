package equations

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// solve reads the input in the dialect that was asked for. Failing that it is
// Edinburgh Prolog, unless it looks like Prolog II and Edinburgh Prolog either
// cannot read it or finds a system in braces with no variable.
// Even with an error, the result names the dialect.
func (f *Flags) solve(ctx context.Context, c *console.Console, input []string, solve Solver) (engine.Solving, error) {
	if f.dialect != "" {
		return f.in(ctx, f.dialect, solve)
	}
	text := strings.Join(input, " ")
	braced := len(input) == 1 && strings.HasPrefix(strings.TrimSpace(text), "{")
	lowerCase := !strings.ContainsFunc(text, unicode.IsUpper)
	marseille := strings.ContainsAny(text, "<#") || lowerCase && (braced || strings.Contains(text, "."))

	first, firstErr := f.in(ctx, engine.Edinburgh, solve)
	if !marseille || firstErr == nil && (!braced || len(first.Variables) > 0) {
		return first, firstErr
	}
	second, secondErr := f.in(ctx, engine.PrologII, solve)
	if firstErr == nil && len(second.Variables) > 0 {
		c.Remark(console.Note(words.New("read as Prolog II, where a single letter is a variable; with --dialect edinburgh it is a constant")))
	}
	if secondErr == nil || firstErr != nil && (lowerCase && braced || later(secondErr, firstErr)) {
		return second, secondErr
	}
	return first, firstErr
}

func (f *Flags) in(ctx context.Context, dialect engine.Dialect, solve Solver) (s engine.Solving, err error) {
	p, err := engine.Load(ctx, engine.Options{Dialect: dialect, ASCII: f.ascii || f.format != "" && f.format != "text"})
	if err == nil {
		s, err = solve(p)
	}
	s.Dialect = dialect
	return s, err
}

// later reports whether one reader got further than another. The first term's
// file name sorts before the second's.
func later(this, that error) bool {
	a, _ := errors.AsType[engine.Diagnostic](this)
	b, _ := errors.AsType[engine.Diagnostic](that)
	if a.File != b.File {
		return a.File > b.File
	}
	return a.Line > b.Line || a.Line == b.Line && a.Column > b.Column
}
