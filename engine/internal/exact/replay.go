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

	var bytes, hitBytes float64
	var unsampled int64 // the requests since the occupancies were last sampled
	assign, before := sim.assigner(s.Trace.Assign), sim.usages()
	player := &replay.Player{}
	player.Request = func(request *trace.Request) {
		sim.advance(request.Time)
		if sim.clock.Tick, sim.clock.Size = uint32(player.Played), request.Size; sim.sent < int64(len(future)) {
			sim.clock.NextUse = future[sim.sent]
		}
		if bytes += float64(request.Size); sim.walk.Request(assign(request), request.Object) {
			hitBytes += float64(request.Size)
		}
		// Sampling is dense at first, so that a short trace gets its occupancies too.
		if sim.sent, unsampled = sim.sent+1, unsampled+1; unsampled > min(chunk, sim.sent/256) {
			sim.sample(sim.walk.Counts, unsampled)
			unsampled = 0
		}
	}
	player.Measure = func() {
		if sim.sample(sim.walk.Counts, unsampled); sim.sent > 0 {
			sim.record("warmup", sim.walk.Counts)
		}
		sim.walk.Counts, before, bytes, hitBytes, unsampled = l.NewCounts(), sim.usages(), 0, 0, 0
	}
	player.Pause = pause
	if err := player.Play(s); err != nil {
		return nil, err
	}
	sim.sample(sim.walk.Counts, unsampled)
	sim.record("measure", sim.walk.Counts)

	r := estimate.Figures(l, sim.walk.Counts)
	if s.Trace.Sized && bytes == 0 {
		r.Warnings = append(r.Warnings, "workload.columns.size: every size is 0 or empty.")
	} else if s.Trace.Sized {
		r.Summary.ByteHitRatio = new(estimate.Ratio(hitBytes, bytes))
	}
	r.InBytes = l.InBytes
	setRate(r, player.Rate())
	sim.addCharacteristicTimes(r, before, player.Rate())
	r.Convergence = result.Convergence{Requests: sim.sent, Measured: player.Measured, Rounds: sim.rounds}
	player.Complete(r)
	return r, nil
}

// assigner returns the rule that gives a request to a client's router.
func (sim *simulator) assigner(rule string) func(*trace.Request) int {
	clients := sim.layout.Clients
	spread := func(id uint64) int { return clients[sim.clients.At(random.Mix(id))] }
	switch {
	case len(clients) == 1:
		return func(*trace.Request) int { return clients[0] }
	case rule == "round-robin":
		return func(*trace.Request) int { return clients[sim.sent%int64(len(clients))] }
	case rule == "object":
		return func(request *trace.Request) int { return spread(request.Object) }
	case rule == "column":
		known := map[uint64]int{}
		for _, node := range clients {
			if sites := sim.layout.Graph.Sites; sites != nil {
				known[trace.Identify(sites[node].Name)] = node
			}
		}
		if len(known) < len(clients) { // names, even those that are numbers, go first if each client has its own
			for _, node := range clients {
				known[uint64(node)] = node
			}
		}
		return func(request *trace.Request) int {
			if node, ok := known[request.Client]; ok {
				return node
			}
			return spread(request.Client)
		}
	}
	return func(*trace.Request) int { return clients[sim.clients.Draw(sim.stream)] }
}
