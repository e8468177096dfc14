package site

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/lucarne-lp/lucarne/cmd/internal/shell"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
)

// startWorker gives the page a second engine, which ask(request) speaks to without any screen.
func (b *tab) startWorker() {
	eval[bool](b, `(async () => {
		const data = JSON.parse(document.getElementById("data").textContent);
		const worker = window.worker = new Worker(URL.createObjectURL(new Blob([data.worker])));
		const post = message => new Promise(done => { worker.onmessage = e => done(e.data.reply); worker.postMessage(message) });
		await post({engine: await (await fetch(data.engine)).arrayBuffer()});
		window.ask = request => post({request: JSON.stringify(request)});
		return true;
	})()`)
}

func (b *tab) ask(r shell.Request) string {
	return eval[string](b, "ask(%s)", must(json.Marshal(r)))
}

// enginesAgree holds the answers and the trees of WebAssembly to the native ones, on every query of the examples.
func enginesAgree(b *tab) {
	b.startWorker()
	defer eval[any](b, "worker.terminate()")
	var native shell.Shell
	for _, sample := range lessons.Samples() {
		work := shell.Work{Name: sample.Source.Name, Program: sample.Source.Text}
		for _, work.Query = range must(engine.Load(b.t.Context(), engine.Options{}, sample.Source)).Queries() {
			for _, action := range []shell.Action{{Do: "event", N: 300}, {Do: "export", Text: "json"}} {
				r := shell.Request{Screen: "trace", Action: action, Work: work}
				reply := native.Handle(b.t.Context(), r)
				if reply.Tracer == nil && reply.File == nil {
					b.t.Errorf("%s, %s: %v", work.Name, work.Query, reply.Notice.Text)
				}
				if got, want := b.ask(r), string(must(json.Marshal(reply))); got != want {
					b.t.Errorf("%s, %s, %s:\n%.2000s\nnatively:\n%.2000s", work.Name, work.Query, action.Do, got, want)
				}
			}
		}
	}
}

func TestLabelsAreThoseThatThePageSays(t *testing.T) {
	said := map[string]bool{}
	for _, file := range must(filepath.Glob("page/src/*.ts")) {
		for _, use := range regexp.MustCompile(`say\("(\w+)"\)`).FindAllStringSubmatch(string(must(os.ReadFile(file))), -1) {
			if said[use[1]] = true; labels[use[1]].IsZero() {
				t.Errorf("%s says %s, which is no label", file, use[1])
			}
		}
	}
	for name := range labels {
		if !said[name] {
			t.Errorf("the page never says %s", name)
		}
	}
}
