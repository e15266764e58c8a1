package ui

import (
	"slices"
	"strings"
	"testing"
)

func TestEachPointOfASweepLandsOnItsCurve(t *testing.T) {
	sizes, seeds := sweepAxis{"caches.size", "1, 10, 100"}, sweepAxis{"run.seed", "5, 6"}
	for _, axes := range [][2]sweepAxis{{sizes, seeds}, {seeds, sizes}, {{"caches.decision", "lce, lcd"}, sizes}} {
		s := opened(t, "{topology: single, catalog: {objects: 1000}, caches: {sizes: [5]}, run: {engine: exact, warmup: 0, requests: 1000}}")
		s.sweep.Axes = axes
		if err := s.startSweep(); err != nil {
			t.Fatal(err)
		}
		run := s.sweep.run
		for point := range run.Len() {
			along, curve := run.place(point)
			label := strings.Split(run.Label(point), ", ")
			if !slices.Contains(label, axes[0].Path+"="+axes[0].values()[along]) || !slices.Contains(label, axes[1].Path+"="+axes[1].values()[curve]) {
				t.Errorf("%v is placed at %d on curve %d of %v", label, along, curve, axes)
			}
			parsed, err := run.Scenario(point)
			run.outcomes[point].Result = mustRun(t, parsed, err)
		}
		if c := s.chart("sweep"); c.X.Log != (axes[0] == sizes) || strings.Count(c.csv(), "\n") != 7 || strings.Count(s.export("sweep.csv"), "\n") != 7 {
			t.Errorf("%v gives the chart %+v and the table:\n%s", axes, c, s.export("sweep.csv"))
		}
	}
}

func TestTheSweepThatIsSuggestedCanStart(t *testing.T) {
	for _, p := range presets() {
		s := opened(t, p.text)
		s.suggestSweep()
		if err := s.startSweep(); err != nil {
			t.Errorf("%s: %v", p.id, err)
		} else if err := s.sweep.run.Check(); err != nil {
			t.Errorf("%s: %v", p.id, err)
		}
	}
}

func TestABadSweepIsRefused(t *testing.T) {
	for want, axes := range map[string][2]sweepAxis{
		"is empty":      {{"caches.size", " "}},
		"repeats":       {{"caches.size", "1, 1"}},
		"two different": {{"caches.size", "1"}, {"caches.size", "2"}},
		"6 curves":      {{"caches.size", "1"}, {"run.seed", "1 2 3 4 5 6 7"}},
	} {
		s := opened(t, "")
		s.sweep.Axes = axes
		if err := s.startSweep(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", axes, err, want)
		}
	}
}
