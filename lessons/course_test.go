package lessons

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestCourseVerifies(t *testing.T) {
	course, err := Course()
	if err != nil {
		t.Error(err)
	}
	mustVerify(t, course...)
}

func mustVerify(t *testing.T, lessons ...*Lesson) {
	t.Helper()
	found, err := Verify(t.Context(), lessons...)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range found {
		t.Error(d)
	}
}

// A submitted file may begin with its author's name, whatever the kind.
func TestEveryKindSkipsCommentLines(t *testing.T) {
	course, _ := Course()
	tried := map[string]bool{}
	for _, l := range course {
		for _, e := range l.Exercises() {
			if tried[e.Kind] {
				continue
			}
			tried[e.Kind] = true
			task, err := e.Task(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if f, _ := task.Check(t.Context(), "% Week 3\r\n"+task.Solution().Answer+"\r\n"); !f.Correct {
				t.Errorf("%s: %s", e.Kind, f.Reason)
			}
			if f, _ := task.Check(t.Context(), "% Week 3\n"); f.Correct {
				t.Errorf("%s accepts a comment alone", e.Kind)
			}
		}
	}
}

func TestReadFS(t *testing.T) {
	lesson := func(title string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte("---\nformat: 1\n---\n# " + title)}
	}
	all, err := readFS(fstest.MapFS{"w/10-b.md": lesson("B"), "w/2-a.md": lesson("A"), "w/README.md": {}, "w/3-c.md": {}}, "w")
	if len(all) != 2 || all[0].ID != "a" || all[1].Title != "B" || err == nil || !strings.HasPrefix(err.Error(), "w/3-c.md:1:1") {
		t.Errorf("got %v, %v", all, err)
	}
}

func TestFilesOfTestsAreIncluded(t *testing.T) {
	folder := func(name string) fstest.MapFS {
		return fstest.MapFS{
			"w/a.md":    {Data: []byte("---\nformat: 2\n---\n# A\n```exercise\nid: e\nkind: program\nreference: p(a).\ntests: " + name + "\n```\n")},
			"w/t/p.plt": {Data: []byte(":- begin_tests(p).\r\ntest(one) :- p(a).\r\n:- end_tests(p).\r\n")},
		}
	}
	all, err := readFS(folder("t/p.plt"), "w")
	if err != nil {
		t.Fatal(err)
	}
	handout, err := all[0].Handout(t.Context())
	if err != nil || !strings.Contains(handout.Text, "test(one)") {
		t.Errorf("the students' copy is %q, %v", handout.Text, err)
	}
	for name, want := range map[string]string{"../p.plt": "not in or below", "none.plt": "none.plt"} {
		if _, err := readFS(folder(name), "w"); err == nil || !strings.Contains(err.Error(), "a.md:9:1") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
