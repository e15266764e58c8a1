package exact

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/workload"
)

// traffic is the clients' requests. Only if something depends on time does it keep a clock.
type traffic struct {
	ranks    *workload.Sampler
	arrivals *workload.Arrivals
	// next is the request that comes next, if there is a clock.
	next struct {
		time         float64
		object, rank uint64
	}
	// shift is by how many objects popularity has moved on.
	shift uint64
}

// unbinned keeps each object apart.
var unbinned = workload.Binning{Delta: 1, Period: 1}

func (sim *simulator) startTraffic(timed bool) {
	l, t := sim.layout, &sim.traffic
	samplers := l.Demand.Samplers()
	t.ranks, t.next.time = samplers[0], math.Inf(1)
	if timed || len(l.Demand) > 1 || l.Demand.Cycle() > 0 {
		t.arrivals = workload.NewArrivals(l.Demand, samplers, l.Rate, unbinned, sim.stream)
		t.next.time, t.next.object, t.next.rank = t.arrivals.Next(0)
	}
}

// request sends the clients' next request.
func (sim *simulator) request() {
	client, t := sim.layout.Clients[sim.clients.Draw(sim.stream)], &sim.traffic
	if sim.clock.Tick++; t.arrivals == nil {
		rank := t.ranks.Draw(sim.stream)
		sim.walk.RequestRanked(client, rank, workload.Octave(rank))
		return
	}
	sim.advance(t.next.time)
	object := t.next.object
	if t.shift > 0 {
		object = 1 + (object-1+t.shift)%uint64(sim.layout.Catalog.Objects)
	}
	sim.walk.RequestRanked(client, object, workload.Octave(t.next.rank))
	t.next.time, t.next.object, t.next.rank = t.arrivals.Next(t.next.time)
}

// advance moves the clock on, and delivers the replies that have come by then.
func (sim *simulator) advance(time float64) {
	if sim.clock.Now = time; sim.walk.Pending != nil {
		sim.walk.Pending.Deliver(sim.walk)
	}
}
