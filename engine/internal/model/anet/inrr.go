package anet

import (
	"cmp"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/model"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/topology"
)

// INRREngine is the registry entry of the nearest-replica model.
var INRREngine = (&model.Model{
	Name:     "inrr-model",
	Summary:  "Solves the extension of a-NET to forwarding: inrr; a model.",
	Covers:   []string{"inrr", "lce", "lru"},
	Feedback: func(*network.Layout) bool { return true },
	Cost: func(l *network.Layout, nodes float64) (steps, numbers float64) {
		const replicaNumbers = 2
		streams := 1 + float64(2*len(l.Graph.Links))/float64(len(l.Nodes))
		return model.StackSteps(l) + float64(2*nodes), streams + replicaNumbers*nodes/float64(model.CountClasses(l, model.Fine))
	},
	Start: func(n *model.Network) model.Rules {
		return model.Rules{Hold: lru(n), Route: newSplitter(n).split}
	},
}).Engine()

// A replica is a cache as seen from another node.
type replica struct {
	distance int64
	// way is the index, among that node's streams, of the first step towards it.
	node, way int32
}

// splitter divides each node's misses between its neighbours, by where the nearest copy may be.
type splitter struct {
	*model.Network
	// replicas lists for each node the other caches, the nearest first.
	replicas [][]replica
	// By class: the chance that no nearer cache has a copy, and the copies at one distance.
	none, copies []float64
}

// newSplitter gives each node a stream to each neighbour, and last one to its repository.
func newSplitter(n *model.Network) *splitter {
	l := n.Layout
	s := &splitter{n, make([][]replica, len(l.Nodes)), make([]float64, len(n.Count)), make([]float64, len(n.Count))}
	for _, store := range l.Stores {
		routes := l.Graph.Routes(l.Costs, store.Node)
		for node, next := range routes.Next {
			if next.To >= 0 {
				way := slices.Index(l.Graph.Arcs[node], next)
				s.replicas[node] = append(s.replicas[node], replica{routes.Distance[node], int32(store.Node), int32(way)})
			}
		}
		n.Spend(50 * (len(l.Nodes) + len(l.Graph.Links)))
	}
	for node, arcs := range l.Graph.Arcs {
		slices.SortStableFunc(s.replicas[node], func(a, b replica) int { return cmp.Compare(a.distance, b.distance) })
		n.Spend(50 * len(l.Stores))
		for home := range l.Homes {
			first, end := n.Of(home)
			for _, arc := range append(slices.Clone(arcs), topology.Arc{To: -1, Link: -1}) {
				n.Connect(home, &model.Stream{From: node, Arc: arc, Part: make([]float64, end-first)})
			}
		}
	}
	return s
}

// split sets the parts of a node's streams, by equations 9 and 10.
func (s *splitter) split(node int) {
	l := s.Layout
	for home, routes := range l.Routes {
		if routes.Distance[node] == topology.Unreachable {
			continue
		}
		first, end := s.Of(home)
		streams := s.Out[home][node]
		for _, stream := range streams {
			clear(stream.Part)
		}
		for class := first; class < end; class++ {
			s.none[class] = 1 - s.Held[node][class]
		}
		radius := routes.Distance[node] + topology.Cost(l.RepositoryDelay, l.ByDelay)
		for rest := s.replicas[node]; len(rest) > 0 && rest[0].distance <= radius; {
			equal := 1
			for equal < len(rest) && rest[equal].distance == rest[0].distance {
				equal++
			}
			s.attract(rest[:equal], streams, first, end)
			rest = rest[equal:]
		}
		giveRest(streams, routes.Next[node])
	}
}

// attract adds to the streams what some equally distant caches draw of a range of classes.
func (s *splitter) attract(ring []replica, streams []*model.Stream, first, end int) {
	none, scale := s.none[first:end], s.copies[first:end]
	clear(scale)
	for _, r := range ring {
		for i, held := range s.Held[r.node][first:end] {
			scale[i] += held
		}
	}
	for i, copies := range scale {
		scale[i] = none[i] / max(copies, 1e-300)
	}
	for _, r := range ring {
		part := streams[r.way].Part
		for i, held := range s.Held[r.node][first:end] {
			part[i] += float64(scale[i] * held * held)
			none[i] *= 1 - held
		}
		s.Spend(2 * len(part))
	}
}

// giveRest sends by the next step to the repository all that the other streams do not take.
func giveRest(streams []*model.Stream, next topology.Arc) {
	onPath := streams[slices.IndexFunc(streams, func(stream *model.Stream) bool { return stream.Arc == next })]
	for i := range onPath.Part {
		rest := 1.0
		for _, stream := range streams {
			if stream != onPath {
				rest -= stream.Part[i]
			}
		}
		onPath.Part[i] = max(0, rest)
	}
}
