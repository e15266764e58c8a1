package ui

import (
	"html"
	"slices"
	"strings"
	"testing"
)

func TestEachPointOfASweepLandsOnItsCurve(t *testing.T) {
	sizes, seeds := sweepAxis{Path: "caches.size", Values: "1, 10, 100"}, sweepAxis{Path: "run.seed", Values: "5, 6"}
	for _, axes := range [][2]sweepAxis{{sizes, seeds}, {seeds, sizes}, {{Path: "caches.decision", Values: "lce, lcd"}, sizes}} {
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
		if c := s.chart("sweep"); c.X.Log != (axes[0].Path == sizes.Path) || strings.Count(c.csv(), "\n") != 7 || strings.Count(s.export("sweep.csv"), "\n") != 7 {
			t.Errorf("%v gives the chart %+v and the table:\n%s", axes, c, s.export("sweep.csv"))
		}
	}
}

func TestASweepShowsEachWarningOnce(t *testing.T) {
	s := embeddedWith(embedding{
		Text: "{catalog: {objects: 1e5}, run: {engine: exact, warmup: 0, requests: 500}}", Vary: "caches.size=1000,2000",
	})
	if err := s.startFigureSweep(); err != nil {
		t.Fatal(err)
	}
	run := s.sweep.run
	for point := range run.Len() {
		parsed, err := run.Scenario(point)
		run.outcomes[point].Result = mustRun(t, parsed, err)
	}
	warnings := otherWarnings(run.outcomes[1].Result)
	for _, markup := range []string{markupOf(t, embedded(s, nil)), markupOf(t, sweepView(s))} {
		if len(warnings) == 0 || strings.Count(html.UnescapeString(markup), warnings[0]) != 1 {
			t.Errorf("want %q once in %s", warnings, markup)
		}
	}
}

func TestASweepsChartIsInWords(t *testing.T) {
	s := opened(t, "")
	s.sweep.Axes = [2]sweepAxis{{Path: "run.seed", Values: "1, 2"}, {Path: "caches.replacement", Values: "lru, fifo"}}
	if err := s.startSweep(); err != nil {
		t.Fatal(err)
	}
	if c := s.sweepChart(); c.Title != "Hit ratio against seed" || c.Series[1].Name != "What is evicted: FIFO" || !c.X.Whole {
		t.Errorf("got %+v", c)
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
		"is empty":      {{Path: "caches.size", Values: " "}},
		"repeats":       {{Path: "caches.size", Values: "1, 1"}},
		"two different": {{Path: "caches.size", Values: "1"}, {Path: "caches.size", Values: "2"}},
		"6 curves":      {{Path: "caches.size", Values: "1"}, {Path: "run.seed", Values: "1 2 3 4 5 6 7"}},
	} {
		s := opened(t, "")
		s.sweep.Axes = axes
		if err := s.startSweep(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", axes, err, want)
		}
	}
}
