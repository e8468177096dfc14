package page_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/lucarne-lp/lucarne/render/internal/toolstest"
)

// patience only keeps a browser that has hung from hanging the tests.
const patience = 5 * time.Minute

// A browser is one tab of a headless Chromium, driven by the DevTools protocol
// over a pipe. Its keys and touches are real ones, with their default actions.
type browser struct {
	t        *testing.T // the test that is using it
	requests *os.File
	replies  *bufio.Reader
	session  string
	id       int
}

type object = map[string]any

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func launch(t *testing.T) *browser {
	if runtime.GOOS == "windows" {
		t.Skip("a child process cannot be given the pipes")
	}
	cmd := exec.Command(toolstest.Need(t, "chromium", "chromium-browser", "google-chrome"),
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir="+t.TempDir())
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox")
	}
	theirRequests, requests, err := os.Pipe()
	check(t, err)
	replies, theirReplies, err := os.Pipe()
	check(t, err)
	cmd.ExtraFiles = []*os.File{theirRequests, theirReplies}
	cmd.Stderr = new(strings.Builder) // Wait then outlasts the child processes, which write to the profile.
	cmd.WaitDelay = 10 * time.Second
	check(t, cmd.Start())
	theirRequests.Close()
	theirReplies.Close()
	watchdog := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() {
		requests.Close() // This asks the browser to quit.
		_ = cmd.Wait()
		watchdog.Stop()
		replies.Close()
	})
	b := &browser{t: t, requests: requests, replies: bufio.NewReader(replies)}
	var tab struct{ TargetID, SessionID string }
	check(t, json.Unmarshal(b.call("Target.createTarget", object{"url": "about:blank"}), &tab))
	check(t, json.Unmarshal(b.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}), &tab))
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log"} {
		b.call(domain+".enable", nil)
	}
	b.call("Emulation.setEmulatedMedia", object{"features": []object{{"name": "prefers-reduced-motion", "value": "reduce"}}})
	return b
}

type message struct {
	ID                    int
	Method                string
	Result, Params, Error json.RawMessage
}

// until reads up to a wanted message. Whatever reaches the console on the way fails the test.
func (b *browser) until(wanted func(message) bool) message {
	b.t.Helper()
	for {
		data, err := b.replies.ReadBytes(0)
		check(b.t, err)
		var m message
		check(b.t, json.Unmarshal(data[:len(data)-1], &m))
		switch {
		case m.Error != nil:
			b.t.Fatalf("the browser refused: %s", m.Error)
		case m.Method == "Runtime.exceptionThrown", m.Method == "Runtime.consoleAPICalled", m.Method == "Log.entryAdded":
			b.t.Errorf("in the console: %s", m.Params)
		case wanted(m):
			return m
		}
	}
}

func (b *browser) send(method string, params object) {
	b.t.Helper()
	b.id++
	data, err := json.Marshal(struct {
		ID      int    `json:"id"`
		Method  string `json:"method"`
		Params  object `json:"params,omitempty"`
		Session string `json:"sessionId,omitempty"`
	}{b.id, method, params, b.session})
	check(b.t, err)
	_, err = b.requests.Write(append(data, 0))
	check(b.t, err)
}

func (b *browser) call(method string, params object) json.RawMessage {
	b.t.Helper()
	b.send(method, params)
	return b.until(func(m message) bool { return m.ID == b.id }).Result
}

type screen struct {
	width, height   int
	touch, noScript bool
}

var (
	desktop = screen{width: 1200, height: 750}
	phone   = screen{width: 375, height: 667, touch: true}
)

func (b *browser) open(t *testing.T, html string, s screen) {
	t.Helper()
	b.t = t
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, os.WriteFile(path, []byte(html), 0o600))
	b.call("Emulation.setDeviceMetricsOverride", object{"width": s.width, "height": s.height, "deviceScaleFactor": 1, "mobile": s.touch})
	b.call("Emulation.setTouchEmulationEnabled", object{"enabled": s.touch, "maxTouchPoints": 2})
	b.call("Emulation.setScriptExecutionDisabled", object{"value": s.noScript})
	b.send("Page.navigate", object{"url": "file://" + path})
	b.until(func(m message) bool { return m.Method == "Page.loadEventFired" })
}

// eval gives the value of a JavaScript expression.
func eval[T any](b *browser, format string, args ...any) T {
	b.t.Helper()
	var reply struct {
		Result           struct{ Value T }
		ExceptionDetails json.RawMessage
	}
	expression := fmt.Sprintf(format, args...)
	check(b.t, json.Unmarshal(b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true}), &reply))
	if reply.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, reply.ExceptionDetails)
	}
	return reply.Result.Value
}

// texts gives the text of each selected element that is rendered.
func (b *browser) texts(selector string) []string {
	b.t.Helper()
	return eval[[]string](b, `[...document.querySelectorAll(%q)].filter(e => e.getBoundingClientRect().height).map(e => e.textContent)`, selector)
}

func (b *browser) text(selector string) string {
	b.t.Helper()
	return strings.Join(b.texts(selector), " | ")
}

type area struct{ X, Y, Width, Height float64 }

func (a area) centre() point { return point{a.X + a.Width/2, a.Y + a.Height/2} }

func (a area) holds(in area) bool {
	return in.X >= a.X && in.Y >= a.Y && in.X+in.Width <= a.X+a.Width && in.Y+in.Height <= a.Y+a.Height
}

func (b *browser) area(selector string) area {
	b.t.Helper()
	return eval[area](b, `document.querySelector(%q).getBoundingClientRect().toJSON()`, selector)
}

var keyCodes = map[string]int{"Tab": 9, "Enter": 13, " ": 32, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}

func (b *browser) press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		for _, kind := range []string{"keyDown", "keyUp"} {
			b.call("Input.dispatchKeyEvent", object{"type": kind, "key": key, "windowsVirtualKeyCode": keyCodes[key]})
		}
	}
}

// drag presses the mouse at the first point and releases it at the last; one point makes a click.
func (b *browser) drag(path ...point) {
	b.t.Helper()
	mouse := func(kind string, at point) {
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": at.X, "y": at.Y, "button": "left", "clickCount": 1})
	}
	mouse("mousePressed", path[0])
	for _, at := range path[1:] {
		mouse("mouseMoved", at)
	}
	mouse("mouseReleased", path[len(path)-1])
}

// touch puts fingers down, moves them through their later positions, and lifts them.
func (b *browser) touch(positions ...[]point) {
	b.t.Helper()
	kind := "touchStart"
	for _, fingers := range positions {
		b.call("Input.dispatchTouchEvent", object{"type": kind, "touchPoints": fingers})
		kind = "touchMove"
	}
	b.call("Input.dispatchTouchEvent", object{"type": "touchEnd", "touchPoints": []point{}})
}

// await waits for a condition, which the page may take some frames to meet.
func (b *browser) await(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	if !eval[bool](b, `(async () => {
		for (let i = 0; i < 1000 && !(%s); i++) await new Promise(done => setTimeout(done, 20));
		return Boolean(%[1]s);
	})()`, condition) {
		b.t.Fatal("it never happened that", condition)
	}
}
