package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cachenet/cachenet/engine/internal/exact"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/scenario"
	"github.com/cachenet/cachenet/engine/internal/strata"
	"github.com/cachenet/cachenet/engine/internal/ttl"
)

// exactCapacity is the most cached objects for which auto takes the exact engine by choice.
// It does not follow the machine's memory, since a scenario must give one result everywhere.
const exactCapacity = 5e7

// choose returns the engine for a scenario, and a sentence on why.
func choose(s *scenario.Scenario) (*plan.Engine, string) {
	for _, engine := range engines {
		if engine.Name == s.Run.Engine {
			return engine, "The scenario asks for it."
		}
	}
	if use := s.Lacking(strata.Engine.Has); use != nil {
		return exact.Engine, fmt.Sprintf("Only the exact engine has %s.", use.Name)
	}
	switch smallest := s.Layout.Timed().SmallestCache(); {
	case s.Run.Duration > 0:
		return exact.Engine, "Only the exact engine follows a run through time."
	case smallest == 0:
		return exact.Engine, "No node stores anything, so there is nothing to approximate."
	case smallest >= ttl.SmallCache:
		return strata.Engine, fmt.Sprintf(
			"Every cache holds at least %d objects, so timers stand in for them well, and strata is the fastest.", ttl.SmallCache)
	case exact.Capacity(s.Layout) > exactCapacity:
		return strata.Engine, "The caches are too large in all to simulate each request."
	}
	return exact.Engine, fmt.Sprintf("A cache or list of names holds under %d objects, where timers are a poor stand-in.", ttl.SmallCache)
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
