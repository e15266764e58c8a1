package strategy

import (
	"cmp"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/topology"
)

// A tree is the way of a request that spreads from the client's router to several nodes.
type tree struct {
	walk   *network.Walk
	visits []visit
	// index holds each node's place in visits, or −1.
	index []int32
	// servers lists the visits that can serve the request, and messages counts the links crossed.
	servers  []server
	messages int
	branch   []int32
}

type visit struct {
	node, parent, link, depth int32
	// cost is the length of the way here for routing, and delay its one-way milliseconds.
	cost     int64
	delay    float64
	source   network.Source
	answered bool
}

type server struct {
	visit int32
	// rank orders by distance, and puts a cache before a repository that is as near. Lot breaks ties.
	rank int64
	lot  uint64
}

func newTree(w *network.Walk) tree {
	return tree{walk: w, index: slices.Repeat([]int32{-1}, len(w.Layout.Nodes))}
}

// plant starts a tree at a client's router, whose cache has missed.
func (t *tree) plant(client int32) {
	for _, v := range t.visits {
		t.index[v.node] = -1
	}
	t.visits, t.servers, t.messages = append(t.visits[:0], visit{node: client, parent: -1}), t.servers[:0], 0
	t.index[client] = 0
}

// grow sends the request over an arc to a node that it has not reached, and returns that visit.
func (t *tree) grow(parent int32, arc topology.Arc) int32 {
	from, l := t.visits[parent], t.walk.Layout
	t.messages++
	t.index[arc.To] = int32(len(t.visits))
	t.visits = append(t.visits, visit{
		node: arc.To, parent: parent, link: arc.Link, depth: from.depth + 1,
		cost: from.cost + l.Costs[arc.Link], delay: from.delay + l.Graph.Links[arc.Link].Delay,
	})
	return t.index[arc.To]
}

// flood sends the request to all nodes within a radius, in hops. Reach handles each new visit.
// A node passes it on to all its other neighbours, unless stops says that it does not.
func (t *tree) flood(radius int32, reach func(at int32), stops func(network.Source) bool) {
	l := t.walk.Layout
	for at := int32(0); int(at) < len(t.visits) && t.visits[at].depth < radius; at++ {
		from := t.visits[at]
		if stops(from.source) {
			continue
		}
		for _, arc := range l.Graph.Arcs[from.node] {
			switch next := t.index[arc.To]; {
			case l.Costs[arc.Link] == topology.Unreachable:
			case next < 0:
				reach(t.grow(at, arc))
			case next != from.parent:
				t.messages++
			}
		}
	}
}

// timeout returns the seconds for which the client's router waits for the furthest node.
func (t *tree) timeout() float64 {
	longest := 0.0
	for i := range t.visits {
		longest = max(longest, t.visits[i].delay)
	}
	return longest / 500
}

// ask asks a visit's cache, and then its repository.
func (t *tree) ask(at int32) {
	if t.walk.Ask(t.visits[at].node) {
		t.offer(at, network.Cache)
	} else {
		t.askRepository(at)
	}
}

func (t *tree) askRepository(at int32) {
	if t.walk.Home().Distance[t.visits[at].node] == 0 {
		t.offer(at, network.Repository)
	}
}

func (t *tree) offer(at int32, source network.Source) {
	rank := 2 * t.visits[at].cost
	if t.visits[at].source = source; source == network.Repository {
		rank += 2*t.walk.Layout.RepositoryCost() + 1
	}
	t.servers = append(t.servers, server{visit: at, rank: rank})
}

// sortServers puts the nearest server first.
func (t *tree) sortServers() {
	if len(t.servers) < 2 {
		return
	}
	for i := range t.servers {
		t.servers[i].lot = t.walk.Random.Uint64()
	}
	slices.SortFunc(t.servers, func(a, b server) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.lot, b.lot)) })
}

// way returns the visits from the client's router to one.
func (t *tree) way(at int32) []int32 {
	for t.branch = t.branch[:0]; at >= 0; at = t.visits[at].parent {
		t.branch = append(t.branch, at)
	}
	slices.Reverse(t.branch)
	return t.branch
}

// deliver brings every server's reply back, nearest first. Each goes as far as a router that an
// earlier one has answered, and is offered to the caches before that.
func (t *tree) deliver() {
	w := t.walk
	t.sortServers()
	first := t.visits[t.servers[0].visit]
	w.Count(network.ExtraMessages, float64(t.messages-int(first.depth)))
	for i, s := range t.servers {
		end := t.visits[s.visit]
		lowest, shared := t.retrace(s.visit)
		if w.Server, w.Source = end.node, end.source; end.source == network.Repository {
			w.Fetch(end.node)
		}
		if i > 0 {
			t.countSurplus(shared)
		}
		w.Reply(lowest)
	}
	w.Source = first.source
}

// retrace sets the walk on the way to a server. It returns how many of the caches and links on
// that way an earlier reply has taken.
func (t *tree) retrace(server int32) (caches int, links int32) {
	w := t.walk
	w.Restart()
	for _, at := range t.way(server) {
		v := &t.visits[at]
		if v.answered && at > 0 {
			w.Path = append(w.Path, v.link)
		} else if at > 0 {
			w.Cross(topology.Arc{To: v.node, Link: v.link})
		}
		if v.source != network.Cache {
			w.Revisit(v.node)
		}
		if v.answered {
			caches, links = len(w.Missed), v.depth
		}
		v.answered = true
	}
	return caches, links
}

// countSurplus keeps a reply that came too late out of the request's own figures.
func (t *tree) countSurplus(shared int32) {
	w := t.walk
	hops := float64(len(w.Path) - int(shared))
	w.Count(network.ExtraMessages, hops)
	if w.Source == network.Repository {
		w.Count(network.SurplusFetches, 1)
		hops++
	} else {
		w.Count(network.SurplusHits, 1)
	}
	w.Count(network.SurplusHops, hops)
	w.Count(network.SurplusDelay, w.Delay(shared))
}
