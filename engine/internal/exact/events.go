package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/scenario"
	"github.com/cachenet/cachenet/engine/internal/topology"
)

// A change is the start or the end of an event.
type change struct {
	time   float64
	event  int
	starts bool
}

// timeline plays the scenario's events on a simulator.
type timeline struct {
	sim     *simulator
	events  []scenario.Event
	changes []change
	active  []bool

	// The crowds have a stream of their own, so the other requests are the same without them.
	stream *random.Stream
	crowds random.Choice
	// crowdRate is the requests a second of all crowds, and crowdTime when the next comes.
	crowdRate, crowdTime float64
	// firstObject numbers each crowd's objects, after those of the catalog.
	firstObject []uint64
}

func newTimeline(sim *simulator, events []scenario.Event) *timeline {
	t := &timeline{
		sim: sim, events: events, active: make([]bool, len(events)),
		stream: random.New(sim.run.Seed, random.Requests, 1), crowdTime: math.Inf(1),
	}
	first := uint64(sim.layout.Catalog.Objects) + 1
	for i, event := range events {
		t.changes = append(t.changes, change{sim.clock.Now + event.At, i, true}, change{sim.clock.Now + event.Until, i, false})
		if t.firstObject = append(t.firstObject, first); event.Kind == scenario.FlashCrowd {
			first += uint64(event.Objects)
		}
	}
	t.changes = append(t.changes, change{time: math.Inf(1)})
	slices.SortStableFunc(t.changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	return t
}

// step plays the changes that come first and sends one request. It reports false, and sends
// none, if the next request comes at or after end.
func (t *timeline) step(end float64) bool {
	sim := t.sim
	for t.changes[0].time <= min(sim.traffic.next.time, t.crowdTime) && t.changes[0].time < end {
		sim.advance(t.changes[0].time)
		t.apply(t.changes[0])
		t.changes = t.changes[1:]
	}
	switch {
	case min(sim.traffic.next.time, t.crowdTime) >= end:
		return false
	case t.crowdTime < sim.traffic.next.time:
		sim.advance(t.crowdTime)
		i := t.crowds.Draw(t.stream)
		event := &t.events[i]
		sim.walk.Request(event.Nodes[t.stream.Below(len(event.Nodes))], t.firstObject[i]+uint64(t.stream.Below(int(event.Objects))))
		t.crowdTime += t.stream.Exponential(1 / t.crowdRate)
	default:
		sim.request()
	}
	return true
}

func (t *timeline) apply(c change) {
	t.active[c.event] = c.starts
	switch event := t.events[c.event]; event.Kind {
	case scenario.LinkFailure:
		t.reroute()
	case scenario.NodeFailure, scenario.Flush:
		if c.starts {
			for _, node := range event.Nodes {
				t.sim.flush(node)
			}
		}
		if event.Kind == scenario.NodeFailure {
			t.reroute()
		}
	case scenario.Shift:
		if c.starts {
			t.sim.traffic.shift += uint64(event.Objects)
		} else {
			t.sim.traffic.shift -= uint64(event.Objects)
		}
	case scenario.FlashCrowd:
		t.gatherCrowds()
	}
}

// reroute finds the routes round what has failed. They change at once, everywhere.
func (t *timeline) reroute() {
	l := *t.sim.layout
	costs, down := slices.Clone(l.Costs), make([]bool, len(l.Nodes))
	for i, event := range t.events {
		switch {
		case !t.active[i]:
		case event.Kind == scenario.LinkFailure:
			costs[event.Link] = topology.Unreachable
		case event.Kind == scenario.NodeFailure:
			down[event.Nodes[0]] = true
			for _, arc := range l.Graph.Arcs[event.Nodes[0]] {
				costs[arc.Link] = topology.Unreachable
			}
		}
	}
	l.Route(costs, down)
	t.sim.walk.Reroute(&l)
	t.sim.pause(t.sim.done)
}

func (t *timeline) gatherCrowds() {
	rates := make([]float64, len(t.events))
	t.crowdRate, t.crowdTime = 0, math.Inf(1)
	for i, event := range t.events {
		if t.active[i] {
			rates[i] = float64(event.Rate * float64(len(event.Nodes)))
			t.crowdRate += rates[i]
		}
	}
	if t.crowdRate > 0 {
		t.crowds, t.crowdTime = random.NewChoice(rates), t.sim.clock.Now+t.stream.Exponential(1/t.crowdRate)
	}
}
