package lms

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestEntriesNameTheirStudent(t *testing.T) {
	for name, want := range map[string]Entry{
		"Ada King_101_assignsubmission_file":           {Student: Student{"Ada King", "101"}, Moodle: true},
		"Ada King_101_assignsubmission_onlinetext_":    {Student: Student{"Ada King", "101"}, Moodle: true},
		"Ada King_101_assignsubmission_file_my_2_b.pl": {Student: Student{"Ada King", "101"}, File: "my_2_b.pl", Moodle: true},
		"kingada_101_5001_week_3_4_b.pl":               {Student: Student{"kingada", "101"}, File: "week_3_4_b.pl"},
		"royémile_LATE_102_text.html":                  {Student: Student{"royémile", "102"}, File: "text.html", Late: true},
		"LATE_anon_a1B2c_77_q1.pl":                     {Student: Student{"anon_a1B2c", "anon_a1B2c"}, File: "q1.pl", Late: true},
		"ada_101.pl":                                   {},
		"2026_10_ada.pl":                               {},
	} {
		if got, _ := ParseEntry(name); got != want {
			t.Errorf("%s gives %#v", name, got)
		}
	}
}

func TestOnlineTextKeepsItsLines(t *testing.T) {
	for page, want := range map[string]string{
		"<body><p>p(X) :- X &lt; 1,<br />\n&nbsp; q.</p>\n<p><span>r</span>.</p>":        "p(X) :- X < 1,\n  q.\nr.\n",
		"<title>HW: Ada</title>\n<h1>HW: Ada</h1>\n<div>\n  <pre>a\n\n  b</pre>\n</div>": "a\n\n  b\n",
		"<style>p{}</style><h1>Exercise 1</h1>% c\r\nq.":                                 "Exercise 1\n% c\nq.",
	} {
		if got := OnlineText([]byte(page)); got != want {
			t.Errorf("%q gives %q", page, got)
		}
	}
}

