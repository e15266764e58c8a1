package exact

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/network"
)

const (
	// turnovers is how often a cache must replace its contents to have forgotten its empty start.
	turnovers = 3
	// idleShare is how little of its contents a cache takes in, over half the run, if it is at rest.
	idleShare = 0.002
	// Windows grow by an eighth of the run, so half of the run lies in the last halfWindows.
	halfWindows = 6
	firstWindow = 2000
)

// warmup describes the requests that were discarded.
type warmup struct {
	requests int64
	settled  bool
	// turnover is how many requests the slowest cache takes to replace its contents.
	turnover float64
}

// A window is a stretch of the warm-up, with the requests and each store's admissions before it.
type window struct {
	counts   *network.Counts
	sent     int64
	admitted []int64
}

// warmUp sends the requests that the scenario says to discard, or else goes on until each cache
// has turned over or come to rest, and the hit ratios have stopped drifting.
func (sim *simulator) warmUp() warmup {
	limit, automatic := sim.run.Warmup, sim.run.Warmup < 0
	if automatic {
		limit = int64(max(1e8, 400*float64(Capacity(sim.layout))*min(sim.layout.Inertia(), 100)))
	}
	var recent []window
	state := warmup{settled: len(sim.caches) == 0 && sim.roundTrip == 0}
	sim.expect(float64(min(limit, 5*Capacity(sim.layout))))
	for sim.sent < limit && (!automatic || !state.settled) {
		if !automatic {
			sim.expect(float64(limit))
		}
		next := window{sent: sim.sent, admitted: sim.admissions()}
		next.counts = sim.send(min(max(firstWindow, sim.sent/8), limit-sim.sent))
		sim.record("warmup", next.counts)
		recent = append(recent[max(0, len(recent)+1-halfWindows):], next)

		var remaining float64
		state.turnover, remaining = sim.turnover(recent[0])
		state.settled = remaining == 0 && (!automatic || len(sim.rounds) >= 2*halfWindows && !sim.drifts(recent))
		sim.expect(min(float64(limit), float64(sim.sent)+max(remaining, float64(sim.sent)/4)))
	}
	state.requests = sim.sent
	return state
}

// expect estimates the length of the run from that of its warm-up.
func (sim *simulator) expect(warmup float64) {
	measured := max(float64(sim.run.Requests), sim.run.Duration*sim.layout.Rate)
	if measured == 0 {
		measured = 1 / (sim.run.Tolerance * sim.run.Tolerance)
	}
	sim.expected = warmup + measured
}

// admissions leaves out the objects that moved on, as under MCD: a few popular ones going round renew nothing.
func (sim *simulator) admissions() []int64 {
	admitted := make([]int64, len(sim.caches))
	for i, c := range sim.caches {
		admitted[i] = c.Usage().Evictions + int64(c.Len())
	}
	return admitted
}

// turnover returns the slowest cache's turnover time since a window began, and how many more
// requests it will take until every cache has turned over or come to rest.
func (sim *simulator) turnover(since window) (slowest, remaining float64) {
	elapsed, sent := float64(sim.sent-since.sent), float64(sim.sent)
	// A cache that takes in nothing may only be waiting for an object to come down to it.
	patience := float64(100 * sim.layout.Inertia() * float64(len(sim.caches)))
	idle := idleShare
	if sim.layout.MovesCopies() && sim.sent > 200*Capacity(sim.layout) {
		idle = 1 // a cache that gives its copies away may never be full, and so evict next to nothing
	}
	for i, admitted := range sim.admissions() {
		size, recent := float64(sim.slots(i)), float64(admitted-since.admitted[i])
		if recent <= float64(idle*float64(sim.caches[i].Len())) {
			remaining = max(remaining, patience-sent)
			continue
		}
		slowest = max(slowest, size*elapsed/recent)
		remaining = max(remaining, (float64((turnovers+1)*size)-float64(admitted))*elapsed/recent)
	}
	return max(min(slowest, sent/turnovers), sim.roundTrip), max(remaining, float64(4*turnovers*sim.roundTrip)-sent)
}

// drifts says whether the hit ratios of the later windows differ from those of the earlier ones
// by more than both their noise and half the tolerance.
func (sim *simulator) drifts(recent []window) bool {
	if sim.layout.Demand.Cycle() > 0 { // objects that switch on and off move them all the time
		return false
	}
	var halves [2][]*network.Counts
	for i, w := range recent {
		halves[2*i/len(recent)] = append(halves[2*i/len(recent)], w.counts)
	}
	earlier, later := sim.layout.Sum(halves[0]), sim.layout.Sum(halves[1])
	a, b := estimate.Summary(sim.layout, earlier), estimate.Summary(sim.layout, later)
	var nodeVariance, nodes float64
	for id, node := range sim.layout.Nodes {
		if node.Size > 0 && later.Requests[id] > 0 {
			nodeVariance += binomialVariance(later.Hits[id]/later.Requests[id], later.Requests[id])
			nodes++
		}
	}
	differs := func(gap, variance float64) bool {
		return math.Abs(gap) > max(sim.run.Tolerance/2, 2*math.Sqrt(2.5*variance))
	}
	return differs(a.HitRatio-b.HitRatio, binomialVariance(b.HitRatio, later.Total[network.Sent])) ||
		differs(a.MeanNodeHitRatio-b.MeanNodeHitRatio, estimate.Ratio(nodeVariance, nodes*nodes))
}

func binomialVariance(p, trials float64) float64 { return p * (1 - p) / trials }
