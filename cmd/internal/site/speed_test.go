package site

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/cmd/internal/shell"
)

var peer = flag.String("swipl", "", "the folder dist/swipl of the npm package swipl-wasm, to time it too")

// spent gives the processor time that the busiest page takes for some work, with its worker, its compiler
// and its painting, in milliseconds. Unlike the clock, it hardly depends on what else the machine is doing.
func (b *tab) spent(work func()) (most float64) {
	byPage := func() map[int]float64 {
		var reply struct {
			ProcessInfo []struct {
				Type    string
				ID      int
				CPUTime float64
			}
		}
		session, seconds := b.session, map[int]float64{}
		b.session = ""
		b.call("SystemInfo.getProcessInfo", object{}, &reply)
		b.session = session
		for _, p := range reply.ProcessInfo {
			if p.Type == "renderer" {
				seconds[p.ID] = p.CPUTime
			}
		}
		return seconds
	}
	before := byPage()
	work()
	for page, seconds := range byPage() {
		most = max(most, 1000*(seconds-before[page]))
	}
	return most
}

// timed gives the milliseconds from a statement until a condition holds and has been drawn.
func (b *tab) timed(statement, condition string) float64 {
	return eval[float64](b, `(async () => {
		const start = performance.now();
		%s;
		await new Promise((done, hung) => setTimeout(hung, 20000) && new MutationObserver((_, self) => { if (%s) { self.disconnect(); done() } }).observe(document, {subtree: true, childList: true, attributes: true}));
		await new Promise(requestAnimationFrame);
		return performance.now() - start;
	})()`, statement, condition)
}

func BenchmarkPage(bench *testing.B) {
	_, address := host(bench)
	var page bytes.Buffer
	w := gzip.NewWriter(&page)
	must(w.Write(must(must(New(bench.Context(), "", nil)).Files())["index.html"]))
	w.Close()
	bench.ReportMetric(float64(page.Len())/1e6, "page-MB")
	bench.ReportMetric(float64(len(asset("engine.bin")))/1e6, "engine-MB")

	b := launch(bench)
	b.call("Page.addScriptToEvaluateOnNewDocument", object{"source": `window.seen = {}; new MutationObserver(() => {
		for (const s of [".cm-content", ".answers .good"]) if (!seen[s] && document.querySelector(s)) seen[s] = performance.now();
	}).observe(document, {subtree: true, childList: true})`}, nil)
	bench.ReportMetric(b.spent(func() {
		b.load(address + link(faulty, "sum([2,3], S)", "end"))
		b.sees(".answers .good", "S = 6")
	}), "first-answer-cpu-ms")
	bench.ReportMetric(eval[float64](b, `seen[".cm-content"]`), "editor-ms")
	bench.ReportMetric(eval[float64](b, `seen[".answers .good"]`), "first-answer-ms")

	const count = "count(N) :- N > 0, M is N - 1, count(M)."
	for _, run := range [][2]string{{"100000", "100k"}, {"1000000", "1M"}} {
		b.follow(link(count, "count(9000000)", run[0]))
		b.sees(".node.current", run[0])
		const keys = 40
		var clock float64
		bench.ReportMetric(b.spent(func() {
			for i := range keys {
				clock += b.timed(`document.querySelector("`+[]string{"#step", "#back"}[2*i/keys]+`").click()`, `!document.querySelector("[aria-busy=true]")`)
			}
		})/keys, "step-"+run[1]+"-cpu-ms")
		bench.ReportMetric(clock/keys, "step-"+run[1]+"-ms")
	}

	var slowest float64
	b.follow(link(count, "count(8000000)", "1"))
	b.sees(".node", "")
	for range 5 {
		b.timed(`document.querySelector("#end").click()`, `document.querySelector(".stop")`)
		slowest = max(slowest, b.timed(`document.querySelector(".stop").click()`, `!document.querySelector("[aria-busy=true]")`))
	}
	bench.ReportMetric(slowest, "stop-ms")
}

// BenchmarkPlainRuns times main/0 of the classic programs in the page's engine, and in SWI-Prolog's WebAssembly.
func BenchmarkPlainRuns(bench *testing.B) {
	_, address := host(bench)
	b, files := launch(bench), must(filepath.Glob("../../../engine/testdata/classic/*.pl"))
	measure := func(file, engine string, answers func(program string) bool) {
		name := strings.TrimSuffix(filepath.Base(file), ".pl")
		var answered bool
		if spent := b.spent(func() { answered = answers(string(must(os.ReadFile(file)))) }); answered {
			bench.ReportMetric(spent, name+"-"+engine+"-cpu-ms")
		} else {
			bench.Logf("%s gave no answer in %s", name, engine)
		}
	}
	b.load(address + link("", "true", "0"))
	b.sees(".node", "")
	b.startWorker()
	for _, file := range files {
		measure(file, "lucarne", func(program string) bool {
			return strings.Contains(b.ask(shell.Request{Screen: "answers", Work: shell.Work{Program: program, Query: "once(main)"}}), `"tone":"good"`)
		})
	}
	if *peer == "" {
		return
	}
	server := httptest.NewServer(http.FileServer(http.Dir(*peer)))
	defer server.Close()
	b.offline = true // It has no icon.
	b.call("Page.navigate", object{"url": server.URL}, nil)
	b.sees("a", "swipl-web.js")
	eval[bool](b, `new Promise(onload => document.head.append(Object.assign(document.createElement("script"), {src: "swipl-web.js", onload}))).then(() => true)`)
	for _, file := range files {
		eval[bool](b, `SWIPL({arguments: ["-q", "-O"], print() {}, printErr() {}}).then(made => Boolean(window.swipl = made))`)
		measure(file, "swipl", func(program string) bool {
			return eval[bool](b, `swipl.FS.writeFile("/p.pl", %s), swipl.prolog.query("consult('/p.pl'), main").once().success`, must(json.Marshal(program)))
		})
	}
}
