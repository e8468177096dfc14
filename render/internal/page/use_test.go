package page_test

import (
	"encoding/json"
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// TestInBrowser shares one browser, which is slow to start, among the ways to use a page.
func TestInBrowser(t *testing.T) {
	b := launch(t)
	for _, use := range []struct {
		name string
		run  func(*testing.T, *browser)
	}{
		{"steps", stepsShowWhatIsKnown}, {"controls", controlsMoveTheReplay}, {"folding", foldingClosesUp},
		{"camera", cameraPansAndZooms}, {"touch", touchPansPinchesAndFolds}, {"text", textStaysText},
		{"proof", proofHasNoReplay}, {"no script", showsWithoutScripts}, {"frame", worksInAHiddenFrame},
		{"screen reader", screenReadersGetATree}, {"readable", viewsAreReadable}, {"cut", aCutIsShownWhole},
		{"reaching", stepsAndAnswersCanBeReached}, {"address", addressFollowsTheStep}, {"help", helpClosesOnAClickOutside},
		{"narrow", fitsANarrowPhone}, {"swipe", aSwipeScrollsTheHost}, {"print", printingGivesTheWholeTree},
	} {
		t.Run(use.name, func(t *testing.T) { use.run(t, b) })
	}
}

func want[T comparable](t *testing.T, what string, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("%s: got %v, want %v", what, got, wanted)
	}
}

func sample(t *testing.T) string { return html(t, record(t, program, "p(X)"), render.Options{}) }

// stepsShowWhatIsKnown holds each step against the text of the tree as of that event.
func stepsShowWhatIsKnown(t *testing.T, b *browser) {
	for _, query := range []string{"p(X)", `q(X), \+ r(X)`, "loop", "assertz(s(1)), s(X)", "catch((q(X), throw(e)), e, true)"} {
		trace := record(t, program, query)
		b.open(t, html(t, trace, render.Options{}), phone)
		for i := range trace.Len() {
			e, at := trace.At(i), fmt.Sprintf("%s at event %d: ", query, i)
			var known strings.Builder
			check(t, render.Tree(t.Context(), &known, trace, "text", render.Options{Until: i + 1}))
			drawn := b.text("#scene text")
			spoken := eval[string](b, `[...document.querySelectorAll(".node:not(.off) .item")].map(e => e.ariaLabel).join()`)
			for _, mark := range []string{"✓", "✗", "✂", "∞", "⚠"} {
				want(t, at+mark, strings.Count(drawn, mark), strings.Count(known.String(), mark))
				want(t, at+"spoken "+mark, strings.Count(spoken, mark), strings.Count(known.String(), mark))
			}
			want(t, at+"links", len(b.texts(".link")), len(e.Loops()))
			want(t, at+"sentence", b.text("#sentence"), e.Sentence())
			want(t, at+"answers", len(b.texts("#answers li")), e.Answers())
			want(t, at+"output", b.text("samp"), e.Output())
			var applied engine.Clause
			if e.Kind == engine.Resolve {
				applied, _ = e.Node.Clause()
			}
			want(t, at+"clause", b.text("li[aria-current] code"), applied.Text)
			want(t, at+"in view", b.area("#stage").holds(b.area(".current .box")), true)
			b.press("ArrowRight")
		}
	}
}

func controlsMoveTheReplay(t *testing.T, b *browser) {
	trace := record(t, program, "p(X)")
	b.open(t, html(t, trace, render.Options{}), desktop)
	at := func(after string, step int) {
		t.Helper()
		want(t, after, b.text("#counter"), fmt.Sprintf("%d / %d", step, trace.Len()))
	}
	want(t, "nodes at first", len(b.texts(".item")), 1)
	b.press("ArrowLeft", "End", "ArrowRight", "ArrowLeft")
	at("keys past both ends", trace.Len()-1)
	b.press("Home")
	b.drag(b.area("#step").centre())
	b.drag(b.area("#step").centre())
	at("Step twice", 3)
	b.drag(b.area("#back").centre())
	at("Back", 2)
	b.press(" ")
	want(t, "Space after a click", b.text("#play"), "Pause")
	b.press(" ")
	slider := b.area("#slider")
	b.drag(slider.centre(), point{slider.X + slider.Width, slider.centre().Y})
	at("the slider", trace.Len())
	b.press("ArrowLeft")
	at("one key on the slider", trace.Len()-1)
	b.press("End", " ")
	want(t, "playing", b.text("#play"), "Pause")
	b.await(`slider.valueAsNumber === 2`)
	b.press(" ")
	want(t, "paused", b.text("#play"), "Play")
}

func foldingClosesUp(t *testing.T, b *browser) {
	b.open(t, html(t, record(t, program, `q(X), q(Y), \+ r(Y)`), render.Options{Notation: render.Notation{Legend: true}}), desktop)
	b.press("End", "0")
	nodes, whole := len(b.texts(".item")), b.area("#scene")
	b.press("ArrowDown", "ArrowDown", "Enter")
	want(t, "fold", b.text(".fold"), fmt.Sprint("+", nodes-len(b.texts(".item"))))
	want(t, "state", eval[string](b, `document.activeElement.ariaExpanded`), "false")
	want(t, "narrower", b.area("#scene").Width < 0.9*whole.Width, true)
	want(t, "overlaps", eval[int](b, `(all => all.filter(p => all.some(q =>
		p !== q && p.left < q.right && q.left < p.right && p.top < q.bottom && q.top < p.bottom)).length
	)([...document.querySelectorAll(".box, .label text")].map(e => e.getBoundingClientRect()).filter(r => r.width)
		.map(r => new DOMRect(r.x, r.y + r.height / 4, r.width, r.height / 2)))`), 0)
	b.drag(b.area(`[aria-expanded="false"] .box`).centre())
	want(t, "nodes unfolded", len(b.texts(".item")), nodes)
	want(t, "width restored", math.Round(b.area("#scene").Width/whole.Width*100), 100)
}

