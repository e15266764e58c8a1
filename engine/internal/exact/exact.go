// Package exact simulates every request on real caches.
package exact

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/network"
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

// maxSlots keeps the slots of one cache, ghosts included, within 32-bit indices.
const maxSlots = math.MaxInt32 / 4

// slots returns how many objects a store can come to hold.
func slots(l *network.Layout, store network.Store) int64 { return min(store.Size, l.Catalog.Objects) }

// Capacity returns how many objects all the stores together can come to hold.
func Capacity(l *network.Layout) int64 {
	var total int64
	for _, store := range l.Stores {
		total += slots(l, store)
	}
	return total
}

func check(s *scenario.Scenario, memory int64) error {
	var bytes float64
	var largest int64
	for _, store := range s.Layout.Stores {
		bytes += float64(slots(s.Layout, store) * store.Replacement.Bytes)
		largest = max(largest, slots(s.Layout, store))
	}
	remedy := "use smaller caches"
	if s.Lacking(func(use scenario.Use) bool { return use.TTL }) == nil {
		remedy += ", or run.engine: strata"
	}
	if bytes > float64(memory) {
		return s.Errorf(s.SizePath(), "the exact engine needs %s of memory for these caches, and %s is available; %s",
			plan.Bytes(bytes), plan.Bytes(float64(memory)), remedy)
	}
	if largest > maxSlots {
		return s.Errorf(s.SizePath(), "the exact engine keeps at most %d objects in one cache's memory; %s", maxSlots, remedy)
	}
	return nil
}

func run(s *scenario.Scenario, pause plan.Pause) (*result.Result, error) {
	sim := newSimulator(s, pause)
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
