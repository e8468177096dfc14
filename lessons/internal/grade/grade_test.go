package grade

import (
	"context"
	"encoding/csv"
	"encoding/gob"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise"
)

func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "worker":
		_ = Serve(os.Stdin, os.Stdout)
	case "fragile":
		serveBadly()
	default:
		m.Run()
	}
}

// serveBadly is a worker that dies or hangs on the entries of those names.
func serveBadly() {
	receive, send := gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	_ = receive.Decode(new(order))
	for r := (request{}); receive.Decode(&r) == nil; r = (request{}) {
		switch append(r.Files, file{})[0].Name {
		case "dies":
			panic("a bug")
		case "hangs":
			time.Sleep(time.Minute)
		}
		_ = send.Encode(reply{Answer: Answer{Status: correct}})
	}
}

const right = "% été\nrev(L, R) :- rev(L, [], R).\nrev([], R, R).\nrev([H|T], A, R) :- rev(T, [H|A], R).\n"

var reverse = exercise.Spec{Kind: "program", Fields: map[string][]string{
	"reference": {right},
	"query":     {"rev([], R)", "rev([a], R)", "rev([a,b,c,d], R)", "rev([a,b], [a,b])", "rev([X,Y,Z], R)"},
}}

func options(role string) Options {
	return Options{Worker: []string{os.Args[0], role}, MaxSteps: 200_000, MaxTime: time.Minute, MaxMemory: 256 << 20}
}

func folderOf(t testing.TB, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		file := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func wantStatuses(t *testing.T, dir string, o Options, want map[string]string) {
	t.Helper()
	r, err := Run(t.Context(), []Exercise{{ID: "rev", Spec: reverse}}, 0, dir, o)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, m := range r.Marks {
		if got[m.Name] = m.Status; m.Feedback == "" && m.Status != correct || strings.Contains(m.Feedback, dir) {
			t.Errorf("%s has the feedback %q", m.Name, m.Feedback)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", r.Marks, want)
	}
}

func TestFilesAsTheyCome(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(right)
	dir := folderOf(t, map[string]string{
		"wide.pl":       wide,
		"windows.pl":    strings.NewReplacer("\n", "\r\n", "é", "\xe9").Replace(right),
		"marked.pl":     "\ufeff" + right,
		"Zoe\u0301.pl":  right,
		"none.pl":       "",
		"binary.pl":     "\x7fELF\x00\x00\x01",
		"huge.pl":       strings.Repeat(" ", maxFileSize) + right,
		"rich.pl":       `{\rtf1\ansi rev([],[]).}`,
		"packed/ex.zip": "PK",
		"deep/a/b/c.pl": right,
	})
	wantStatuses(t, dir, options("worker"), map[string]string{
		"wide": correct, "windows": correct, "marked": correct, "Zoé": correct, "deep": correct,
		"none": empty, "binary": unreadable, "huge": unreadable, "rich": unreadable, "packed": unreadable,
	})
}

func TestLinksLeadNowhereElse(t *testing.T) {
	outside := folderOf(t, map[string]string{"key.pl": right})
	dir := folderOf(t, map[string]string{"ada/p.pl": right, "bo/.keep": "", "cy/.draft": right, "di/p.pl": ":- consult('lib/key')."})
	for link, target := range map[string]string{
		"file.pl": filepath.Join(outside, "key.pl"), "folder": outside, "dangling.pl": "nothing",
		"bo/p.pl": "../ada/p.pl", "cy/p.pl": ".draft", "di/lib": outside,
	} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("needs symbolic links")
		}
	}
	wantStatuses(t, dir, options("worker"), map[string]string{
		"ada": correct, "bo": unreadable, "cy": correct, "di": wrong, "file": unreadable, "folder": unreadable, "dangling": unreadable,
	})
}

func TestWorkerIsReplaced(t *testing.T) {
	o := options("fragile")
	o.Jobs, o.MaxTime = 1, 500*time.Millisecond
	dir := folderOf(t, map[string]string{"dies": "", "first": "", "hangs": "", "second": ""})
	wantStatuses(t, dir, o, map[string]string{"dies": crash, "first": correct, "hangs": timeLimit, "second": correct})
}

func TestCancellingIsNoMark(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := options("fragile")
	o.Jobs, o.Progress = 1, func(int, int) { cancel() }
	if r, err := Run(ctx, []Exercise{{ID: "rev", Spec: reverse}}, 0, folderOf(t, map[string]string{"first": "", "hangs": ""}), o); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestCellsStayText(t *testing.T) {
	for guard, texts := range map[string][]string{
		"'": {"=A1", "+x", "-x", "@SUM(A1)", " =A1", "007", "1e5", "1E-5", "1,5", "3/4", "12:30 pm", "$5", "(1)", "5%", "MARCH1", "1-Mar", "TRUE", "#N/A", "'a"},
		"":  {"", "ada", "Mark", "e1", "007.pl", "2nd try", "a,\"b\"\n=c", "Zoé", "true story"},
	} {
		for _, text := range texts {
			var out strings.Builder
			if err := (&Report{Marks: []Mark{{Name: text, Detail: text}}}).WriteCSV(&out, ','); err != nil {
				t.Fatal(err)
			}
			rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
			if err != nil || rows[1][0] != guard+text || rows[1][4] != guard+text {
				t.Errorf("%q is written %q (%v)", text, rows, err)
			}
		}
	}
	for _, text := range []string{"\t=A1", "\r=A1", "\x1b[2J"} {
		if got := cell(text); got[0] < ' ' || got[0] == '=' {
			t.Errorf("%q is written %q", text, got)
		}
	}
}
