package page_test

import (
	"fmt"
	"html/template"
	"math"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/render"
)

var narrowPhone = screen{width: 320, height: 568, touch: true}

// pixels gives the size at which goals are shown.
func (b *browser) pixels() float64 {
	b.t.Helper()
	return eval[float64](b, `12 * document.getElementById("scene").getScreenCTM().a`)
}

// stepTo goes on to the first step at which something is selected.
func (b *browser) stepTo(selector string) {
	b.t.Helper()
	for range eval[int](b, `Number(slider.max)`) {
		if len(b.texts(selector)) > 0 {
			return
		}
		b.press("ArrowRight")
	}
	b.t.Fatal("no step shows", selector)
}

func viewsAreReadable(t *testing.T, b *browser) {
	wide := record(t, program, "q(X), q(Y), q(Z)")
	var proof strings.Builder
	check(t, render.Proof(t.Context(), &proof, record(t, program, "count(9)").Answers()[0], "html", render.Options{}))
	b.open(t, proof.String(), phone)
	want(t, "a proof opens readable", b.pixels() >= 12, true)

	atEnd := strings.Replace(html(t, wide, render.Options{}), "<head>", `<head><script>location.hash = "end"</script>`, 1)
	b.open(t, atEnd, phone)
	want(t, "the end opens readable", b.pixels() >= 12, true)
	b.press("ArrowLeft", "ArrowLeft", "0")
	want(t, "the whole is too small", b.pixels() < 6, true)
	b.press("+")
	stage, current := b.area("#stage").centre(), b.area(".current .box").centre()
	want(t, "zoom centres on the current node", math.Hypot(stage.X-current.X, stage.Y-current.Y) < 12, true)
	b.drag(b.area("#home").centre())
	want(t, "readable again", b.pixels() >= 12, true)
	want(t, "in view again", b.area("#stage").holds(b.area(".current .box")), true)
}

func aCutIsShownWhole(t *testing.T, b *browser) {
	b.open(t, sample(t), screen{width: 500, height: 800, touch: true})
	b.stepTo("li.cuts")
	want(t, "clause", b.text("li.cuts code"), "p(X) :- q(X), r(X), !, write(got(X)).")
	boxes := eval[[]area](b, `[...document.querySelectorAll(".node:not(.off)")].filter(n => n.textContent.includes("✂"))
		.map(n => n.querySelector(".box").getBoundingClientRect().toJSON())`)
	want(t, "pruned nodes", len(boxes), 2)
	for _, box := range append(boxes, b.area(".current .box")) {
		want(t, "in view", b.area("#stage").holds(box), true)
	}
	b.press("ArrowRight")
	want(t, "readable at the next step", b.pixels() >= 12, true)
	want(t, "marked at the next step", b.text("li.cuts"), "")
}

func stepsAndAnswersCanBeReached(t *testing.T, b *browser) {
	b.open(t, html(t, record(t, program, "q(X), q(Y)"), render.Options{}), desktop)
	b.press("End")
	b.drag(b.area("#answers li:last-child").centre())
	b.await(`document.querySelector(".current").textContent.includes("X = c, Y = c")`)
	eval[any](b, `document.querySelectorAll("#answers button")[1].click()`)
	want(t, "second answer", strings.Contains(b.text(".current .settled"), "X = a, Y = b"), true)

	b.press("0")
	b.drag(b.area(".box").centre())
	want(t, "folded", len(b.texts(".item")), 1)
	b.press("ArrowRight")
	want(t, "a step unfolds", b.text(".fold"), "")
	want(t, "the sentence's node", strings.Contains(b.text("#sentence"), "node 1") && strings.HasPrefix(b.text(".current .settled"), "(1) "), true)
}

func addressFollowsTheStep(t *testing.T, b *browser) {
	b.open(t, sample(t), desktop)
	entries := eval[int](b, `history.length`)
	b.press("ArrowRight", "ArrowRight")
	want(t, "address", eval[string](b, `location.hash`), "#3")
	want(t, "history", eval[int](b, `history.length`), entries)
	for _, step := range []int{5, 3} {
		eval[string](b, `location.hash = "%d"`, step)
		b.await(`slider.valueAsNumber === %d`, step)
	}
}

func helpClosesOnAClickOutside(t *testing.T, b *browser) {
	b.open(t, sample(t), desktop)
	b.drag(b.area("summary").centre())
	b.drag(b.area("dl").centre())
	want(t, "open after a click inside", eval[bool](b, `help.open`), true)
	b.drag(point{30, 300})
	want(t, "open after a click outside", eval[bool](b, `help.open`), false)
}

func fitsANarrowPhone(t *testing.T, b *browser) {
	caption := strings.Repeat("A long caption. ", 30)
	b.open(t, html(t, record(t, program, "p(X)"), render.Options{Notation: render.Notation{Caption: caption}}), narrowPhone)
	want(t, "page width", eval[int](b, `document.documentElement.scrollWidth`), narrowPhone.width)
	want(t, "slider", b.area("#slider").Width > 280, true)
	b.stepTo(`li[data-clause="5"][aria-current]`)
	want(t, "scrolled", eval[bool](b, `program.scrollTop > 0`), true)
	heading, clause := b.area("#program h2"), b.area("li[aria-current]")
	want(t, "heading in view", b.area("#program").holds(heading), true)
	want(t, "clause below the heading", clause.Y >= heading.Y+heading.Height-1, true)
	b.press("End")
	text := b.area("#caption")
	want(t, "caption whole", b.area("#telling").holds(text) && text.Y+text.Height <= b.area("aside").Y+1, true)
}

func aSwipeScrollsTheHost(t *testing.T, b *browser) {
	course := `<!DOCTYPE html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
		<iframe width="350" height="600" srcdoc="%s"></iframe><p style="height: 200vh">`
	b.open(t, fmt.Sprintf(course, template.HTMLEscapeString(sample(t))), phone)
	b.await(`frames[0].document.querySelector(".current")`)
	b.touch([]point{{180, 200}}, []point{{180, 170}}, []point{{180, 140}}, []point{{180, 100}})
	b.await(`scrollY > 0`)
}

func printingGivesTheWholeTree(t *testing.T, b *browser) {
	b.open(t, html(t, record(t, program, "q(X), q(Y), q(Z)"), render.Options{}), desktop)
	b.press("ArrowRight", "+")
	eval[any](b, `addEventListener("beforeprint", () => window.printed = document.querySelectorAll(".node:not(.off)").length)`)
	b.call("Page.printToPDF", nil)
	want(t, "nodes printed", eval[int](b, `printed`), 40)
	want(t, "nodes afterwards", len(b.texts(".item")), 2)

	motion := []object{{"name": "prefers-reduced-motion", "value": "reduce"}}
	b.call("Emulation.setEmulatedMedia", object{"media": "print", "features": motion})
	defer b.call("Emulation.setEmulatedMedia", object{"media": "", "features": motion})
	b.await(`picture.hasAttribute("viewBox")`)
	want(t, "on the paper", b.area("#picture").holds(b.area("#scene")), true)
}
