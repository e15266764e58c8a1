package engine_test

import (
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

// previewsOf runs a scenario, and returns the different previews that came before the end.
func previewsOf(t *testing.T, text string, options ...engine.Option) (previews []*engine.Preview, r *engine.Result) {
	t.Helper()
	var last *engine.Preview
	r, err := engine.Run(t.Context(), parse(t, text, options...), engine.Options{Progress: func(p engine.Progress) {
		if p.Preview == nil && last != nil {
			t.Error("a preview was taken back")
		}
		if p.Preview != last && p.Fraction < 1 {
			previews = append(previews, p.Preview)
		}
		last = p.Preview
	}})
	if err != nil {
		t.Fatal(err)
	}
	if last == nil || last.Summary != r.Summary {
		t.Errorf("the last preview is %+v, and not the result", last)
	}
	return previews, r
}

func TestTheRouterShowsItsModelAndThenItsOwnFigures(t *testing.T) {
	t.Parallel()
	previews, r := previewsOf(t, smallRouter, on("router-sim"))
	first, last := previews[0], previews[len(previews)-1]
	if model := run(t, smallRouter, on("router-model")); first.Summary.HitRatio != model.Summary.HitRatio || first.CI95 != nil {
		t.Errorf("the first preview is %+v, and the model gives %+v", first, model.Summary)
	}
	if last.CI95 == nil {
		t.Fatal("the last preview has no intervals")
	}
	near(t, "the last preview", last.Summary.HitRatio, r.Summary.HitRatio, last.CI95.HitRatio)
}

func TestTheRoutersCostFollowsItsLengthAndBlamesTheLongestPart(t *testing.T) {
	t.Parallel()
	cost := func(path string, value any) engine.Cost {
		return parse(t, smallRouter, on("router-sim"), engine.Set(path, value)).Cost()
	}
	near(t, "the cost of ten times the views", cost("run.requests", 1e10).Seconds/cost("run.requests", 1e9).Seconds, 10, 0.01)
	for path, value := range map[string]float64{"run.requests": 1e9, "run.warmup": 1e9, "run.tolerance": 2e-4, "workload.rate": 1e6} {
		if c := cost(path, value); !strings.Contains(c.Remedy, path) || c.Seconds < 10 {
			t.Errorf("%s: %v costs %+v", path, value, c)
		}
	}
	if c := parse(t, "run: {engine: router-sim}").Cost(); c != (engine.Cost{}) {
		t.Errorf("a scenario that is refused costs %+v", c)
	}
}
