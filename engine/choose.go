package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cachenet/cachenet/engine/internal/exact"
	"github.com/cachenet/cachenet/engine/internal/miniature"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/scenario"
	"github.com/cachenet/cachenet/engine/internal/strata"
	"github.com/cachenet/cachenet/engine/internal/ttl"
)

const (
	// Auto takes the exact engine for at most exactCapacity cached objects if timers will do, and
	// prefers an engine that needs at most mostMemory bytes. Neither follows the machine's memory,
	// since a scenario must give one result everywhere.
	exactCapacity, mostMemory = 5e7, 128 << 20
	// exactLead is how many times as long as another engine the exact one may take and still be
	// chosen, since it approximates nothing.
	exactLead = 2
)

// choose returns the engine for a scenario, and a sentence on why.
func choose(s *scenario.Scenario) (*plan.Engine, string) {
	for _, engine := range engines {
		if engine.Name == s.Run.Engine {
			return engine, "The scenario asks for it."
		}
	}
	if use := s.Lacking(miniature.Engine.Has); use != nil {
		return exact.Engine, fmt.Sprintf("Only the exact engine has %s.", use.Name)
	}
	smallest := s.Layout.Timed().SmallestCache()
	timersSuit := s.Lacking(strata.Engine.Has) == nil && s.Run.Duration == 0
	switch {
	case smallest == 0:
		return exact.Engine, "No node stores anything, so there is nothing to approximate."
	case timersSuit && smallest >= ttl.SmallCache && (s.Run.Timers != nil || s.Run.Che):
		return strata.Engine, "The scenario says where the timers start, and strata is the best engine that has timers."
	case !miniature.Scales(s) && timersSuit && (smallest >= ttl.SmallCache || exact.Capacity(s.Layout) > exactCapacity):
		return strata.Engine, "The system cannot be scaled down, and timers need less than real caches of this size."
	case !miniature.Scales(s):
		return exact.Engine, "A cache or the catalog is too small to be scaled down, so every request is simulated."
	}
	return soonest(s, timersSuit && smallest >= ttl.SmallCache)
}

// soonest chooses among the simulators for a scenario that can be scaled down.
func soonest(s *scenario.Scenario, timersSuit bool) (*plan.Engine, string) {
	chosen, seconds := miniature.Engine, miniature.Engine.Cost(s).Seconds
	reason := "The real policies on a scaled-down copy of the system should reach the tolerance soonest."
	if timersSuit {
		tooLarge := miniature.Engine.Check(s, 8*mostMemory) != nil
		if timers := strataSeconds(s); timers < seconds || tooLarge {
			chosen, seconds = strata.Engine, timers
			reason = "Timers stand in well for these caches, and should reach the tolerance soonest."
		}
	}
	switch {
	case exact.Engine.Check(s, mostMemory) != nil:
	case !timersSuit && s.Run.Duration == 0 && (s.Run.Warmup >= 0 || s.Run.Requests > 0):
		return exact.Engine, "The scenario counts its requests, and only the exact engine sends each of them."
	case exact.Engine.Cost(s).Seconds < exactLead*seconds:
		return exact.Engine, "Simulating every request takes about as long here as an approximation would."
	}
	return chosen, reason
}

// strataSeconds returns the cost of strata where that can be trusted. Where a rule stores seldom, or
// a node has several timers, it is often many times too low, and a miniature is nearly always
// quicker. Under shot noise that is slow, since it must average over which objects are on.
func strataSeconds(s *scenario.Scenario) float64 {
	timed := *s
	timed.Layout = s.Layout.Timed()
	plain := s.Layout.Inertia() == 1 && !slices.ContainsFunc(timed.Layout.Nodes, func(node network.Node) bool { return node.Lists+node.Segments > 0 })
	if !plain && s.Layout.Demand.Cycle() == 0 || strata.Engine.Check(&timed, mostMemory) != nil {
		return math.Inf(1)
	}
	return strata.Engine.Cost(&timed).Seconds
}

// checkUses refuses a policy or feature that the engine lacks.
func checkUses(s *scenario.Scenario, chosen *plan.Engine) error {
	use := s.Lacking(chosen.Has)
	if use == nil {
		return nil
	}
	var able []string
	for _, engine := range engines {
		// The router engines ignore the network, so they stand in for no other.
		if s.Lacking(engine.Has) == nil && (!slices.Contains(routerEngines, engine) || slices.Contains(routerEngines, chosen)) {
			able = append(able, engine.Name)
		}
	}
	remedy := otherPolicies(chosen, use.Name)
	if use.Remedy != "" {
		remedy = ", or " + use.Remedy
	}
	return s.Errorf(use.Path, "the %s engine does not have %s; set run.engine to %s%s",
		chosen.Name, use.Name, strings.Join(able, " or "), remedy)
}

// otherPolicies offers the policies of the same kind as a refused one that an engine does have.
func otherPolicies(engine *plan.Engine, refused string) string {
	policies := Policies()
	at := slices.IndexFunc(policies, func(p Policy) bool { return p.Name == refused })
	if at < 0 {
		return ""
	}
	var names []string
	for _, p := range policies {
		if p.Kind == policies[at].Kind && slices.Contains(p.Engines, engine.Name) {
			names = append(names, p.Name)
		}
	}
	if names == nil {
		return ""
	}
	return fmt.Sprintf(", or %s to %s", policies[at].Kind, strings.Join(names, " or "))
}
