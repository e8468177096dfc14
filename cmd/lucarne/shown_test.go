package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/internal/site"
	"github.com/lucarne-lp/lucarne/lessons"
)

// A shown command is one that the manual or the help gives.
type shown struct {
	line   string
	output string // lines that it prints, in this order
	inline bool   // in a sentence, where it may be only a command's name
}

// placeholders stand for what the reader fills in.
var placeholders = map[string]string{
	"FILE": "any.pl", "FILE.p2": "infinite.p2", "QUERY": "(a(X) ; X = b)", "NAME": "cut.pl",
	"ID": "1", "LESSON": "1", "DIR": "week1", "SHELL": "bash", "COMMAND": "tree",
}

var (
	shellWord    = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
	alternatives = regexp.MustCompile(`^(\w+)(\|\w+)+$`)
)

// parse returns the arguments and the file on standard input. It stops at a
// comment, at a redirection of the output, and at the next command.
func (s shown) parse() (args []string, input string) {
	words := shellWord.FindAllString(s.line, -1)[1:]
	for i, word := range words {
		switch value, ok := placeholders[strings.TrimSuffix(word, "...")]; {
		case word == "<":
			return args, words[i+1]
		case slices.Contains([]string{"#", ">", ">>", "|", `\|`, "&&"}, word):
			return args, ""
		case ok:
			word = value
		case word[0] == '\'' || word[0] == '"':
			word = word[1 : len(word)-1]
		default:
			word = alternatives.ReplaceAllString(word, "$1")
		}
		args = append(args, word)
	}
	return args, ""
}

// readersFolder holds the examples, by name and as in a clone, and the files
// that the commands take for the reader's own.
func readersFolder(t *testing.T, files map[string]string) string {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/reader.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range lessons.Samples() {
		for _, folder := range []string{"", "lessons/examples/"} {
			archive.Files = append(archive.Files, txtar.File{Name: folder + s.Source.Name, Data: []byte(s.Source.Text)})
		}
	}
	folder := t.TempDir()
	err = txtar.Write(archive, folder)
	for name, text := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func runShown(t *testing.T, files map[string]string, commands []shown) {
	folder := readersFolder(t, files)
	for _, s := range commands {
		args, input := s.parse()
		sub, rest, err := newCommand().Find(args)
		if s.inline && err == nil && len(rest) == 0 {
			continue
		}
		if sub.Name() == "site" && (!site.Built() || slices.Contains(args, "--serve")) { // It would refuse, or never end.
			if err := sub.ParseFlags(rest); err != nil {
				t.Errorf("%s: %v", s.line, err)
			}
			continue
		}
		cmd := exec.CommandContext(t.Context(), "lucarne", args...)
		if cmd.Dir = folder; sub.Name() == "new" || sub.Name() == "examples" {
			cmd.Dir = t.TempDir() // These replace no file.
		}
		if input != "" {
			text, err := os.ReadFile(filepath.Join(folder, input))
			if err != nil {
				t.Errorf("%s: %v", s.line, err)
			}
			cmd.Stdin = strings.NewReader(string(text))
		}
		output, err := cmd.CombinedOutput()
		if status := exitCode(err); status != 0 && status != 1 {
			t.Errorf("%s: %v\n%s", s.line, err, output)
		} else if line := firstMissing(s.output, string(output)); line != "" && sub.Name() != "repl" {
			t.Errorf("%s does not print %q:\n%s", s.line, line, output)
		}
	}
}

// firstMissing returns the first line of an excerpt that the output lacks. A line may end in an ellipsis.
func firstMissing(excerpt, output string) string {
	for line := range strings.SplitSeq(excerpt, "\n") {
		var found bool
		line = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(line, "..."), "…"))
		if _, output, found = strings.Cut(output, line); !found {
			return line
		}
	}
	return ""
}

// allCommands returns a command and those under it.
func allCommands(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, sub := range cmd.Commands() {
		all = append(all, allCommands(sub)...)
	}
	return all
}

func TestHelpExamplesRun(t *testing.T) {
	for _, cmd := range allCommands(newCommand()) {
		t.Run(cmd.CommandPath(), func(t *testing.T) {
			t.Parallel()
			var p page
			p.addBlock(strings.ReplaceAll("\n"+cmd.Example, "\n  ", "\n"))
			if !slices.ContainsFunc(p.commands, func(s shown) bool { return strings.HasPrefix(s.line, cmd.CommandPath()) }) {
				t.Error("the help has no example of this command")
			}
			runShown(t, nil, p.commands)
		})
	}
}
