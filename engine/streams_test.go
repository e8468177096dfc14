package engine_test

import (
	"bufio"
	"context"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lucarne-lp/lucarne/engine"
)

func emptyProgram(t *testing.T, o engine.Options) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func expectTranscript(t *testing.T, p *engine.Program, query, want string) {
	t.Helper()
	if got := strings.Join(languageCase{query: query, want: []string{want}}.run(t, p), "\n"); got != want {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func TestQueriesShareTheInput(t *testing.T) {
	const text = "a. é. rest"
	for _, input := range []io.Reader{
		strings.NewReader(text), bufio.NewReader(strings.NewReader(text)), iotest.HalfReader(strings.NewReader(text)),
	} {
		p := emptyProgram(t, engine.Options{Input: input})
		expectTranscript(t, p, "read(X)", "X = a")
		expectTranscript(t, p, "read(X)", "X = é")
		if rest, _ := io.ReadAll(input); strings.TrimSpace(string(rest)) != "rest" {
			t.Errorf("%T has %q left", input, rest)
		}
	}
}

func TestTraceSaysWhatWasRead(t *testing.T) {
	for input, want := range map[string]string{"f(Y).": "The input gives f(Y).", "": "The input is at its end"} {
		p := emptyProgram(t, engine.Options{InputText: input})
		for range 2 { // each query reads from the start
			trace, err := p.Trace("read(X), true", engine.TraceOptions{})
			if err != nil {
				t.Fatal(err)
			}
			trace.Grow(t.Context())
			if got := trace.At(1).Sentence(); !strings.Contains(got, want) {
				t.Errorf("with input %q the step says %q", input, got)
			}
		}
	}
}

// cancellingReader cancels the run and then blocks, like a terminal at Ctrl-C.
type cancellingReader struct {
	cancel func()
	done   <-chan struct{}
}

func (r cancellingReader) Read([]byte) (int, error) {
	r.cancel()
	<-r.done
	return 0, io.EOF
}

func TestBlockedReadIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := emptyProgram(t, engine.Options{Input: cancellingReader{cancel, t.Context().Done()}}).Run("read(X)", engine.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if a, ok := r.Next(ctx); ok || r.Outcome() == engine.Raised || r.Outcome() == engine.Exhausted {
		t.Errorf("got %v, %v", a, r.Outcome())
	}
}

func TestClosedOutputEndsTheRun(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	r, err := emptyProgram(t, engine.Options{}).Run("catch(write(a), _, true)", engine.RunOptions{Output: writer})
	if err != nil {
		t.Fatal(err)
	}
	if _, ok := r.Next(t.Context()); ok {
		t.Error("the run went on")
	}
}

func TestOutputIsBounded(t *testing.T) {
	p := emptyProgram(t, engine.Options{MaxMemory: 1 << 28})
	for _, query := range []string{"tab(10^9)", `format("~999999999c", [97])`, `format("~t~99999999999999999999|")`} {
		expectTranscript(t, p, query, string(engine.MemoryLimit))
	}
}

func TestFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	p := emptyProgram(t, engine.Options{AllowFiles: true})
	expectTranscript(t, p, `open(f, write, _, [alias(out)]), format(out, "~q.~n", ['A b'])`, "true")
	if data, _ := os.ReadFile("f"); string(data) != "'A b'.\n" {
		t.Errorf("the file that was left open holds %q", data)
	}
	expectTranscript(t, p, "append(f), write('c.'), told, see(f), read(X), see(user), see(f), read(Y), seen", "X = 'A b', Y = c")
	expectTranscript(t, p, "open(b, write, _O, [type(binary)]), put_byte(_O, 200), close(_O), "+
		"open(b, read, _I, [type(binary)]), get_byte(_I, X), get_byte(_I, Y)", "X = 200, Y = -1")
	expectTranscript(t, p, "catch(open(missing, read, _), error(E, _), true)", "E = existence_error(source_sink,missing)")
	expectTranscript(t, p, "open(f, read, _S, [eof_action(error)]), "+
		"catch((repeat, read(_S, _), fail), error(permission_error(_, E, _), _), true)", "E = past_end_of_stream")
}
