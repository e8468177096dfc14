package load

import (
	"context"
	"errors"
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// rules loads a file of a dialect, which has rules and comments but no directives.
func (l *Loader) rules(ctx context.Context) {
	r := l.current
	reader := l.M.DB.Dialect.Reader(l.M, r.file)
	for ctx.Err() == nil {
		s, err := reader.Next()
		if fault, ok := errors.AsType[*source.Diagnostic](err); ok {
			l.note(fault)
		} else if errors.Is(err, io.EOF) && reader.AtEnd() {
			break
		} else if err == nil && s.Written != nil {
			r.offset = s.Start
			if l.Review != nil {
				l.Review(r.file, s)
			}
			l.rule(s)
		}
	}
	for _, query := range reader.Queries() {
		l.Queries = append(l.Queries, query.Text)
	}
}

func (l *Loader) rule(s *syntax.Sentence) {
	c, err := l.M.DB.CompileSentence(s)
	if err != nil {
		l.skip(nil, "syntax", words.New("this is not a rule: %s", message.Error(l.M.DB, err)))
		return
	}
	l.add(c, s)
}