func cameraPansAndZooms(t *testing.T, b *browser) {
	b.open(t, sample(t), desktop)
	b.press("End", "0")
	root := b.area(".box")
	from := root.centre()
	b.drag(from, point{from.X + 50, from.Y + 30})
	want(t, "dragged", math.Round(b.area(".box").X-root.X), 50)
	want(t, "folds after a drag", b.text(".fold"), "")
	b.press("+", "+", "-")
	b.drag(b.area("#in").centre())
	want(t, "zoomed", math.Round(b.area(".box").Width/root.Width*100), 169)
	b.call("Input.dispatchMouseEvent", object{"type": "mouseWheel", "x": from.X, "y": from.Y, "deltaX": 0, "deltaY": -100})
	b.await(`document.querySelector(".box").getBoundingClientRect().width > %g`, 1.8*root.Width)
	b.drag(b.area("#fit").centre())
	want(t, "fitted", b.area("#stage").holds(b.area("#scene")), true)
}

func touchPansPinchesAndFolds(t *testing.T, b *browser) {
	b.open(t, sample(t), phone)
	want(t, "page width", eval[int](b, `document.documentElement.scrollWidth`), phone.width)
	b.touch([]point{b.area("#step").centre()})
	b.await(`slider.valueAsNumber === 2`)
	b.touch([]point{b.area(".box").centre()})
	b.await(`document.querySelector(".fold")`)
	before := b.area(".box")
	b.touch([]point{{100, 200}}, []point{{120, 220}}, []point{{140, 240}})
	b.await(`Math.round(document.querySelector(".box").getBoundingClientRect().y - %g) === 40`, before.Y)
	b.touch([]point{{150, 200}, {210, 200}}, []point{{135, 200}, {225, 200}}, []point{{120, 200}, {240, 200}})
	b.await(`Math.round(10 * document.querySelector(".box").getBoundingClientRect().width / %g) === 20`, before.Width)
}

func textStaysText(t *testing.T, b *browser) {
	const atom = `'</script><!--<b>"&amp;'`
	clause := "say(" + atom + ") :- write(" + atom + "), write('\u2028{{.}}')."
	b.open(t, html(t, record(t, clause, "say("+atom+"), X = "+atom), render.Options{}), desktop)
	b.press("ArrowRight")
	for _, place := range []string{"h1", "#sentence", "#program code", "#scene text"} {
		want(t, place+" has the atom", strings.Contains(b.text(place), atom), true)
	}
	b.press("End")
	want(t, "answer", b.text("#answers li"), "X = "+atom)
	want(t, "output", b.text("samp"), strings.Trim(atom, "'")+`\x2028\{{.}}`)
	want(t, "elements", eval[int](b, `document.querySelectorAll("b, body script").length`), 2)
}

func proofHasNoReplay(t *testing.T, b *browser) {
	var page strings.Builder
	check(t, render.Proof(t.Context(), &page, record(t, program, "p(X)").Answers()[0], "html", render.Options{}))
	b.open(t, page.String(), desktop)
	want(t, "controls", b.text("#controls, #answers"), "")
	want(t, "has the program", slices.Contains(b.texts("#program code"), "q(b)."), true)
	want(t, "has q(b)", slices.Contains(b.texts("#scene text"), "q(b)"), true)
	b.press("ArrowDown", "Enter")
	want(t, "nodes when folded", len(b.texts(".item")), 1)
}

func showsWithoutScripts(t *testing.T, b *browser) {
	b.open(t, sample(t), screen{width: 800, height: 600, noScript: true})
	want(t, "buttons", b.text("header button, #controls button"), "")
	want(t, "answers", b.text("#answers li"), "X = b")
	want(t, "pruned nodes", strings.Count(b.text("#scene text"), "✂"), 2)
	want(t, "early faces", b.text(".early text"), "")
}

func worksInAHiddenFrame(t *testing.T, b *browser) {
	course := `<!DOCTYPE html><link rel="icon" href="data:,"><iframe hidden width="700" height="400" srcdoc="%s"></iframe><p style="height: 200vh">`
	b.open(t, fmt.Sprintf(course, template.HTMLEscapeString(sample(t))), desktop)
	eval[bool](b, `document.querySelector("iframe").hidden = false`)
	b.await(`frames[0].document.querySelector(".current")`)
	b.drag(point{30, 100})
	b.press("End")
	b.await(`frames[0].slider.value === frames[0].slider.max`)
	want(t, "scroll of the course page", eval[int](b, `scrollY`), 0)
}

func screenReadersGetATree(t *testing.T, b *browser) {
	b.open(t, sample(t), desktop)
	b.press("ArrowRight")
	var exposed struct {
		Nodes []struct{ Role, Name struct{ Value string } }
	}
	check(t, json.Unmarshal(b.call("Accessibility.getFullAXTree", nil), &exposed))
	names := map[string][]string{}
	for _, n := range exposed.Nodes {
		names[n.Role.Value] = append(names[n.Role.Value], n.Name.Value)
	}
	want(t, "items", strings.Join(names["treeitem"], " | "), "(0) p(X) | by 1 {X_1/X}: (1) q(X), r(X), !, write(got(X))")
	want(t, "buttons", strings.Join(names["button"], ", "), "Zoom out, Zoom in, Fit, Focus, Back, Play, Step")
	want(t, "live regions", len(names["status"]), 1)
}
