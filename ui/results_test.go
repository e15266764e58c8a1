package ui

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
	"github.com/cachenet/cachenet/internal/waiting"
)

func TestOnlyAFinalCurrentResultIsMarkedAsOne(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*state)
		caveat string
	}{
		"untouched":         {func(*state) {}, ""},
		"nothing to cancel": {func(s *state) { s.cancel() }, ""},
		"edited":            {func(s *state) { s.write("x", "") }, "Out of date"},
		"running":           {func(s *state) { s.start() }, "Out of date"},
		"cancelled":         {func(s *state) { s.start(); s.cancel() }, "Out of date"},
		"failed":            {func(s *state) { s.start(); s.fail(errors.New("no")) }, "Out of date"},
		"previewed":         {func(s *state) { s.start(); s.advance(previewOf(0.5)) }, "Preview"},
		"preview cancelled": {func(s *state) { s.start(); s.advance(previewOf(0.5)); s.cancel() }, "Preview"},
		"preview outdated":  {func(s *state) { s.start(); s.advance(previewOf(0.5)); s.write("x", "") }, "Out of date"},
		"preview replaced":  {func(s *state) { s.start(); s.advance(previewOf(0.5)); s.show(&engine.Result{}) }, ""},
	} {
		s := finishedWith(t, &engine.Result{})
		c.change(s)
		markup := markupOf(t, summary(s))
		if strings.Contains(markup, "data-metric") != (c.caveat == "") || !strings.Contains(markup, c.caveat) {
			t.Errorf("%s: want the caveat %q in %s", name, c.caveat, markup)
		}
	}
}

func previewOf(hitRatio float64) waiting.Progress {
	return waiting.Progress{Progress: engine.Progress{Engine: "exact", Preview: &engine.Preview{Summary: engine.Summary{HitRatio: hitRatio}}}}
}

func TestAPreviewTakesTheHeadlinesFromAnEarlierResult(t *testing.T) {
	s := finishedWith(t, &engine.Result{Summary: engine.Summary{HitRatio: 0.111}, Warnings: []string{"An old doubt."}})
	now := previewOf(0.222)
	now.Preview.CI95, now.SecondsLeft, now.Cost = &engine.Summary{HitRatio: 0.0033}, 300, engine.Cost{Seconds: 600, Remedy: "ask for less"}
	s.start()
	s.advance(now)
	markup := markupOf(t, summary(s)) + markupOf(t, status(s))
	for text, want := range map[string]bool{
		"22.2%": true, "± 0.33": true, "about 5 minutes left": true, "about 10 minutes on one core. To shorten it, ask for less.": true,
		"11.1%": false, "An old doubt.": false,
	} {
		if strings.Contains(markup, text) != want {
			t.Errorf("%q should be there: %v, in %s", text, want, markup)
		}
	}
	if s.tone() != "stale" {
		t.Errorf("the earlier result's charts are %s", s.tone())
	}
	s.cancel()
	if markup := markupOf(t, summary(s)); !strings.Contains(markup, "22.2%") || strings.Contains(markup, "minutes") {
		t.Errorf("a cancelled run should keep its estimate and lose its warning, in %s", markup)
	}
}

func TestDoubtsAboutAResultAreShownAsText(t *testing.T) {
	markup := markupOf(t, summary(finishedWith(t, &engine.Result{
		Warnings:    []string{"The run did not converge. The timers were still moving.", "node <b> saw no requests"},
		Convergence: engine.Convergence{Reason: "The timers were still moving."},
	})))
	for _, want := range []string{"did not converge", "The timers were still moving.", "node &lt;b&gt; saw"} {
		if strings.Count(markup, want) != 1 {
			t.Errorf("want %q once in %s", want, markup)
		}
	}
}

func TestAModelIsLabelledAndHasNoIntervals(t *testing.T) {
	markup := markupOf(t, summary(finishedWith(t, &engine.Result{Model: true, Convergence: engine.Convergence{Converged: true}})))
	if !strings.Contains(markup, ">Model<") || strings.Contains(markup, "±") {
		t.Errorf("want a model's result in %s", markup)
	}
}

func TestTheHopChartGivesTheMeanHops(t *testing.T) {
	s := opened(t, "{topology: grid, catalog: {objects: 1000}, caches: {size: 20, decision: lcd}, run: {engine: exact, requests: 1e4}}")
	parsed, err := engine.Parse([]byte(s.text))
	s.show(mustRun(t, parsed, err))
	mean := 0.0
	for _, p := range s.chart("hops").Series[0].Points {
		mean += p.X * p.Y
	}
	if want := s.report.Summary.MeanHops; math.Abs(mean-want) > 1e-9 {
		t.Errorf("got %v, want %v", mean, want)
	}
}
