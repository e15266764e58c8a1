package ui

import (
	"maps"
	"slices"

	"github.com/cachenet/cachenet/internal/waiting"
)

// longWait warns of the first point under way that takes minutes, or is "".
func (r *sweepRun) longWait() string {
	for _, point := range slices.Sorted(maps.Keys(r.costs)) {
		if outcome := r.outcomes[point]; r.running && outcome.Result == nil && outcome.Error == "" {
			return waiting.Warning(r.which([]int{point}), r.costs[point])
		}
	}
	return ""
}

// troubles names the points that failed, and those that did not converge.
func (r *sweepRun) troubles() (sentences []string) {
	var unsettled []int
	for point, outcome := range r.outcomes {
		if outcome.Error != "" {
			sentences = append(sentences, r.Label(point)+": "+outcome.Error)
		} else if outcome.Result != nil && !outcome.Result.Convergence.Converged {
			unsettled = append(unsettled, point)
		}
	}
	if unsettled != nil {
		sentences = append(sentences, r.which(unsettled)+" did not converge.")
	}
	return sentences
}

// warnings lists the engine's other warnings, each once, with the runs that gave it.
func (r *sweepRun) warnings() (sentences []string) {
	points := map[string][]int{}
	for point, outcome := range r.outcomes {
		if outcome.Result == nil {
			continue
		}
		for _, warning := range otherWarnings(outcome.Result) {
			if points[warning] == nil {
				sentences = append(sentences, warning)
			}
			points[warning] = append(points[warning], point)
		}
	}
	for i, warning := range sentences {
		sentences[i] = r.which(points[warning]) + ": " + warning
	}
	return sentences
}

// which names some of the runs, at the start of a sentence.
func (r *sweepRun) which(points []int) string {
	first := "The run with " + r.Label(points[0])
	switch len(points) {
	case 1:
		return first
	case r.Len():
		return "All runs"
	}
	return first + " and " + plural(len(points)-1, "other")
}
