package workspace

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/shell"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Editor is [EditorAt] for a place in one of the sources.
func (w *Workspace) Editor(at engine.Position) (*exec.Cmd, error) {
	switch {
	case at.File == "":
		return nil, words.Errorf("this program is not a file")
	case !slices.ContainsFunc(slices.Concat(w.files, w.loaded), func(f file) bool { return f.source.Name == at.File && f.stamp.regular }):
		return nil, words.Errorf("%s is not a file", at.File)
	}
	return EditorAt(at.File, at.Line)
}

// EditorAt gives the command that opens a file at a line in $VISUAL or $EDITOR. An editor
// that would return at once is told to wait until the file is closed.
func EditorAt(path string, line int) (*exec.Cmd, error) {
	path, err := filepath.Abs(path) // so that no name reads as an option
	if err != nil {
		return nil, err
	}
	command, err := editorCommand()
	if err != nil {
		return nil, err
	}
	name := strings.ToLower(filepath.Base(command[0]))
	for _, extension := range []string{".exe", ".cmd", ".bat", ".sh"} {
		name = strings.TrimSuffix(name, extension)
	}
	wait, place := manners(name, path, max(line, 1))
	if len(wait) > 0 && !slices.ContainsFunc(command[1:], func(flag string) bool { return slices.Contains(wait, flag) }) {
		command = append(command, wait[0])
	}
	return exec.Command(command[0], slices.Concat(command[1:], place)...), nil
}

// manners gives the spellings of the flag that makes an editor wait, if it needs one, and the arguments for a place.
func manners(editor, path string, line int) (wait, place []string) {
	joined, plus := fmt.Sprint(path, ":", line), []string{fmt.Sprint("+", line), path}
	switch editor {
	case "code", "code-insiders", "code-oss", "codium", "cursor":
		return []string{"--wait", "-w"}, []string{"--goto", joined}
	case "subl", "sublime_text", "zed", "zeditor", "atom", "pulsar":
		return []string{"--wait", "-w"}, []string{joined}
	case "idea", "pycharm", "goland", "clion", "mate":
		return []string{"--wait", "-w"}, []string{"--line", fmt.Sprint(line), path}
	case "gedit", "xed", "bbedit":
		return []string{"--wait", "-w"}, plus
	case "gnome-text-editor":
		return []string{"--standalone", "-s"}, []string{path}
	case "kate":
		return []string{"--block", "-b"}, []string{"--line", fmt.Sprint(line), path}
	case "gvim", "mvim":
		return []string{"-f", "--nofork"}, plus
	case "open":
		return []string{"-W", "--wait-apps"}, []string{path}
	case "notepad++":
		return []string{"-multiInst"}, []string{fmt.Sprint("-n", line), path}
	case "hx":
		return nil, []string{joined}
	case "notepad":
		return nil, []string{path}
	}
	return nil, plus
}

func editorCommand() ([]string, error) {
	setting := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	candidates := []string{"nano", "vi", "notepad"}
	if setting != "" {
		candidates = []string{setting} // a path may have spaces or backslashes, and no quotes
	}
	for _, editor := range candidates {
		if _, err := exec.LookPath(editor); err == nil {
			return []string{editor}, nil
		}
	}
	command, err := shell.Fields(setting, nil)
	switch {
	case err != nil:
		return nil, words.Errorf("$EDITOR cannot be read as a command: %s", err)
	case len(command) == 0:
		return nil, words.Errorf("$EDITOR is not set")
	}
	return command, nil
}
