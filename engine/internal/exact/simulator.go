package exact

import (
	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/result"
	"github.com/cachenet/cachenet/engine/internal/scenario"
	"github.com/cachenet/cachenet/engine/internal/workload"
)

// chunk is how many requests are sent between pauses.
const chunk = 4096

// simulator is a network of real caches with its clients.
type simulator struct {
	run     scenario.Run
	layout  *network.Layout
	caches  []cache.Cache
	clock   cache.Clock
	walk    *network.Walk
	ranks   *workload.Sampler
	clients random.Choice
	stream  *random.Stream

	sent   int64
	rounds []result.Round

	pause plan.Pause
	// expected estimates the requests of the whole run, and done never falls when that grows.
	expected, done float64
}

func newSimulator(s *scenario.Scenario, pause plan.Pause) *simulator {
	l := s.Layout
	sim := &simulator{
		run: s.Run, layout: l, pause: pause,
		ranks: workload.NewSampler(l.Catalog), clients: random.NewChoice(l.Rates),
		stream: random.New(s.Run.Seed, random.Requests),
	}
	draws := random.New(s.Run.Seed, random.Policies)
	stores := make([]cache.Store, len(l.Stores))
	for i, store := range l.Stores {
		built := store.Replacement.New(cache.Setup{
			Size: int(slots(l, store)), Parameters: l.Parameters, Clock: &sim.clock, Random: draws,
		})
		stores[i], sim.caches = built, append(sim.caches, built)
		pause(0)
	}
	sim.walk = network.NewWalk(l, stores, draws)
	return sim
}

// send simulates some requests and returns their counts.
func (sim *simulator) send(requests int64) *network.Counts {
	counts := sim.layout.NewCounts()
	counts.Total[network.Simulated] = float64(requests)
	sim.walk.Counts = counts
	for requests > 0 {
		n := min(requests, chunk)
		for range n {
			sim.clock.Tick++
			client := sim.layout.Clients[sim.clients.Draw(sim.stream)]
			rank := sim.ranks.Draw(sim.stream)
			sim.walk.RequestRanked(client, rank, workload.Octave(rank))
		}
		for i, c := range sim.caches {
			counts.Held[i] += float64(n * int64(c.Len()))
		}
		requests -= n
		sim.sent += n
		sim.done += float64((1 - sim.done) * float64(n) / (float64(n) + max(sim.expected-float64(sim.sent), float64(sim.sent)/50)))
		sim.pause(sim.done)
	}
	return counts
}

// record adds a window of requests to the history of the run.
func (sim *simulator) record(phase string, counts *network.Counts) {
	round := estimate.Round(sim.layout, phase, counts)
	for i, store := range sim.layout.Stores {
		if counts.Requests[store.Node] > 0 {
			round.OccupancyError = max(round.OccupancyError, 1-counts.Occupancy(i)/float64(slots(sim.layout, store)))
		}
	}
	sim.rounds = append(sim.rounds, round)
}
