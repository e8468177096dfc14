package engine_test

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestFollowedAgainstClimbing(t *testing.T) {
	p := loadText(t, `
		p(0).
		p(s(N)) :- q(X), p(N), \+ r(X).
		p(s(N)) :- p(N).
		q(1). q(2).
		r(1).`, engine.Options{})
	trace, err := p.Trace("p(s(s(s(0)))), r(2)", engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for trace.Grow(t.Context()) {
	}
	for event := range trace.Len() {
		for earlier := range event + 1 {
			from := trace.At(earlier).Node.Call()
			want, up := from, 0
			for ; want.Caller().Valid() && want.Rank()+1 >= want.Caller().Callees(event); up++ {
				want = want.Caller()
			}
			if got, levels := from.Followed(event); got != want || levels != up {
				t.Fatalf("from event %d, at event %d: %d levels up, want %d", earlier, event, levels, up)
			}
		}
	}
}
