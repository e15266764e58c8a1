package exact

import (
	"slices"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/formats/trace"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/replay"
	"github.com/cachenet/cachenet/engine/internal/result"
	"github.com/cachenet/cachenet/engine/internal/scenario"
)

// replayTrace sends a trace's requests in place of drawn ones.
func (sim *simulator) replayTrace(s *scenario.Scenario) (*result.Result, error) {
	l, pause := sim.layout, sim.pause
	var future []uint32
	if slices.ContainsFunc(l.Stores, func(store network.Store) bool { return store.Replacement.Foresees }) {
		var err error
		if future, err = replay.NextUses(s, func(done float64) { sim.pause(done / 2) }); err != nil {
			return nil, err
		}
		pause = func(done float64) { sim.pause((1 + done) / 2) }
	}

	var unsampled int64 // the requests since the occupancies were last sampled
	feed, before := &feed{sim: sim, future: future}, sim.usages()
	assign, player := sim.assigner(s.Trace.Assign), &replay.Player{}
	sample := func() {
		feed.flush()
		sim.sample(sim.walk.Counts, unsampled)
		unsampled = 0
	}
	conclude := func() {
		if sample(); sim.express != nil {
			sim.express.lanes.Tally(l, sim.walk.Counts)
		}
	}
	player.Request = func(request *trace.Request) {
		client := 0
		if assign != nil {
			client = assign(request)
		}
		feed.send(client, request, uint32(player.Played))
		// Sampling is dense at first, so that a short trace gets its occupancies too.
		if sim.sent, unsampled = sim.sent+1, unsampled+1; unsampled > min(chunk, sim.sent>>8) {
			sample()
		}
	}
	player.Measure = func() {
		if conclude(); sim.sent > 0 {
			sim.record("warmup", sim.walk.Counts)
		}
		sim.walk.Counts, before, feed.bytes, feed.hitBytes = l.NewCounts(), sim.usages(), 0, 0
	}
	player.Pause = pause
	if err := player.Play(s); err != nil {
		return nil, err
	}
	conclude()
	sim.record("measure", sim.walk.Counts)

	r := estimate.Figures(l, sim.walk.Counts)
	if s.Trace.Sized && feed.bytes == 0 {
		r.Warnings = append(r.Warnings, "workload.columns.size: every size is 0 or empty.")
	} else if s.Trace.Sized {
		r.Summary.ByteHitRatio = new(estimate.Ratio(feed.hitBytes, feed.bytes))
	}
	r.InBytes = l.InBytes
	setRate(r, player.Rate())
	sim.addCharacteristicTimes(r, before, player.Rate())
	r.Convergence = result.Convergence{Requests: sim.sent, Measured: player.Measured, Rounds: sim.rounds}
	player.Complete(r)
	return r, nil
}

// feed takes a trace's requests to the walk, or in bursts to the express, and counts their bytes.
type feed struct {
	sim             *simulator
	future          []uint32
	bytes, hitBytes float64

	orders  [burst]order
	sizes   [burst]int64
	waiting int
}

func (f *feed) send(client int, request *trace.Request, tick uint32) {
	sim := f.sim
	if sim.express != nil {
		f.orders[f.waiting], f.sizes[f.waiting] = sim.express.order(client, request.Object, tick), request.Size
		if f.waiting++; f.waiting == burst {
			f.flush()
		}
		return
	}
	sim.advance(request.Time)
	if sim.clock.Tick, sim.clock.Size = tick, request.Size; sim.sent < int64(len(f.future)) {
		sim.clock.NextUse = f.future[sim.sent]
	}
	if f.bytes += float64(request.Size); sim.walk.Request(sim.layout.Clients[client], request.Object) {
		f.hitBytes += float64(request.Size)
	}
}

func (f *feed) flush() {
	if f.waiting == 0 {
		return
	}
	f.sim.express.send(f.orders[:f.waiting])
	bytes, hitBytes := f.bytes, f.hitBytes
	for i, size := range f.sizes[:f.waiting] {
		bytes, hitBytes = bytes+float64(size), hitBytes+float64(size*int64(f.orders[i].hit))
	}
	f.bytes, f.hitBytes, f.waiting = bytes, hitBytes, 0
}

// assigner returns the rule that gives a request to a client, by its index, or nil if there is only one.
func (sim *simulator) assigner(rule string) func(*trace.Request) int {
	clients := sim.layout.Clients
	spread := func(id uint64) int { return sim.clients.At(random.Mix(id)) }
	switch {
	case len(clients) == 1:
		return nil
	case rule == "round-robin":
		return func(*trace.Request) int { return int(sim.sent % int64(len(clients))) }
	case rule == "object":
		return func(request *trace.Request) int { return spread(request.Object) }
	case rule == "column":
		known := map[uint64]int{}
		for i, node := range clients {
			if sites := sim.layout.Graph.Sites; sites != nil {
				known[trace.Identify(sites[node].Name)] = i
			}
		}
		if len(known) < len(clients) { // names, even those that are numbers, go first if each client has its own
			for i, node := range clients {
				known[uint64(node)] = i
			}
		}
		return func(request *trace.Request) int {
			if client, ok := known[request.Client]; ok {
				return client
			}
			return spread(request.Client)
		}
	}
	return func(*trace.Request) int { return sim.clients.Draw(sim.stream) }
}
