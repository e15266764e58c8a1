package exact

import (
	"slices"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/scenario"
)

// express stands in for the walk in the commonest network: LRU caches that keep every object, on
// shortest paths that never change. It gives the same counts, several times faster. A request only
// notes where it ended, and all else is worked out from those tallies when it is asked for.
type express struct {
	layout *network.Layout
	caches []*cache.Stamped
	// lanes holds a lane for each home and client.
	lanes []lane
	// large says that the caches do not fit into the processor's.
	large   bool
	touched uint32
}

// A lane is the way from a client to a repository, with the caches on it.
type lane struct {
	stops []stop
	// fetches counts the requests that passed them all.
	fetches int64
}

type stop struct {
	cache *cache.Stamped
	hits  int64
}

// An order is a request that is ready to send. Hit becomes 1 if a cache serves it.
type order struct {
	object uint64
	tick   uint32
	lane   int32
	hit    uint8
}

const (
	// burst is how many requests are touched ahead: enough to overlap their waits for memory, and
	// few enough that it is still at hand when they are sent.
	burst = 64
	// Small caches get up to mostSparse entries for each object, and sparseEntries (2 MiB) in all.
	mostSparse    = 8
	sparseEntries = 1 << 17
	// mostStops bounds the memory of the lanes.
	mostStops = 1 << 20
)

// suitsExpress says whether express can run a scenario.
func suitsExpress(s *scenario.Scenario) bool {
	l := s.Layout
	if l.Forwarding.Name != "spr" || l.InBytes || s.Delayed || s.Run.Duration > 0 || len(s.Events) > 0 ||
		slices.ContainsFunc(l.Stores, func(store network.Store) bool {
			rule := l.Nodes[store.Node].Decision
			return store.Replacement != cache.LRU || rule.New != nil || rule.Moves
		}) {
		return false
	}
	stops := 0
	for home := range l.Homes {
		for _, client := range l.Clients {
			_, hops, _ := l.Journey(home, int32(client))
			if stops += hops; stops > mostStops {
				return false
			}
		}
	}
	return true
}

func newExpress(l *network.Layout, caches []*cache.Stamped) *express {
	x := &express{layout: l, caches: caches, large: Capacity(l) > 1e5}
	for _, routes := range l.Routes {
		for _, client := range l.Clients {
			var stops []stop
			for node := int32(client); node >= 0; node = routes.Next[node].To {
				if store := l.Nodes[node].Cache; store >= 0 {
					stops = append(stops, stop{cache: caches[store]})
				}
			}
			x.lanes = append(x.lanes, lane{stops: stops})
		}
	}
	return x
}

// order returns a request from the client with some index.
func (x *express) order(client int, object uint64, tick uint32) order {
	return order{object: object, tick: tick, lane: int32(x.layout.Home(object)*len(x.layout.Clients) + client)}
}

// send sends a burst of requests, in order.
func (x *express) send(orders []order) {
	if x.large {
		x.touch(orders)
	}
sending:
	for i := range orders {
		o := &orders[i]
		lane, hash := &x.lanes[o.lane], cache.Hash(o.object)
		for k := range lane.stops {
			if stop := &lane.stops[k]; stop.cache.Request(o.object, hash, o.tick) {
				stop.hits++
				o.hit = 1
				continue sending
			}
		}
		lane.fetches++
	}
}

// touch reads ahead in the first cache of each request, and then in the others if that looks like
// a miss. Nothing depends on whether it guesses right.
func (x *express) touch(orders []order) {
	var doubtful [burst]*order
	touched, count := x.touched, 0
	for i := range orders {
		if stops := x.lanes[orders[i].lane].stops; len(stops) > 0 {
			touched += stops[0].cache.Touch(cache.Hash(orders[i].object))
		}
	}
	for i := range orders {
		if o := &orders[i]; len(x.lanes[o.lane].stops) > 1 {
			doubtful[count] = o
			count += x.lanes[o.lane].stops[0].cache.Doubts(o.object)
		}
	}
	for _, o := range doubtful[:count] {
		hash := cache.Hash(o.object)
		for _, stop := range x.lanes[o.lane].stops[1:] {
			touched += stop.cache.Touch(hash)
		}
	}
	x.touched = touched
}

// tally adds what has happened since the last call to some counts.
func (x *express) tally(counts *network.Counts) {
	l := x.layout
	for i := range x.lanes {
		lane, route := &x.lanes[i], l.Routes[i/len(l.Clients)].Next
		going := float64(lane.fetches)
		for _, stop := range lane.stops {
			going += float64(stop.hits)
		}
		counts.Total[network.Sent] += going
		node, stops := int32(l.Clients[i%len(l.Clients)]), lane.stops
		for hops := 0; going > 0; hops++ {
			if counts.Requests[node] += going; l.Nodes[node].Cache >= 0 {
				hits := float64(stops[0].hits)
				counts.Hits[node] += hits
				counts.AddHops(hops, hits)
				going, stops[0].hits, stops = going-hits, 0, stops[1:]
			}
			if route[node].To < 0 {
				counts.Fetches[node] += going
				counts.AddHops(hops+1, going)
				break
			}
			counts.Links[route[node].Link] += going
			node = route[node].To
		}
		lane.fetches = 0
	}
}
