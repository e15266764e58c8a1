package ui

import (
	"math"
	"slices"
	"strconv"

	"github.com/cachenet/cachenet/engine"
)

// chart specifies a chart. chart.ts draws it.
type chart struct {
	// id names its element and its exported files.
	id, note string
	Title    string   `json:"title"`
	X        axis     `json:"x"`
	Y        axis     `json:"y"`
	Bars     bool     `json:"bars"`
	Series   []series `json:"series"`
	// Events are marked by a rule at their X, under their Note.
	Events []point `json:"events,omitempty"`
}

type axis struct {
	Label   string `json:"label"`
	Log     bool   `json:"log"`
	Percent bool   `json:"percent"`
	Whole   bool   `json:"whole"`
	// Names stand for the positions 0, 1 and so on.
	Names []string `json:"names,omitempty"`
}

type series struct {
	Name   string  `json:"name"`
	Points []point `json:"points,omitempty"`
}

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// CI is the half-width of Y's 95% interval, or 0.
	CI float64 `json:"ci"`
	// Note says what the point stands for.
	Note string `json:"note"`
}

func (s *series) add(x, y, ci float64, note string) {
	s.Points = append(s.Points, point{x, y, ci, note})
}

var (
	hitAxis  = axis{Label: "Hit ratio", Percent: true}
	rankAxis = axis{Label: "Popularity rank", Log: true}
	nodeAxis = axis{Label: "Node", Whole: true}
)

// mostPoints bounds a series. A longer one is sampled.
const mostPoints = 1000

func (r *report) charts() (charts []chart) {
	if len(r.Series) > 0 {
		charts = append(charts, r.timeChart())
	}
	if len(r.Nodes) > 1 {
		charts = append(charts, chart{
			id: "by-node", Title: "Hit ratio by node", X: nodeAxis, Y: hitAxis, Bars: true,
			Series: []series{nodeSeries("Hit ratio", r.Nodes)},
			note:   "Each cache's hits over the requests that reached it. Whiskers, if any, are 95% intervals.",
		})
		// Where every node has a client, distances from the nearest say nothing.
		if distances := clientDistances(r.scenario.network); slices.Max(distances) > 0 {
			charts = append(charts, r.hopChart(distances))
		}
	}
	if len(r.Ranks) > 0 {
		charts = append(charts, rankChart(r.Ranks))
	}
	if rounds := r.Convergence.Rounds; len(rounds) > 1 {
		charts = append(charts, r.convergenceChart())
		if len(rounds[0].Timers) > 0 {
			charts = append(charts, timerChart(rounds))
		}
	}
	return charts
}

// sampled returns evenly spaced indices below n, ending on the last.
func sampled(n, most int) (indices []int) {
	stride := max(1, (n+most-1)/most)
	for i := (n - 1) % stride; i >= 0 && i < n; i += stride {
		indices = append(indices, i)
	}
	return indices
}

func nodeSeries(name string, nodes []engine.Node) series {
	s := series{Name: name}
	for _, i := range sampled(len(nodes), mostPoints) {
		if node := nodes[i]; node.Size > 0 && node.Load > 0 {
			s.add(float64(i), node.HitRatio, node.HitRatioCI95, "Node "+count(i))
		}
	}
	return s
}

func rankSeries(name string, ranks []engine.Ranks) series {
	s := series{Name: name}
	for _, band := range ranks {
		note := "Ranks " + count(band.First) + " to " + count(band.Last)
		if band.First == band.Last {
			note = "Rank " + count(band.First)
		}
		s.add(math.Sqrt(float64(band.First)*float64(band.Last)), band.HitRatio, 0, note)
	}
	return s
}

// rankChart shows which objects hit, and how much of the demand they make up.
func rankChart(ranks []engine.Ranks) chart {
	demand, share := series{Name: "Cumulative demand"}, 0.0
	for _, band := range ranks {
		share += band.Share
		demand.add(float64(band.Last), share, 0, "Up to rank "+count(band.Last))
	}
	return chart{
		id: "by-rank", Title: "Hit ratio by rank", X: rankAxis, Y: axis{Label: "Share of requests", Percent: true},
		Series: []series{rankSeries("Hit ratio", ranks), demand},
		note:   "Rank 1 is the most requested object. Cumulative demand is the share of requests for objects up to a rank.",
	}
}

