package topology

import (
	"container/heap"
	"math"
)

// Unreachable is the distance of a node that has no path, and the cost of a link that is down.
const Unreachable = math.MaxInt64

// Cost returns the length of a link for routing. Lengths are integers, so that equal paths tie
// exactly: 1 by hops, and nanoseconds by delay. A link without delay still costs 1, which keeps
// routes free of loops.
func Cost(delay float64, byDelay bool) int64 {
	if byDelay {
		return max(1, int64(math.Round(delay*1e6)))
	}
	return 1
}

// Costs returns the Cost of every link.
func (g *Graph) Costs(byDelay bool) []int64 {
	costs := make([]int64, len(g.Links))
	for i, link := range g.Links {
		costs[i] = Cost(link.Delay, byDelay)
	}
	return costs
}

// Routes leads from every node to the nearest of some targets.
type Routes struct {
	Distance []int64
	// Next is the step to the lowest-numbered neighbour on a shortest path.
	// Its To is negative at a target, and where there is no path.
	Next []Arc
}

// Routes finds shortest paths to targets by Dijkstra's method. It stands in for gonum's, which
// breaks ties at random.
func (g *Graph) Routes(costs []int64, targets ...int) *Routes {
	r := &Routes{Distance: make([]int64, g.Nodes()), Next: make([]Arc, g.Nodes())}
	for node := range r.Next {
		r.Distance[node], r.Next[node] = Unreachable, Arc{-1, -1}
	}
	var queue frontier
	for _, target := range targets {
		r.Distance[target] = 0
		queue = append(queue, reached{0, int32(target)})
	}
	for len(queue) > 0 {
		at := queue[0]
		heap.Pop(&queue)
		if at.distance > r.Distance[at.node] {
			continue
		}
		for _, arc := range g.Arcs[at.node] {
			if costs[arc.Link] == Unreachable {
				continue
			}
			distance := at.distance + costs[arc.Link]
			if distance < r.Distance[arc.To] {
				r.Distance[arc.To], r.Next[arc.To] = distance, Arc{at.node, arc.Link}
				heap.Push(&queue, reached{distance, arc.To})
			} else if distance == r.Distance[arc.To] && at.node < r.Next[arc.To].To {
				r.Next[arc.To] = Arc{at.node, arc.Link}
			}
		}
	}
	return r
}

type reached struct {
	distance int64
	node     int32
}

// frontier is a heap of nodes, nearest first.
type frontier []reached

func (f *frontier) Len() int           { return len(*f) }
func (f *frontier) Less(i, j int) bool { return (*f)[i].distance < (*f)[j].distance }
func (f *frontier) Swap(i, j int)      { (*f)[i], (*f)[j] = (*f)[j], (*f)[i] }

func (f *frontier) Push(x any) {
	if node, ok := x.(reached); ok {
		*f = append(*f, node)
	}
}

func (f *frontier) Pop() any {
	*f = (*f)[:len(*f)-1]
	return nil
}
