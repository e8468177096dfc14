package site

import (
	"flag"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
)

var pictures = flag.String("pictures", "", "save a picture of each screen, at two sizes and in both themes, in this folder")

func (b *tab) picture(name string) {
	if *pictures == "" {
		return
	}
	for _, size := range [][2]int{{390, 720}, {1280, 800}} {
		for _, scheme := range []string{"dark", "light"} {
			b.look(size[0], size[1], scheme)
			eval[any](b, `new Promise(done => requestAnimationFrame(() => done(document.activeElement.closest(".exercise")?.scrollIntoView())))`)
			var shot struct{ Data []byte }
			b.call("Page.captureScreenshot", object{"optimizeForSpeed": true}, &shot)
			if err := os.WriteFile(filepath.Join(*pictures, fmt.Sprintf("%s-%d-%s.png", name, size[0], scheme)), shot.Data, 0o600); err != nil {
				b.t.Fatal(err)
			}
		}
	}
}

func link(program, query, step string) string {
	return "#" + strings.ReplaceAll(url.Values{"program": {program}, "query": {query}, "step": {step}}.Encode(), "+", "%20")
}

const faulty = `sum([], 1).
sum([X|Xs], S) :- sum(Xs, T), S is T + X.

even(0).
even(s(s(N))) :- even(N).

:- begin_tests(sum).
test(two, S == 5) :- sum([2,3], S).
test(even) :- even(s(s(0))).
:- end_tests(sum).
`

// TestPage goes through the site in one browser, since starting one is most of the cost.
func TestPage(t *testing.T) {
	server, address := host(t)
	b := launch(t)
	b.load(address)
	for _, part := range []struct {
		name string
		test func(*tab)
	}{
		{"tracer", tracer}, {"screens", screens}, {"links", links}, {"stop", stop}, {"course", course}, {"engines", enginesAgree},
		{"french", func(b *tab) {
			b.load(address + "?lang=fr#lesson=trees")
			b.sees("article h1", must(lessons.Open("trees"))[0].In("fr").Title)
			b.picture("french-lesson")
			b.follow(link(faulty, "sum([2,3], S)", "end"))
			b.sees("nav", labelsIn("fr")["course"])
			b.sees(".panes h3", "Réponses")
			b.picture("french")
			b.load(address)
		}},
		{"reload", func(b *tab) {
			b.follow("#playground")
			b.write(".cm-content", "kept(1).")
			b.write("#query", "kept(X)")
			b.await(`localStorage["lucarne/work"].includes("kept(X)")`)
			eval[bool](b, `navigator.serviceWorker.ready.then(() => true)`)
			server.Close()
			b.offline = true
			b.load(address)
			b.sees(".node", "kept(X)")
			b.follow("#course")
			b.sees(".contents a", " solved")
			b.await(`[...document.querySelectorAll(".contents small")].some(e => /^[1-9]/.test(e.textContent))`)
		}},
		{"file", singleFile},
	} {
		t.Run(part.name, func(t *testing.T) {
			b.t = t
			part.test(b)
		})
	}
}

func tracer(b *tab) {
	b.await(`document.querySelectorAll(".node").length > 1`) // It plays by itself.
	b.press("Home", "ArrowRight", "ArrowRight")
	b.sees(".node.current", "Who = ben")
	b.press("ArrowLeft")
	b.sees(".node.current", "parent(ada,")
	b.press("n", "n", "ArrowRight", "n")
	b.sees(".panes .answers", "Who = dora")
	b.sees(".cm-line.in-use", "parent(ben, dora)")
	b.picture("tracer")
	b.press("u")
	b.click("dialog header button", "")
	b.press("V")
	b.sees(".twigs", "ancestor(ada,")
	b.picture("calls")
	b.press("V", "b", "Home", "c")
	b.sees(".cm-gutterElement.breakpoint", "5")
	b.sees(".node.current", "dora")

	b.follow(link("ask(X) :- read(X), write(got(X)), Y = 1.", "ask(X)", "end"))
	b.write(".input input", "hello")
	b.click(".input button", "Send")
	b.press("End")
	b.sees(".panes .output", "got(hello)")
	b.sees(".problems", "Y")

	b.follow(link(":- use_module(library(clpfd)).", "[X,Y] ins 1..4, X #> Y + 1, label([X,Y])", "2"))
	b.picture("domains")
	b.click(".domains .removed button", "1")
	b.sees("dialog", "Why is 1 not in X?")
	b.click("dialog header button", "")
}

func screens(b *tab) {
	b.follow(link(faulty, "sum([2,3], S)", "0"))
	show := func(screen, text string) {
		b.t.Helper()
		b.click("[data-screen="+screen+"]", "")
		b.sees(".panel", text)
		b.picture(screen)
	}
	show("answers", "S = 6")
	show("why", "S = 6")
	show("debug", "Question 1")
	for range 5 {
		b.press("n")
	}
	b.sees(".panel", "Finding")
	show("tests", "two")
	show("derive", "Pick a clause")
	b.click(".panel button.row", "sum([], 1)")
	b.sees(".remark", "Not possible")
	b.click(".panel button.row", "sum([X|Xs], S)")
	b.sees(".panel", "G1")
	show("termination", "even(i): terminates")
	b.follow(link("a :- b, c.\nb :- b.\nc :- d(1).\nd(2).", "a", "0"))
	show("compare", "they part here")
	show("atoms", "d(2)")
	show("operators", "T_θ")
	b.press("w")
	b.sees(".panel h3", "ω")
}

