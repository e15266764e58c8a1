// Package ttl finds the timers at which TTL caches hold, on average, as many objects as the real
// caches that they stand in for, and measures the network there. The modelgraft and strata
// engines share it; they differ in how they simulate a trial.
package ttl

import (
	"fmt"
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/model/che"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/result"
	"github.com/cachenet/cachenet/engine/internal/scenario"
)

// SmallCache is the size under which the approximation's own bias can pass the default tolerance.
const SmallCache = 500

// Has says whether the TTL engines have a policy or feature.
func Has(use scenario.Use) bool { return use.TTL }

// Cycle asks for independent trials, one for each set of timers.
type Cycle struct {
	// Round says what the cycle is for. Its tasks are the method's to fill in.
	Round plan.Round
	// Number tells the cycle's random streams from those of the others.
	Number int
	// Timers holds seconds by store. A store whose timer is infinite keeps what it gets.
	Timers [][]float64
	// Effort is how many requests each trial measures.
	Effort float64
	// Averages holds the nodes' averages as the cycles before found them.
	Averages []float64
}

// Task returns the first slice of a trial.
func (c Cycle) Task(trial int) Task {
	return Task{Cycle: c.Number, Trial: trial, Slices: 1, Effort: c.Effort, Timers: c.Timers[trial], Averages: c.Averages}
}

// Method is how an engine simulates.
type Method struct {
	// Simulate returns the counts of each trial, whose weights add up to about the effort.
	Simulate func(Cycle) []*network.Counts
	// Base is the least effort that tells much about each store's occupancy.
	Base float64
	// Requests, if not 0, is how many to measure in place of going on to the tolerance.
	Requests float64
}

// BaseEffort returns an effort that gives the slowest client about a thousand requests.
func BaseEffort(l *network.Layout) float64 {
	return math.Round(max(8000, 1000*float64(len(l.Clients)), min(1000/l.LeastClientShare(), 200_000)))
}

type solver struct {
	Method
	*controller
	run      scenario.Run
	rounds   []result.Round
	averages []float64
	// spent counts the requests simulated, and done estimates the share of the run that they are.
	spent, done float64
}

// Solve runs a scenario by a method.
func Solve(s *scenario.Scenario, method Method) *result.Result {
	sv := &solver{Method: method, controller: newController(s.Layout), run: s.Run, averages: make([]float64, s.Layout.Averages())}
	var modelled []float64
	if s.Run.Che && len(s.Layout.Demand) == 1 && s.Layout.Demand.Cycle() == 0 {
		if solved, ok := che.Timers(s.Layout); ok {
			modelled = solved
		}
	}
	timers := sv.start(s.Run.Timers, modelled)
	var r *result.Result
	if s.Run.Consistency > 0 {
		r = sv.cycleToThreshold(timers)
	} else {
		r = sv.measure(timers, sv.search(timers))
	}
	r.Convergence.Requests, r.Convergence.Rounds = int64(sv.spent), sv.rounds
	if s.Run.Che && modelled == nil {
		r.Warnings = append(r.Warnings, "run.timers: the che model does not cover this scenario, so the timers started from a guess.")
	}
	if smallest := s.Layout.SmallestCache(); smallest > 0 && smallest < SmallCache {
		r.Warnings = append(r.Warnings, fmt.Sprintf("A cache holds only %d objects. Timers are a poor stand-in for caches under %d, "+
			"and the intervals do not cover that bias: check with run.engine: exact.", smallest, SmallCache))
	}
	return r
}

// cycle runs one trial for each set of timers. Ahead estimates the effort still to come after it.
func (sv *solver) cycle(phase string, timers [][]float64, effort, ahead float64) ([]*network.Counts, []gap) {
	work := float64(effort * float64(len(timers)))
	from := sv.done
	sv.done += float64((1 - sv.done) * work / (work + ahead))
	trials := sv.Simulate(Cycle{plan.Round{Phase: phase, From: from, To: sv.done}, len(sv.rounds), timers, effort, sv.averages})
	gaps := sv.gaps(trials, timers)

	total := sv.layout.Sum(trials)
	sv.spent += total.Total[network.Simulated]
	for node, weight := range total.Notes {
		if weight > 0 {
			sv.averages[node] = total.Noted[node] / weight
		}
	}
	round := estimate.Round(sv.layout, phase, total)
	for _, g := range gaps {
		round.OccupancyError = max(round.OccupancyError, math.Abs(g.relative()))
	}
	if len(sv.layout.Nodes) <= 128 {
		round.Timers = sv.byNode(timers, total)
	}
	sv.rounds = append(sv.rounds, round)
	return trials, gaps
}

// byNode returns the mean timer of each node's cache over some trials, or 0 if it has none.
func (sv *solver) byNode(timers [][]float64, counts *network.Counts) []float64 {
	seconds := make([]float64, len(sv.layout.Nodes))
	for id, node := range sv.layout.Nodes {
		if node.Cache < 0 || counts.Requests[id] == 0 {
			continue
		}
		for _, trial := range timers {
			seconds[id] += trial[node.Cache] / float64(len(timers))
		}
		if seconds[id] >= 0.99*sv.ceiling {
			seconds[id] = 0
		}
	}
	return seconds
}

// complete adds the timers and the count of requests to the figures of some trials.
func (sv *solver) complete(r *result.Result, trials []*network.Counts, timers [][]float64) {
	total := sv.layout.Sum(trials)
	r.Convergence.Measured = int64(total.Total[network.Measured])
	for id, seconds := range sv.byNode(timers, total) {
		r.Nodes[id].Occupancy = min(r.Nodes[id].Occupancy, float64(sv.layout.Catalog.Objects))
		if seconds > 0 {
			r.Nodes[id].CharacteristicTime = &seconds
		}
	}
}

func shared(timers []float64, trials int) [][]float64 {
	return slices.Repeat([][]float64{timers}, trials)
}
