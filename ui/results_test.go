package ui

import (
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func finishedWith(result *engine.Result) *state {
	s := &state{editor: restoreEditor("")}
	s.start()
	s.finish(result)
	return s
}

func drawResults(t *testing.T, s *state) string {
	t.Helper()
	var markup strings.Builder
	if err := results(s).Render(t.Context(), &markup); err != nil {
		t.Fatal(err)
	}
	return markup.String()
}

func TestOnlyACurrentResultIsMarkedAsOne(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(*state)
		current bool
	}{
		"untouched":         {func(*state) {}, true},
		"nothing to cancel": {func(s *state) { s.cancel() }, true},
		"edited and undone": {func(s *state) { s.edit("x"); s.edit(s.submitted) }, true},
		"edited":            {func(s *state) { s.edit("x") }, false},
		"running":           {func(s *state) { s.start() }, false},
		"cancelled":         {func(s *state) { s.start(); s.cancel() }, false},
		"failed":            {func(s *state) { s.start(); s.fail("no", 1) }, false},
		"edited in mid-run": {func(s *state) { s.start(); s.edit("x"); s.finish(&engine.Result{}) }, false},
	} {
		s := finishedWith(&engine.Result{})
		c.change(s)
		markup := drawResults(t, s)
		if strings.Contains(markup, "data-metric") != c.current || strings.Contains(markup, "Out of date") == c.current {
			t.Errorf("%s: want current = %v in %s", name, c.current, markup)
		}
	}
}

func TestDoubtsAboutAResultAreShownAsText(t *testing.T) {
	markup := drawResults(t, finishedWith(&engine.Result{
		Warnings:    []string{"The run did not converge. The timers were still moving.", "node <b> saw no requests"},
		Convergence: engine.Convergence{Reason: "The timers were still moving."},
	}))
	for _, want := range []string{"did not converge", "The timers were still moving.", "node &lt;b&gt; saw"} {
		if strings.Count(markup, want) != 1 {
			t.Errorf("want %q once in %s", want, markup)
		}
	}
}

func TestAModelIsLabelledAndHasNoIntervals(t *testing.T) {
	markup := drawResults(t, finishedWith(&engine.Result{
		Model: true, Nodes: []engine.Node{{Size: 1, Load: 1}},
		Convergence: engine.Convergence{Converged: true, Rounds: []engine.Round{{Phase: "solve"}}},
	}))
	if !strings.Contains(markup, ">Model<") || strings.Contains(markup, "±") || strings.Contains(markup, "simulated") {
		t.Errorf("want a model's result in %s", markup)
	}
}
