package strata

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/portable"
	"github.com/cachenet/cachenet/engine/internal/ttl"
)

// pace holds the scales of time that a set of timers gives a network.
type pace struct {
	shortest, longest float64
	// horizon is the time without a request after which every finite timer has run out.
	horizon float64
	// cap is the rate from which on an object as good as never leaves the clients' caches.
	cap float64

	inertia float64
	// spread is how many requests bring a popular object to every client.
	spread float64
	// flush is how long the copies that it left on its way there linger.
	flush   float64
	endless bool
	// bound is the longest warm-up. It binds only where some timers are far above the clients',
	// and then only for the few objects that the clients' caches hold, which count for little there.
	bound float64
}

func newPace(l *network.Layout, timers []float64) pace {
	p := pace{inertia: l.Inertia(), spread: 40 * l.Inertia() / l.LeastClientShare()}
	p.shortest, p.longest, p.endless = ttl.Extremes(timers)
	p.horizon, p.flush = p.longest, 2*p.longest
	if p.longest == 0 {
		p.horizon = 1
	}
	for _, store := range l.Stores {
		if store.Replacement.Lifetime == cache.Exponential {
			p.horizon, p.flush = max(p.horizon, 20*p.longest), 4*p.longest
		}
	}
	saturation, lingering := saturation(l), 0.0
	for i, client := range l.Clients {
		// A client with no finite timer of its own may depend on any other.
		quickest, own := p.shortest, p.shortest
		if node := l.Nodes[client]; node.Size > 0 && !math.IsInf(timers[node.Cache], 1) {
			own = timers[node.Cache]
			quickest, _, _ = ttl.Extremes(timers[node.Cache:][:1+node.Lists])
		}
		p.cap, lingering = max(p.cap, saturation*l.Rate/(l.Rates[i]*quickest)), max(lingering, own)
	}
	p.bound = p.spread + float64(30*p.cap*lingering)
	if p.longest == 0 {
		p.cap, p.bound = math.Inf(1), p.spread
	}
	return p
}

// saturation returns how many requests a timer keep an object in a cache as good as always.
// It is then out for a share e^−n of the time if hits refresh the timer, and 1/n if they do not.
func saturation(l *network.Layout) float64 {
	requests := 14 + portable.Log(l.Inertia())
	for _, store := range l.Stores {
		if store.Replacement.Lifetime == cache.Refreshed {
			continue
		}
		tries := 1.0
		if l.Nodes[store.Node].Decision.New != nil {
			tries = 5 * l.Inertia()
		}
		// The error in the share of time out must be small beside the share that is out in all.
		out := 1 - float64(store.Size)/float64(l.Catalog.Objects)
		if out > 0 {
			requests = max(requests, tries*min(max(60, 20/out), 2000))
		}
	}
	return requests
}

// warmup returns how many requests an object at some rate needs to forget its empty start.
// It is a count, not a time, since the request that follows a fixed time is not a typical one.
func (p pace) warmup(rate float64) float64 {
	requests := min(10*p.inertia*rate*p.longest, p.spread+float64(rate*p.flush), p.bound)
	if p.endless {
		requests = max(requests, p.spread)
	}
	return 4 + float64(requests)
}
