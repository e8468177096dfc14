package repl

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A stamp tells two versions of a file apart.
type stamp struct{ modified, size int64 }

// saved returns a file of the program whose text has changed since it was loaded, once for each save.
func (r *repl) saved() (name string) {
	for _, s := range r.program.Sources() {
		info, err := os.Stat(s.Name)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		if now := (stamp{info.ModTime().UnixNano(), info.Size()}); r.stamps[s.Name] != now {
			r.stamps[s.Name] = now
			if onDisk, err := engine.ReadFile(s.Name); err == nil && onDisk.Text != s.Text {
				name = s.Name
			}
		}
	}
	return name
}

// refresh loads the program again if a file was saved, unless that would lose what queries have asserted.
func (r *repl) refresh(ctx context.Context) error {
	switch name := r.saved(); {
	case name == "":
		return nil
	case r.session.Changed():
		r.console.Remark(console.Warning(words.New("%s has changed; make. loads it again, and forgets what queries have asserted or retracted", name)))
		return nil
	default:
		r.console.Remark(console.Note(words.New("%s has changed, so the program is loaded again", name)))
		return r.load(ctx, r.Files)
	}
}

// edit opens the editor at a predicate, or else at the first error or in the first file.
func (r *repl) edit(_ context.Context, predicate string) error {
	at, err := r.placeToEdit(strings.TrimSpace(predicate))
	switch {
	case err != nil:
		return err
	case r.terminal == nil:
		return words.Errorf("the editor needs a terminal")
	}
	editor, err := r.Editor(at.File, at.Line)
	if err != nil {
		return words.Errorf("cannot edit: %s", err)
	}
	r.console.Flush()
	editor.Stdin, editor.Stdout, editor.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := editor.Run(); err != nil {
		return words.Errorf("the editor failed: %s", err)
	}
	// The time spent editing, and a Ctrl-C typed there, are not the query's.
	if err := r.interruptibly(r.refresh); err != nil {
		return err
	}
	r.console.Print("true.\n")
	return nil
}

func (r *repl) placeToEdit(predicate string) (engine.Position, error) {
	if predicate != "" {
		for _, c := range r.program.Clauses() {
			if name := c.Predicate[:strings.LastIndex(c.Predicate, "/")]; c.Start.Line > 0 && (predicate == name || predicate == c.Predicate) {
				return c.Start, nil
			}
		}
		return engine.Position{}, words.Errorf("no file of the program defines %s", words.Term(predicate))
	}
	diagnostics := r.program.Diagnostics()
	if i := slices.IndexFunc(diagnostics, func(d engine.Diagnostic) bool { return !d.Warning }); i >= 0 {
		return diagnostics[i].Position, nil
	}
	if len(r.Files) == 0 {
		return engine.Position{}, words.Errorf(`there is no file to edit; load one with "[file]."`)
	}
	return engine.Position{File: r.Files[0], Line: 1}, nil
}
