package ui

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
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
		"previewed":         {func(s *state) { s.start(); s.show(&engine.Result{}, true) }, "Preview"},
		"preview cancelled": {func(s *state) { s.start(); s.show(&engine.Result{}, true); s.cancel() }, "Preview"},
	} {
		s := finishedWith(t, &engine.Result{})
		c.change(s)
		markup := markupOf(t, summary(s))
		if strings.Contains(markup, "data-metric") != (c.caveat == "") || !strings.Contains(markup, c.caveat) {
			t.Errorf("%s: want the caveat %q in %s", name, c.caveat, markup)
		}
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
	s.show(mustRun(t, parsed, err), false)
	mean := 0.0
	for _, p := range s.chart("hops").Series[0].Points {
		mean += p.X * p.Y
	}
	if want := s.report.Summary.MeanHops; math.Abs(mean-want) > 1e-9 {
		t.Errorf("got %v, want %v", mean, want)
	}
}
