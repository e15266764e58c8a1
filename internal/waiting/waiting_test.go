package waiting

import (
	"math"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestTimesAreRounded(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "about a second", 1.4: "about a second", 1.6: "about 2 seconds", 43: "about 45 seconds", 61: "about 60 seconds",
		100: "about 2 minutes", 1e5: "about 30 hours", 1e6: "about 12 days", 1e8: "about 3 years", math.Inf(1): "over 100 years",
	} {
		if got := Roughly(seconds); got != want {
			t.Errorf("%v s is %q, want %q", seconds, got, want)
		}
	}
}

func TestOnlyALongRunIsWarnedOf(t *testing.T) {
	for cost, want := range map[engine.Cost]string{
		{Seconds: 59, Remedy: "wait"}:  "",
		{Seconds: 600}:                 "It should take about 10 minutes on one core.",
		{Seconds: 600, Remedy: "wait"}: "It should take about 10 minutes on one core. To shorten it, wait.",
	} {
		if got := Warning("It", cost); got != want {
			t.Errorf("%v gives %q, want %q", cost, got, want)
		}
	}
}

func TestTheCostGivesWayToThePace(t *testing.T) {
	for _, c := range []struct {
		elapsed, fraction, cost float64
		want                    string
	}{
		{1, 0, 0, ""},
		{10, 0.25, 0, "about 30 seconds left"},
		{0, 0, 600, "about 10 minutes left"},
		{300, 0.5, 600, "about 5 minutes left"},
		{600, 0.25, 600, "about 30 minutes left"},
		{600, 1, 600, ""},
	} {
		f := Forecast{Cost: engine.Cost{Seconds: c.cost}}
		if got := f.After(c.elapsed, engine.Progress{Fraction: c.fraction}).Left(); got != c.want {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}

func TestARunThatSlowsDownIsNotNearlyOver(t *testing.T) {
	for name, c := range map[string]struct {
		fraction    func(seconds float64) float64
		least, most float64
	}{
		"steady":   {func(s float64) float64 { return s / 100 }, 39, 41},
		"creeping": {func(s float64) float64 { return 1 - 0.1/s }, 20, 60},
		"still":    {func(float64) float64 { return 0.99 }, 20, 60},
	} {
		f, left := Forecast{Cost: engine.Cost{Seconds: 100}}, 0.0
		for seconds := 0.5; seconds <= 60; seconds += 0.5 {
			left = f.After(seconds, engine.Progress{Fraction: c.fraction(seconds)}).SecondsLeft
		}
		if left < c.least || left > c.most {
			t.Errorf("after a minute, a %s run has %v s left", name, left)
		}
	}
}