func links(b *tab) {
	const hostile = `p('<img src=x onerror=alert(1)></script>', 1+2). p(b, 0).`
	b.follow(link(hostile, "p(X, Y)", "1"))
	b.sees(".node.current", "<img src=x")
	b.press("S")
	eval[any](b, `{ const e = document.querySelector("dialog select"); e.value = "fair"; e.dispatchEvent(new Event("change")) }`)
	b.click("dialog header button", "")
	b.press("n", "n")
	b.click("#share", "")
	b.picture("share")
	shared, err := url.Parse(eval[string](b, `document.querySelector("dialog input").value`))
	if err != nil || !strings.HasPrefix(shared.Fragment, "v=1&") {
		b.t.Fatalf("the link %s has no version: %v", shared, err)
	}
	b.follow("#playground")
	b.sees(".cm-content", "ancestor")
	b.follow("#" + shared.EscapedFragment())
	b.sees(".node.current", "X = b")
	b.sees(".variant", "fair")
	b.sees(".cm-content", hostile)

	// A download is caught as its content is given an address.
	eval[any](b, `{ const make = URL.createObjectURL; URL.createObjectURL = blob => make(window.saved = blob); HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download } }`)
	for format, start := range map[string]string{"svg": "<svg", "png": "PNG", "tikz": "tikzpicture", "dot": "digraph"} {
		b.click("#export", "")
		eval[any](b, `{ const e = document.querySelector("dialog select"); e.value = %q; e.dispatchEvent(new Event("change")) }`, format)
		b.click("dialog .accent", "")
		b.await(`window.savedAs?.endsWith(%q)`, format)
		if !eval[bool](b, `saved.text().then(text => text.includes(%q))`, start) {
			b.t.Errorf("the %s does not hold %s", format, start)
		}
	}
	eval[bool](b, `delete HTMLAnchorElement.prototype.click`)
}

func stop(b *tab) {
	const endless = "spin(N) :- findall(X, between(1, 500, X), _), M is N + 1, spin(M)."
	b.follow(link(endless, "spin(0)", "1"))
	eval[any](b, `document.querySelector("#end").click()`)
	b.click(".stop", "")
	b.sees(".remark", "Stopped")
	b.sees(".cm-content", endless)
	b.press("ArrowLeft", "Home") // Where it has stopped varies.
	b.sees(".node.current", "spin(0)")
	b.picture("stop")

	b.follow("#view=answers&" + link("", "numlist(1, 1000000000, _)", "0")[1:])
	b.sees(".panel .bad", "limit")
}

// course solves the first exercise of each kind.
func course(b *tab) {
	b.follow("#course")
	b.sees(".contents", "SLD trees")
	b.picture("course")
	done := map[string]bool{}
	for _, l := range must(lessons.Course()) {
		for _, e := range l.Exercises() {
			if done[e.Kind] {
				continue
			}
			done[e.Kind] = true
			b.follow("#lesson=" + l.ID)
			in := fmt.Sprintf("[data-lesson=%q] [data-exercise=%q] ", l.ID, e.ID)
			b.sees(in, "")
			if e.Kind == "tree" {
				b.picture("lesson")
				b.click(".example button", "")
				b.sees("dialog .node", "picnic")
				b.picture("example")
				b.click("dialog header button", "")
			}
			b.click(in+"> button", "Answer it")
			if e.Kind == "tree" {
				b.click(in+".builder .row", "packed(plums)")
				b.sees(in+".node.current", "fresh(plums)")
			}
			b.write(in+":is(textarea, .cm-content)", must(e.Task(b.t.Context())).Solution().Answer)
			b.click(in+"button", "Check")
			if e.Kind == "open" {
				b.sees(in+".reply", "Not marked")
			} else {
				b.sees(in+".standing", "solved")
			}
			if e.Kind == "tree" || e.Kind == "cuts" || e.Kind == "refutation" || e.Kind == "program" || e.Kind == "choice" {
				b.picture("exercise-" + e.Kind)
			}
		}
	}
}

func singleFile(b *tab) {
	dir := b.t.TempDir()
	lesson := must(lessons.Read(engine.Source{Name: filepath.Join(dir, "week.md"), Text: "---\nformat: 2\n---\n# Week\n\nLet $x^2 \\in S$ <b>stay</b>.\n\n" +
		"```exercise\nid: twice\nkind: program\nprompt: Write twice/2.\nreference:\n    twice(X, Y) :- Secret = 2, Y is Secret * X.\nquery: twice(2, Y)\nhidden: twice(4321, Y)\n```\n"}))
	s := must(New(b.t.Context(), "week", []*lessons.Lesson{lesson}))
	if copied := string(s.course.Lessons[0].Data); strings.Contains(copied, "Secret") || strings.Contains(copied, "4321") {
		b.t.Errorf("the site gives away:\n%s", copied)
	}
	file := filepath.Join(dir, "week.html")
	if err := os.WriteFile(file, must(s.Single()), 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.load("file://" + file)
	b.click(".contents a", "Week")
	b.sees("article math msup", "x")
	b.sees("article p", "<b>stay</b>")
	eval[any](b, `void (Storage.prototype.setItem = () => { throw new Error("full") })`)
	b.click(".exercise > button", "")
	b.write(".cm-content", "twice(X, Y) :- Y is X + X.")
	b.click(".exercise button", "Check")
	b.sees(".standing", "solved")
	b.sees(".alert", "not being saved")
}
