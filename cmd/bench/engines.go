package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine"
)

// growth follows time and memory as one thing at a time grows tenfold.
func growth() {
	fmt.Println("| Objects | Cache | `exact` | `modelgraft` | `strata` | `miniature` |\n|---|---|---|---|---|---|")
	for _, c := range []struct{ objects, size float64 }{{1e7, 1e3}, {1e8, 1e3}, {1e9, 1e3}, {1e12, 1e3}, {1e9, 1e4}, {1e9, 1e5}, {1e9, 1e6}} {
		fmt.Printf("| %.0e | %.0e |", c.objects, c.size)
		for _, name := range []string{"exact", "modelgraft", "strata", "miniature"} {
			text := fmt.Sprintf("{catalog: {objects: %g}, caches: {size: %g}, run: {engine: %s}}", c.objects, c.size, name)
			seconds, bytes := peak(text)
			if seconds < 1 {
				seconds = medians(5, text)[0]
			}
			fmt.Printf(" %.2g s, %.3g MB |", seconds, bytes/1e6)
		}
		fmt.Println()
	}
}

// errorAgainstTime gives each engine's root mean square error over several seeds, and its time.
func errorAgainstTime() {
	const text, seeds = "{catalog: {objects: 1e7}, caches: {size: 1e4}}", 15
	truth := run(text, engine.Set("run", map[string]any{"engine": "exact", "requests": 6e8, "seed": 0}))
	fmt.Printf("  the truth: %.5f ± %.5f\n", truth.Summary.HitRatio, truth.CI95.HitRatio)
	fmt.Println("| Engine | Tolerance | Time | Error of the hit ratio | Of the mean node hit ratio |\n|---|---|---|---|---|")
	row := func(name, tolerance string, runs int, keys map[string]any) {
		var times []float64
		var squares [2]float64
		for seed := range runs {
			keys["seed"] = seed + 1
			r := run(text, engine.Set("run", keys))
			times = append(times, r.Timing.Seconds)
			for i := range squares {
				squares[i] += math.Pow(headline(r.Summary)[i]-headline(truth.Summary)[i], 2) / float64(runs)
			}
		}
		slices.Sort(times)
		fmt.Printf("| %s | %s | %.2g s | %.3f | %.3f |\n", name, tolerance, times[runs/2], 100*math.Sqrt(squares[0]), 100*math.Sqrt(squares[1]))
	}
	for _, simulator := range [][3]string{
		{"`exact`", "exact", "post"}, {"`strata`", "strata", "post"}, {"`miniature`", "miniature", "post"},
		{"`modelgraft`", "modelgraft", "post"}, {"`modelgraft`, `pre`", "modelgraft", "pre"},
	} {
		for _, tolerance := range []float64{0.01, 0.001} {
			row(simulator[0], fmt.Sprint(tolerance), seeds, map[string]any{"engine": simulator[1], "binning": simulator[2], "tolerance": tolerance})
		}
	}
	for _, model := range []string{"che", "anet", "inrr-model", "macs"} {
		s, err := engine.Parse([]byte(text), engine.Set("run.engine", model))
		if err == nil {
			_, err = engine.NewPlan(s, 0)
		}
		if err == nil {
			row("`"+model+"`", "", 3, map[string]any{"engine": model})
		} else {
			fmt.Printf("  %s: %v\n", model, err)
		}
	}
}
