package site

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"
)

type object = map[string]any

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// lack ends a test that needs what is missing. Only in CI is that a failure.
func lack(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("LUCARNE_NEED_TOOLS") != "" {
		t.Fatalf("%s is missing, and LUCARNE_NEED_TOOLS is set", what)
	}
	t.Skipf("%s is missing", what)
}

// host serves the built-in site on loopback, under a sub-path.
func host(t testing.TB) (server *httptest.Server, address string) {
	if !Built() {
		lack(t, "what go generate builds")
	}
	server = httptest.NewServer(http.StripPrefix("/class", Handler(must(must(New(t.Context(), "", nil)).Files()))))
	t.Cleanup(server.Close)
	return server, server.URL + "/class/"
}

// A tab is one page of a headless Chromium, driven by the DevTools protocol over a pipe.
type tab struct {
	t        testing.TB
	requests *os.File
	replies  *bufio.Reader
	session  string
	id       int
	offline  bool // a failed request is expected
}

func launch(t testing.TB) *tab {
	program, err := exec.LookPath("chromium")
	if err != nil || runtime.GOOS == "windows" {
		lack(t, "chromium")
	}
	cmd := exec.Command(program, "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--lang=en", "--remote-debugging-pipe", "--user-data-dir="+t.TempDir())
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox")
	}
	theirRequests, requests, _ := os.Pipe()
	replies, theirReplies, _ := os.Pipe()
	cmd.ExtraFiles, cmd.Stderr, cmd.WaitDelay = []*os.File{theirRequests, theirReplies}, new(strings.Builder), 10*time.Second
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	theirRequests.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		requests.Close() // This asks the browser to quit.
		hung := time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() })
		_ = cmd.Wait()
		hung.Stop()
		replies.Close()
	})
	b := &tab{t: t, requests: requests, replies: bufio.NewReader(replies)}
	var target struct{ TargetID, SessionID string }
	b.call("Target.createTarget", object{"url": "about:blank"}, &target)
	b.call("Target.attachToTarget", object{"targetId": target.TargetID, "flatten": true}, &target)
	b.session = target.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log"} {
		b.call(domain+".enable", object{}, nil)
	}
	b.look(1280, 800, "light")
	return b
}

// call makes a request. Whatever reaches the console meanwhile, such as a request to another site, fails the test.
func (b *tab) call(method string, params object, result any) {
	b.t.Helper()
	b.id++
	request := object{"id": b.id, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	must(b.requests.Write(append(must(json.Marshal(request)), 0)))
	for {
		var m struct {
			ID                    int
			Method                string
			Result, Params, Error json.RawMessage
		}
		data := must(b.replies.ReadBytes(0))
		switch err := json.Unmarshal(data[:len(data)-1], &m); {
		case err != nil || m.Error != nil:
			b.t.Fatalf("%s: %v %s", method, err, m.Error)
		case m.Method == "Runtime.exceptionThrown", m.Method == "Runtime.consoleAPICalled", m.Method == "Log.entryAdded" && !b.offline:
			b.t.Errorf("in the console: %.900s", m.Params)
		case m.ID == b.id && result != nil:
			if err := json.Unmarshal(m.Result, result); err != nil {
				b.t.Fatal(err)
			}
			return
		case m.ID == b.id:
			return
		}
	}
}

func (b *tab) look(width, height int, scheme string) {
	b.call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 500}, nil)
	b.call("Emulation.setEmulatedMedia", object{"features": []object{
		{"name": "prefers-color-scheme", "value": scheme}, {"name": "prefers-reduced-motion", "value": "reduce"},
	}}, nil)
}

func eval[T any](b *tab, format string, args ...any) T {
	b.t.Helper()
	var reply struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	expression := fmt.Sprintf(format, args...)
	b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		b.t.Fatalf("%.300s: %s", expression, reply.ExceptionDetails)
	}
	return reply.Result.Value
}

// await waits for a condition. Its patience only keeps a page that has hung from hanging the tests.
func (b *tab) await(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	if !eval[bool](b, `(async () => {
		for (const end = Date.now() + 40000; Date.now() < end && !(%s);) await new Promise(done => setTimeout(done, 10));
		return Boolean(%[1]s);
	})()`, condition) {
		b.t.Fatalf("it never happened that %s; the page says:\n%s", condition, eval[string](b, `[...document.querySelectorAll(".stage, .exercise:has(.advice), .status-line")].map(e => e.innerText).join().replace(/\s+/g, " ")`))
	}
}

// load opens a page afresh.
func (b *tab) load(address string) {
	b.call("Page.navigate", object{"url": "about:blank"}, nil)
	b.call("Page.navigate", object{"url": address}, nil)
	b.await(`document.querySelector("main > *")`)
}

func (b *tab) follow(hash string) {
	b.t.Helper()
	eval[any](b, `new Promise(done => { if (location.hash == %q) return done(); addEventListener("hashchange", () => done(), {once: true}); location.hash = %[1]q })`, hash)
	b.settle()
}

func (b *tab) settle() {
	b.t.Helper()
	b.await(`!document.querySelector("[aria-busy=true]")`)
}

// find is the expression for the first element of a selector that holds some text.
func find(selector, text string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].find(e => e.textContent.includes(%q))`, selector, text)
}

func (b *tab) sees(selector, text string) {
	b.t.Helper()
	b.await("%s", find(selector, text))
}

func (b *tab) click(selector, text string) {
	b.t.Helper()
	b.sees(selector, text)
	eval[any](b, "%s.click()", find(selector, text))
	b.settle()
}

func (b *tab) press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		b.call("Input.dispatchKeyEvent", object{"type": "keyDown", "key": key}, nil)
		b.call("Input.dispatchKeyEvent", object{"type": "keyUp", "key": key}, nil)
		b.settle()
	}
}

// write types over all that a field holds.
func (b *tab) write(selector, text string) {
	b.t.Helper()
	b.sees(selector, "")
	eval[any](b, `{ const e = document.querySelector(%q); e.focus(); e.select ? e.select() : getSelection().selectAllChildren(e) }`, selector)
	b.call("Input.insertText", object{"text": text}, nil)
}
