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
	}
	if len(r.Hops) > 0 {
		charts = append(charts, hopChart(r.Hops))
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
		s.add(math.Sqrt(float64(band.First)*float64(band.Last)), band.HitRatio, band.HitRatioCI95, note)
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

// hopChart shows how far requests travel.
func hopChart(spread []engine.Hops) chart {
	served := series{Name: "Served"}
	for hops, at := range spread {
		served.add(float64(hops), at.Share, at.ShareCI95, "After "+plural(hops, "hop"))
	}
	return chart{
		id: "hops", Title: "Spread of hops", X: axis{Label: "Hops", Whole: true}, Y: axis{Label: "Share of requests", Percent: true},
		Bars: true, Series: []series{served},
		note: "From the client's router to the copy served. A repository is one hop behind its router.",
	}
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
	lines := []series{network, node}[:min(2, max(1, len(r.Nodes)))] // for one node they are the same
	return chart{id: "convergence", Title: "Convergence", X: axis{Label: "Round", Whole: true}, Y: hitAxis, Series: lines, note: note}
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
		hits.add(middle, step.Summary.HitRatio, step.HitRatioCI95, note)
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