// zipped takes names and contents in turn.
func zipped(t testing.TB, members ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for member := range slices.Chunk(members, 2) {
		f, err := w.Create(member[0])
		if err == nil {
			_, err = f.Write([]byte(member[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

var small = Bounds{Files: 3, Bytes: 150, Keep: func(string) int64 { return 100 }}

// unzip returns the sizes of the files that appear, in or around the folder "in".
func unzip(t *testing.T, archive []byte) (map[string]int64, error) {
	around := t.TempDir()
	if err := os.Mkdir(filepath.Join(around, "in"), 0o700); err != nil {
		t.Fatal(err)
	}
	fault := Unzip(t.Context(), bytes.NewReader(archive), int64(len(archive)), filepath.Join(around, "in"), small)
	sizes, total := map[string]int64{}, int64(0)
	_ = fs.WalkDir(os.DirFS(around), ".", func(name string, d fs.DirEntry, _ error) error {
		if info, err := d.Info(); err == nil && !d.IsDir() {
			sizes[name], total = info.Size(), total+info.Size()
			if !strings.HasPrefix(name, "in/") || !info.Mode().IsRegular() {
				t.Errorf("%s was written", name)
			}
		}
		return nil
	})
	if len(sizes) > small.Files || total > small.Bytes+1 {
		t.Errorf("too much was written: %v", sizes)
	}
	return sizes, fault
}

func TestUnzipKeepsToItsBounds(t *testing.T) {
	long := strings.Repeat("a", 1000)
	if got, err := unzip(t, zipped(t, `w\a.pl`, "p.", "Zo\x82.pl", long, "d/", "")); err != nil || got["in/w/a.pl"] != 2 || got["in/Zoé.pl"] != 100 {
		t.Errorf("got %v, %v", got, err)
	}
	for want, archive := range map[string][]byte{
		"leads outside":     zipped(t, "../a.pl", "p."),
		"more than 3 files": zipped(t, "a", "", "b", "", "c", "", "d", ""),
		"unpacks to more":   zipped(t, "a", long, "b", long),
		"exists":            zipped(t, "a", "p.", "a", "q."),
		"damaged":           zipped(t, "a", "p.")[:40],
	} {
		if _, err := unzip(t, archive); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzUnzip(f *testing.F) {
	f.Add(zipped(f, "a/b.pl", "p.", "c.txt", "none"))
	f.Add(zipped(f, "../a", "p.", "a", "", "a/b", ""))
	f.Fuzz(func(t *testing.T, archive []byte) { _, _ = unzip(t, archive) })
}

const worksheet = `Identifiant,"Nom complet",Note,"Note maximale","Dernière modification (note)","Feedback par commentaires"
Participant101,"Ada King",,"20,00",-,
Participant102,"Émile Roy","7,00","20,00",-,"by hand"
`

var rosters = []string{
	"name,id\nAda King,101\nÉmile Roy,102\n",
	"# lucarne roster 1;;\nLogic, autumn;;\n\nNOM;Prénom;N° étudiant\nKing; Ada;101\n;;\nRoy;E\u0301mile;102",
	"First name\tLast name\tID number\tUsername\nAda\tKing\t\t101\nÉmile\tRoy\t\t102\n",
	"Student,ID,Section\n    Points Possible,,\nAda King,101,A\nÉmile Roy,102,A\n",
	worksheet,
}

func TestRostersAsTheyCome(t *testing.T) {
	for _, text := range rosters {
		if got, err := ReadRoster(engine.Source{Text: text}); !slices.Equal(got, Roster{{"Ada King", "101"}, {"Émile Roy", "102"}}) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"# lucarne roster 2\nname\nAda": "needs a newer Lucarne",
		"Ada,101\n":                     "no column of names",
		"name\n":                        "lists no student",
		"name,id\nAda,1\n\nBo,1":        "line 4: Bo (1) cannot be told from the student of line 2",
		"name,id\nAda,1\nBo":            `line 3: Bo has nothing in the column "id"`,
		"name,id\nKing, Ada,1":          "line 2: this row has more cells",
		"name,id\nAda,2.02E+11":         "turned an id into the number",
		"name,id\n\"Ada,1\nBo,2":        "line 2: a quotation mark",
	} {
		if _, err := ReadRoster(engine.Source{Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func FuzzRoster(f *testing.F) {
	for _, text := range rosters {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		roster, _ := ReadRoster(engine.Source{Text: text})
		keys := map[string]bool{}
		for _, s := range roster {
			if keys[s.Key()] || s.Name == "" {
				t.Errorf("%v cannot be told apart", s)
			}
			keys[s.Key()] = true
		}
		if w, err := ReadWorksheet(engine.Source{Text: text}); err == nil && w.Has(Student{ID: "101"}) {
			w.Set(Student{ID: "101"}, 1, "")
		}
	})
}

func TestAuthorsAreFoundOnlyWhenCertain(t *testing.T) {
	find := Roster{{"Ada King", "101"}, {"Roy, Émile", "102"}, {"Bo Li", "103"}, {"Bo Li", "104"}, {"Al Lima", "105"}}.Finder()
	for author, want := range map[Student]int{
		{"101", ""}: 0, {"Ada King_101", ""}: 0, {"kingada", "9"}: 0, {"EMILE ROY", "101"}: 1, {"libo", "104"}: 3,
		{"Bo Li", "7"}: -1, {"Cy Fox", "101"}: -1, {"Ada", ""}: -1, {"Li Ma", "105"}: -1,
	} {
		if got := find(author); got != want {
			t.Errorf("%v is %d, not %d", author, got, want)
		}
	}
}

func TestWorksheetIsFilledInItsOwnNotation(t *testing.T) {
	w, err := ReadWorksheet(engine.Source{Text: worksheet})
	if err != nil {
		t.Fatal(err)
	}
	if !w.Has(Student{"Ada King", "101"}) || w.Has(Student{"Group A", "101"}) || w.Has(Student{"Ada King", "103"}) {
		t.Error("a row goes to the wrong student")
	}
	w.Set(Student{"Ada King", "101"}, 0.625, "X < 1")
	var out strings.Builder
	if err := w.Write(&out); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || rows[1][2] != "12,50" || rows[1][5] != "<pre>X &lt; 1</pre>" || rows[2][2] != "7,00" || rows[2][5] != "by hand" {
		t.Errorf("got %q, %v", rows, err)
	}
}
