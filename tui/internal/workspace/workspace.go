// Package workspace is the user's program as files: it reads them, notices
// when they change, and opens them in an editor.
package workspace

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Workspace is the texts of one program.
type Workspace struct {
	files   []string
	fixed   []engine.Source
	sources []engine.Source // of files, as last read
	stamps  []stamp
}

// A stamp tells two versions of a file apart.
type stamp struct {
	modified, size int64
	regular        bool // a pipe can be read only once
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{info.ModTime().UnixNano(), info.Size(), true}
}

// Open reads files. The fixed sources follow them, and never change.
func Open(files []string, fixed []engine.Source) (*Workspace, error) {
	w := &Workspace{files: files, fixed: fixed}
	for _, path := range files {
		w.stamps = append(w.stamps, stampOf(path))
		source, err := engine.ReadFile(path)
		if err != nil {
			return nil, err
		}
		w.sources = append(w.sources, source)
	}
	return w, nil
}

// Sources gives the texts as last read.
func (w *Workspace) Sources() []engine.Source { return slices.Concat(w.sources, w.fixed) }

// Refresh reads again the files that were saved, and reports whether a text
// differs. A file that is missing, as it is while some editors save, or that
// cannot be read, keeps its last text.
func (w *Workspace) Refresh() (changed bool, err error) {
	for i, path := range w.files {
		now := stampOf(path)
		if !now.regular || now == w.stamps[i] {
			continue
		}
		w.stamps[i] = now
		source, readErr := engine.ReadFile(path)
		if readErr != nil {
			err = readErr
		} else if source != w.sources[i] {
			w.sources[i], changed = source, true
		}
	}
	return changed, err
}

// Editor gives the command that opens a source at a line in $VISUAL or $EDITOR.
func (w *Workspace) Editor(at engine.Position) (*exec.Cmd, error) {
	i := slices.IndexFunc(w.sources, func(s engine.Source) bool { return s.Name == at.File })
	if at.File == "" {
		return nil, words.Errorf("this program is not a file")
	}
	if i < 0 || !w.stamps[i].regular {
		return nil, words.Errorf("%s is not a file", at.File)
	}
	path, err := filepath.Abs(w.files[i]) // so that no name reads as an option
	if err != nil {
		return nil, err
	}
	command := editorCommand()
	if len(command) == 0 {
		return nil, words.Errorf("$EDITOR is not set; save %s from any editor and it will reload", at.File)
	}
	switch strings.TrimSuffix(filepath.Base(command[0]), ".exe") {
	case "code", "codium":
		command = append(command, "--goto", fmt.Sprint(path, ":", at.Line))
	case "subl", "zed", "hx":
		command = append(command, fmt.Sprint(path, ":", at.Line))
	case "notepad", "open":
		command = append(command, path)
	default:
		command = append(command, fmt.Sprint("+", at.Line), path)
	}
	return exec.Command(command[0], command[1:]...), nil
}

func editorCommand() []string {
	for _, editor := range []string{os.Getenv("VISUAL"), os.Getenv("EDITOR"), "nano", "vi", "notepad"} {
		if _, err := exec.LookPath(editor); err == nil {
			return []string{editor} // it may have spaces in its path
		}
		if editor != "" && (editor == os.Getenv("VISUAL") || editor == os.Getenv("EDITOR")) {
			return strings.Fields(editor)
		}
	}
	return nil
}
