package main

import (
	"cmp"
	"fmt"
	"math"
)

// previews measures how long a reader waits for each of a set of scenarios, in Chromium on two
// workers that have loaded the module: for a hit ratio that stays within one point, and for the result.
func previews() {
	const workers, patience = 2, 10
	set := scenarioSet()
	if len(set) == 0 {
		return
	}
	unit := timeUnit()
	b := openBrowser()
	defer b.close()
	b.ask(browserJob{Kind: "warm", Scenarios: []string{"{}"}, Workers: workers})
	var estimates, results []float64
	fmt.Println("  estimate  result  (in units)")
	for _, s := range set {
		answer := b.ask(browserJob{Kind: "follow", Scenarios: []string{string(s.Scenario)}, Workers: workers, Limit: patience * unit})
		estimate, result := answer.EstimateSeconds/unit, answer.Seconds/unit
		if answer.Failure != "" {
			estimate, result = cmp.Or(estimate, math.Inf(1)), math.Inf(1)
			answer.Engine += ", given up (" + answer.Failure + "), so the estimate is held against its last"
		}
		fmt.Printf("  %8.2f %7.2f  %s: %s\n", estimate, result, s.Name, answer.Engine)
		estimates, results = append(estimates, estimate), append(results, result)
	}
	fmt.Printf("  %8.2f %7.2f  the median\n", quantile(estimates, 0.5), quantile(results, 0.5))
	verdict("nine in ten have an estimate within one point by, in units", quantile(estimates, 0.9), "at most", 0.5)
	verdict("nine in ten have finished by, in units", quantile(results, 0.9), "at most", 4)
}
