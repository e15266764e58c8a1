package network

import (
	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/random"
	"github.com/cachenet/cachenet/engine/internal/topology"
)

// Walk takes requests through a network, one at a time. Rules decide; the walk acts and counts.
type Walk struct {
	Layout *Layout
	// Random is the stream for the rules' draws.
	Random *random.Stream
	// Counts receives Weight for everything that happens to a request.
	Counts *Counts
	Weight float64

	// Object is what the current request is for.
	Object uint64
	// Missed lists the caches that were asked in vain, from the client's end.
	Missed []int32

	routers   []router
	forwarder Forwarder
}

type router struct {
	store    cache.Store
	decider  Decider
	observer Observer
}

// NewWalk joins a layout to its stores, which match layout.Stores.
func NewWalk(layout *Layout, stores []cache.Store, stream *random.Stream) *Walk {
	w := &Walk{
		Layout: layout, Random: stream, Counts: layout.NewCounts(), Weight: 1,
		Missed: make([]int32, 0, len(layout.Nodes)), routers: make([]router, len(layout.Nodes)),
	}
	for id, node := range layout.Nodes {
		if node.Cache < 0 {
			continue
		}
		r := &w.routers[id]
		r.store = stores[node.Cache]
		if node.Decision.New != nil {
			r.decider = node.Decision.New(w, stores[node.Cache+1:][:node.Lists])
			r.observer, _ = r.decider.(Observer)
		}
	}
	w.forwarder = layout.Forwarding.New(w)
	return w
}

// Request sends a request in at a client's router, and reports whether a cache served it.
func (w *Walk) Request(client int, object uint64) bool {
	w.Object, w.Missed = object, w.Missed[:0]
	w.Counts.Total[Sent] += w.Weight
	return w.forwarder.Forward(int32(client))
}

// RequestRanked is Request, counted also under an octave of rank.
func (w *Walk) RequestRanked(client int, object uint64, octave int) {
	w.Counts.RankRequests[octave] += w.Weight
	if w.Request(client, object) {
		w.Counts.RankHits[octave] += w.Weight
	}
}

// Ask brings the request to a node, and reports whether its cache serves it.
func (w *Walk) Ask(node int32) bool {
	w.Counts.Requests[node] += w.Weight
	r := &w.routers[node]
	if r.store == nil {
		return false
	}
	if r.observer != nil {
		r.observer.Observe(w.Object)
	}
	if r.store.Lookup(w.Object) {
		w.Counts.Hits[node] += w.Weight
		return true
	}
	w.Missed = append(w.Missed, node)
	return false
}

// Cross takes the request over a link, which the reply will cross too, and returns where it is then.
func (w *Walk) Cross(arc topology.Arc) int32 {
	w.Counts.Links[arc.Link] += w.Weight
	return arc.To
}

// Fetch has the repository behind a node serve the request.
func (w *Walk) Fetch(node int32) { w.Counts.Fetches[node] += w.Weight }

// Follow asks each node from start to the end of a route. It returns the last one that it asked,
// and whether that served the request.
func (w *Walk) Follow(route []topology.Arc, start int32) (node int32, hit bool) {
	for node = start; !w.Ask(node); node = w.Cross(route[node]) {
		if route[node].To < 0 {
			return node, false
		}
	}
	return node, true
}

// Reply offers the object to each cache that missed, from the server's end.
func (w *Walk) Reply() {
	for position := len(w.Missed) - 1; position >= 0; position-- {
		r := &w.routers[w.Missed[position]]
		if r.decider == nil || r.decider.Admit(w, position) {
			r.store.Insert(w.Object)
		}
	}
}
