package arith

import (
	"math"
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func constant(value term.Term) applier {
	return func(*Env, term.Term, term.Term) (term.Term, error) { return value, nil }
}

// onFloat makes a function of one number, converted to a float.
func onFloat(f func(float64) float64) applier {
	return func(_ *Env, x, _ term.Term) (term.Term, error) {
		a, err := toFloat(x)
		if err != nil {
			return nil, err
		}
		return finite(f(a))
	}
}

// onFloats makes a function of two numbers, converted to floats.
func onFloats(f func(x, y float64) float64) applier {
	return func(_ *Env, x, y term.Term) (term.Term, error) {
		a, b, err := toFloats(x, y)
		if err != nil {
			return nil, err
		}
		return finite(f(a, b))
	}
}

func float(_ *Env, x, _ term.Term) (term.Term, error) {
	f, err := toFloat(x)
	if err != nil {
		return nil, err
	}
	return term.Float(f), nil
}

func lgamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

func randomFloat(env *Env, _, _ term.Term) (term.Term, error) {
	env.Consulted = true
	for {
		if f := env.Rand.Float64(); f > 0 {
			return term.Float(f), nil
		}
	}
}

func cputime(env *Env, _, _ term.Term) (term.Term, error) {
	env.Consulted = true
	return term.Float(time.Since(env.Start).Seconds()), nil
}

func realtime(env *Env, _, _ term.Term) (term.Term, error) {
	env.Consulted = true
	return term.Int(time.Now().Unix()), nil
}