// hopChart shows how far from the clients requests are served.
func (r *report) hopChart(distances []int) chart {
	shares := make([]float64, slices.Max(distances)+1)
	for id, node := range r.Nodes {
		if distances[id] >= 0 {
			shares[distances[id]] += node.Load * node.HitRatio
		}
	}
	x, served := axis{Label: "Hops from the nearest client"}, series{Name: "Served"}
	for hops, share := range shares {
		x.Names = append(x.Names, count(hops))
		served.add(float64(hops), share, 0, "By caches "+plural(hops, "hop")+" from a client")
	}
	x.Names = append(x.Names, "repository")
	served.add(float64(len(shares)), r.Summary.OriginLoad, metrics[len(metrics)-1].in(r.CI95), "By a repository")
	return chart{
		id: "hops", Title: "Where requests are served", X: x, Y: axis{Label: "Share of requests", Percent: true},
		Bars: true, Series: []series{served},
		note: "Caches are grouped by the hops to their nearest client. A request from another client travels further.",
	}
}

// clientDistances returns the hops from each node to its nearest client, or -1.
func clientDistances(network engine.Network) []int {
	neighbours := make([][]int, len(network.Nodes))
	for _, link := range network.Links {
		neighbours[link.Source] = append(neighbours[link.Source], link.Target)
		neighbours[link.Target] = append(neighbours[link.Target], link.Source)
	}
	distances := slices.Repeat([]int{-1}, len(network.Nodes))
	var queue []int
	for id, node := range network.Nodes {
		if node.Client {
			distances[id], queue = 0, append(queue, id)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if distances[next] < 0 {
				distances[next], queue = distances[queue[0]]+1, append(queue, next)
			}
		}
	}
	return distances
}

func (r *report) convergenceChart() chart {
	network, node := series{Name: "Hit ratio"}, series{Name: "Mean node hit ratio"}
	for _, i := range sampled(len(r.Convergence.Rounds), 200) {
		round := r.Convergence.Rounds[i]
		note := "Round " + count(i+1) + ", " + round.Phase
		network.add(float64(i+1), round.HitRatio, 0, note)
		node.add(float64(i+1), round.MeanNodeHitRatio, 0, note)
	}
	note := sentence(r.Convergence.Reason)
	if !r.Model {
		note += " " + count(r.Convergence.Requests) + " requests were simulated, and " + count(r.Convergence.Measured) + " measured."
	}
	return chart{id: "convergence", Title: "Convergence", X: axis{Label: "Round", Whole: true}, Y: hitAxis, Series: []series{network, node}, note: note}
}

// timerChart follows the timers of a few nodes that differ.
func timerChart(rounds []engine.Round) chart {
	c := chart{
		id: "timers", Title: "Convergence of timers", X: axis{Label: "Round", Whole: true}, Y: axis{Label: "Timer (s)", Log: true},
		note: "A timer stands in for a cache's size: it is corrected until the cache holds as many objects as it should. Up to four that differ are shown.",
	}
	last := rounds[len(rounds)-1].Timers
	var nodes []int
	for node, timer := range last {
		if timer > 0 && len(nodes) < 4 && !slices.ContainsFunc(nodes, func(other int) bool { return math.Abs(last[other]/timer-1) < 0.2 }) {
			nodes = append(nodes, node)
		}
	}
	for _, node := range nodes {
		s := series{Name: "Node " + strconv.Itoa(node)}
		for _, i := range sampled(len(rounds), 200) {
			if timers := rounds[i].Timers; node < len(timers) && timers[node] > 0 {
				s.add(float64(i+1), timers[node], 0, "Round "+count(i+1))
			}
		}
		c.Series = append(c.Series, s)
	}
	return c
}

func (r *report) timeChart() chart {
	hits, origin := series{Name: "Hit ratio"}, series{Name: "Origin load"}
	for _, i := range sampled(len(r.Series), mostPoints) {
		step := r.Series[i]
		middle, note := (step.Start+step.End)/2, duration(step.Start)+" to "+duration(step.End)
		hits.add(middle, step.Summary.HitRatio, 0, note)
		origin.add(middle, step.Summary.OriginLoad, 0, note)
	}
	c := chart{
		id: "time", Title: "Through time", X: axis{Label: "Time after the warm-up (s)"}, Y: axis{Label: "Share of requests", Percent: true},
		Series: []series{hits, origin}, note: "Each point covers one step of the run. Rules mark its events.",
	}
	for _, item := range r.scenario.values.items("events") {
		event := settings{}
		event.add("", item)
		c.Events = append(c.Events, point{X: event.number("at"), Note: event.text("kind")})
		if event["until"] != nil {
			c.Events = append(c.Events, point{X: event.number("until"), Note: "ends"})
		}
	}
	return c
}
