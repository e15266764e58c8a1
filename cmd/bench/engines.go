package main

import "fmt"

func scale() {
	for _, sizes := range [][2]string{{"1e3", "1e9"}, {"1e4", "1e4"}} {
		const text = "{catalog: {objects: %s}, caches: {size: %s}}"
		t := medians(15, fmt.Sprintf(text, "1e6", sizes[0]), fmt.Sprintf(text, "1e12", sizes[1]))
		fmt.Printf("  strata, 10^12 objects in caches of %s against 10^6 in %s: %.3f s / %.3f s = %.2f (target: at most 2)\n",
			sizes[1], sizes[0], t[1], t[0], t[1]/t[0])
	}
}

func memory() {
	fmt.Printf("  strata, main scenario: %.1f MB allocated in all (target: under 64)\n", allocated("{}")/1e6)
	fmt.Printf("  exact, main scenario: %.1f bytes a cached object (target: at most 32)\n",
		allocated("run: {engine: exact, warmup: 0, requests: 1e6}")/15e6)
}

func strataAgainstExact() {
	exact := run("run: {engine: exact}")
	t := medians(9, "run: {engine: strata}", "run: {engine: modelgraft}")
	fmt.Printf("  exact, main scenario: hit ratio %.4f ± %.4f from %.3g requests in %.1f s\n",
		exact.Summary.HitRatio, exact.CI95.HitRatio, float64(exact.Convergence.Requests), exact.Timing.Seconds)
	fmt.Printf("  strata: %.3f s, %.0f times faster (target: at least 50)\n", t[0], exact.Timing.Seconds/t[0])
	fmt.Printf("  modelgraft: %.3f s, %.0f times faster\n", t[1], exact.Timing.Seconds/t[1])
}
