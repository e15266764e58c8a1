package exact

import (
	"runtime"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/result"
	"github.com/cachenet/cachenet/engine/internal/scenario"
)

// chunk is how many requests are sent between pauses.
const chunk = 4096

// simulator is a network of real caches with its clients.
type simulator struct {
	run     scenario.Run
	layout  *network.Layout
	events  []scenario.Event
	objects int64
	caches  []cache.Gauge
	stores  []cache.Store // the same, as the walk sees them
	census  cache.Census
	clock   cache.Clock
	walk    *network.Walk
	// express, if it is set, takes the requests in place of the walk.
	express *express
	traffic traffic
	clients random.Choice
	stream  *random.Stream

	// roundTrip is how many requests are sent while the slowest delayed reply is on its way.
	roundTrip float64

	sent   int64
	rounds []result.Round

	pause plan.Pause
	// expected estimates the requests of the whole run, and done never falls when that grows.
	expected, done float64
}

func newSimulator(s *scenario.Scenario, pause plan.Pause, byExpress bool) *simulator {
	l := s.Layout
	sim := &simulator{
		run: s.Run, layout: l, events: s.Events, objects: objects(s), pause: pause,
		caches: make([]cache.Gauge, len(l.Stores)), stores: make([]cache.Store, len(l.Stores)),
		clients: random.NewChoice(l.Rates), stream: random.New(s.Run.Seed, random.Requests),
	}
	if searched(l) {
		sim.census = cache.NewCensus(Capacity(l))
	}
	draws := random.New(s.Run.Seed, random.Policies)
	if byExpress {
		sim.buildExpress()
	} else {
		for i := range l.Stores {
			sim.build(i, draws)
			pause(0)
		}
	}
	if sim.walk = network.NewWalk(l, sim.stores, draws); s.Delayed {
		sim.walk.Pending = network.NewPending(&sim.clock)
		sim.roundTrip = float64(l.LongestJourney() / 500 * l.Rate)
	}
	sim.walk.Census = sim.census
	sim.startTraffic(s.Trace == nil && (s.Delayed || s.Run.Duration > 0))
	return sim
}

// slots returns how many objects a store can come to hold.
func (sim *simulator) slots(store int) int64 { return min(sim.layout.Stores[store].Size, sim.objects) }

func (sim *simulator) build(i int, draws *random.Stream) {
	store := sim.layout.Stores[i]
	setup := cache.Setup{
		Size: int(sim.slots(i)), Nominal: int(store.Size), Parameters: sim.layout.Parameters, Clock: &sim.clock, Random: draws, Census: sim.census,
	}
	var built cache.Cache
	if sim.layout.InBytes && !store.Names {
		built = cache.NewSized(store.Replacement, setup, store.Size)
	} else {
		built = store.Replacement.New(setup)
	}
	sim.caches[i], sim.stores[i] = built, built
}

// flush empties a node's cache and lists of names.
func (sim *simulator) flush(id int) {
	node := sim.layout.Nodes[id]
	for store := node.Cache; store >= 0 && store <= node.Cache+node.Lists; store++ {
		usage := *sim.caches[store].Usage()
		sim.build(store, sim.walk.Random)
		*sim.caches[store].Usage() = usage
	}
	sim.walk.Equip(id, sim.stores)
	if node.Size > 1e5 {
		runtime.GC() // or the old caches would pile up beside the new ones
	}
	sim.pause(sim.done)
}

// send simulates some requests and returns their counts.
func (sim *simulator) send(requests int64) *network.Counts {
	counts := sim.layout.NewCounts()
	sim.walk.Counts = counts
	for step := stride(float64(requests) / 32); requests > 0; requests -= step {
		n := min(requests, step)
		if sim.express != nil {
			sim.requestByExpress(counts, int(n))
		} else {
			for range n {
				sim.request()
			}
		}
		sim.account(counts, n)
	}
	if sim.express != nil {
		sim.express.lanes.Tally(sim.layout, counts)
	}
	return counts
}

// stride returns after how many requests to sample the occupancies: as many as wanted, up to a chunk.
func stride(wanted float64) int64 { return int64(min(max(wanted, 1), chunk)) }

// sample takes the occupancies as they are for those of the last requests.
func (sim *simulator) sample(counts *network.Counts, requests int64) {
	for i, c := range sim.caches {
		counts.Held[i] += float64(float64(requests) * float64(c.Len()))
	}
	counts.Total[network.Simulated] += float64(requests)
}

// account samples the occupancies after a chunk of requests, and pauses.
func (sim *simulator) account(counts *network.Counts, requests int64) {
	sim.sample(counts, requests)
	n := float64(requests)
	sim.sent += requests
	sim.done += estimate.Ratio((1-sim.done)*n, n+max(sim.expected-float64(sim.sent), float64(sim.sent)/50))
	sim.pause(sim.done)
}

// record adds a window of requests to the history of the run.
func (sim *simulator) record(phase string, counts *network.Counts) {
	round := estimate.Round(sim.layout, phase, counts)
	for i, store := range sim.layout.Stores {
		if counts.Requests[store.Node] > 0 {
			round.OccupancyError = max(round.OccupancyError, 1-counts.Occupancy(i)/float64(sim.slots(i)))
		}
	}
	sim.rounds = append(sim.rounds, round)
}
