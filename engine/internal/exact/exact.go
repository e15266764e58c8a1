// Package exact simulates every request on real caches.
package exact

import (
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/result"
	"github.com/cachenet/cachenet/engine/internal/scenario"
)

// Engine is the registry entry. Each request depends on those before it, so a run is one job.
var Engine = plan.Solo(plan.Engine{
	Name:    "exact",
	Summary: "Simulates every request on real caches, with no approximation.",
	Has:     func(scenario.Use) bool { return true },
	Check:   check,
}, "simulate", run)

func run(s *scenario.Scenario, pause plan.Pause, _ plan.Show) (*result.Result, error) {
	return newSimulator(s, pause, suitsExpress(s)).simulate(s)
}

func (sim *simulator) simulate(s *scenario.Scenario) (*result.Result, error) {
	if s.Trace != nil {
		return sim.replayTrace(s)
	}
	warm := sim.warmUp()
	r := sim.measure(warm)
	r.Convergence.Requests, r.Convergence.Rounds = sim.sent, sim.rounds
	switch {
	case warm.settled:
	case s.Run.Warmup >= 0:
		r.Warnings = append(r.Warnings, "run.warmup: some caches had not turned over when it ended, "+
			"so the figures may hold a transient. Leave it out to have the warm-up found.")
	default:
		r.Convergence.Converged = false
		r.Convergence.Reason = "Some caches had not settled when the warm-up reached its limit of " +
			scenario.Number(float64(warm.requests)) + " requests. Set run.warmup to go further."
	}
	return r, nil
}
