package modelgraft

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/plan"
	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/scenario"
	"github.com/cachenet/cachenet/engine/internal/ttl"
	"github.com/cachenet/cachenet/engine/internal/workload"
)

// slice simulates the whole downscaled catalog for a part of a cycle's time.
type slice struct {
	task     ttl.Task
	layout   *network.Layout
	delta    uint64
	clock    cache.Clock
	stores   []*cache.TTLTable
	walk     *network.Walk
	arrivals *workload.Arrivals
	clients  random.Choice
	stream   *random.Stream

	pause plan.Pause
	sent  int64
}

func newSlice(s *scenario.Scenario, ranks []*workload.Sampler, task ttl.Task, pause plan.Pause) *slice {
	l := s.Layout
	sl := &slice{
		task: task, layout: l, delta: uint64(downscale(s)), pause: pause,
		clients: random.NewChoice(l.Rates), stream: task.Stream(s.Run.Seed, random.Requests),
	}
	draws := task.Stream(s.Run.Seed, random.Policies)
	stores := make([]cache.Timed, len(l.Stores))
	for i, store := range l.Stores {
		table := cache.NewTTLTable(task.Timer(l, i, &sl.clock, draws), int(binLimit(l, store, int64(sl.delta))))
		stores[i], sl.stores = table, append(sl.stores, table)
	}
	sl.walk = network.NewWalk(l, l.Join(stores), draws)
	sl.walk.Averages = task.Averages
	sl.arrivals = workload.NewArrivals(l.Demand, ranks, l.Rate, binning(s), sl.stream)
	return sl
}

// run returns the counts of the steady state, followed by the samples of the warm-up's last tenth.
func (sl *slice) run() []float64 {
	warmup := int64(sl.task.Warmup)
	interval := max(1, warmup/(10*window))
	sl.send(warmup - window*interval)
	var samples []float64
	for range window {
		sl.send(interval)
		samples = append(append(samples, sl.walk.Counts.Hits...), sl.walk.Counts.Requests...)
	}
	for _, store := range sl.stores {
		store.Drain()
	}

	counts, start := sl.layout.NewCounts(), sl.clock.Now
	sl.walk.Counts = counts
	requests := math.Ceil(sl.task.Effort)
	sl.send(int64(requests))
	for i, store := range sl.stores {
		counts.Held[i] = store.Drain() / (sl.clock.Now - start) * float64(sl.delta) * requests
	}
	counts.Total[network.Simulated], counts.Total[network.Measured] = float64(sl.sent), requests
	return append(counts.All, samples...)
}

func (sl *slice) send(requests int64) {
	for range requests {
		if sl.sent++; sl.sent%4096 == 0 {
			sl.pause(min(1, float64(sl.sent)/(sl.task.Warmup+sl.task.Effort)))
		}
		var bin, rank uint64
		sl.clock.Now, bin, rank = sl.arrivals.Next(sl.clock.Now)
		sl.walk.RequestRanked(sl.layout.Clients[sl.clients.Draw(sl.stream)], bin, workload.Octave(rank))
	}
}
