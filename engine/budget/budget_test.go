package budget_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/lucarne-lp/lucarne/engine/budget"
)

func exhaust(ctx context.Context) error {
	for m := budget.Of(ctx); ; {
		if err := m.Spend(100); err != nil {
			return err
		}
	}
}

func TestEachLimitEndsEndlessWork(t *testing.T) {
	for want, limits := range map[error]budget.Limits{
		budget.Work:   {Work: 1e6},
		budget.Time:   {Time: time.Millisecond},
		budget.Memory: {Memory: 1 << 20, Gauge: func() int64 { return 2 << 20 }},
	} {
		inner := budget.With(budget.With(t.Context(), limits), budget.Limits{Work: 1 << 60})
		if got := exhaust(inner); !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAHostCancelsWithoutAThread(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := exhaust(budget.With(ctx, budget.Limits{Polled: cancel})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAShareIsOfWhatIsLeft(t *testing.T) {
	whole := budget.With(t.Context(), budget.Limits{Work: 1e6, Memory: 1 << 30})
	if err := budget.Of(whole).Spend(2e5); err != nil {
		t.Fatal(err)
	}
	if left := budget.Of(budget.Share(whole, 0.25)).Left(); left.Work != 2e5 || left.Time != 0 || left.Memory != 1<<30 {
		t.Errorf("got %+v", left)
	}
}

func TestASpentPartLeavesTheRest(t *testing.T) {
	whole := budget.With(t.Context(), budget.Limits{Work: 1e6})
	if err := exhaust(budget.With(whole, budget.Limits{Work: 1e5})); !errors.Is(err, budget.Work) {
		t.Errorf("the part: got %v", err)
	}
	if err := budget.Of(whole).Poll(); err != nil {
		t.Errorf("the whole: got %v", err)
	}
}
