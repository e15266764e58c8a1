package ui

import (
	"errors"
	"maps"
	"slices"

	"github.com/cachenet/cachenet/engine"
)

// mostPins leaves a colour for the current run.
const mostPins = 5

// models lists the engines that can be laid over a simulation of a network.
var models = []string{"che", "anet", "inrr-model", "macs"}

// pin is what is kept of a run to compare others with. It is part of the saved state.
type pin struct {
	Text string `json:"text"`
	// Values holds the scenario with its defaults, the engine that ran, and the stamps of its files.
	Values  map[string]string `json:"values"`
	Summary engine.Summary    `json:"summary"`
	CI95    *engine.Summary   `json:"ci95"`
	Nodes   []point           `json:"nodes"`
	Ranks   []point           `json:"ranks"`

	name string
}

func (r *report) pin() pin {
	p := pin{
		Text: r.scenario.text, Values: map[string]string{}, Summary: r.Summary, CI95: r.CI95,
		Nodes: nodeSeries("", r.Nodes).Points, Ranks: rankSeries("", r.Ranks).Points,
	}
	for path := range r.scenario.values {
		p.Values[path] = r.scenario.values.text(path)
	}
	p.Values["run.engine"] = r.Engine
	if r.scenario.files != "" {
		p.Values["files"] = r.scenario.files
	}
	return p
}

func (s *state) isPinned(text, files string) bool {
	return slices.ContainsFunc(s.pins, func(p pin) bool { return p.Text == text && p.Values["files"] == files })
}

func (s *state) addPin(r *report) {
	switch {
	case s.isPinned(r.scenario.text, r.scenario.files):
	case len(s.pins) >= mostPins:
		s.refuse(errors.New("five runs are pinned already; remove one under Compare"))
	default:
		s.pins = append(s.pins, r.pin())
	}
}

// comparison lists the pinned runs, and after them the current one unless it is among them.
type comparison []pin

func (s *state) comparison() comparison {
	runs := slices.Clone(s.pins)
	for i := range runs {
		runs[i].name = string(rune('A' + i))
	}
	if s.current() && !s.isPinned(s.text, s.scenario.files) {
		runs = append(runs, s.report.pin())
		runs[len(runs)-1].name = "Current"
	}
	return runs
}

// differences lists the paths at which the runs are not all alike.
func (c comparison) differences() []string {
	paths := map[string]bool{}
	for _, run := range c {
		for path, value := range run.Values {
			if slices.ContainsFunc(c, func(other pin) bool { return other.Values[path] != value }) {
				paths[path] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(paths))
}

func (c comparison) metrics() []metric {
	var summaries []*engine.Summary
	for i := range c {
		summaries = append(summaries, &c[i].Summary)
	}
	return metricsOf(summaries...)
}

func (c comparison) charts() []chart {
	ranks := chart{id: "compare-ranks", Title: "Hit ratio by rank", X: rankAxis, Y: hitAxis}
	nodes := chart{id: "compare-nodes", Title: "Hit ratio by node", X: nodeAxis, Y: hitAxis, Bars: true}
	differences := c.differences()
	for _, run := range c {
		name := run.name
		if len(differences) <= 2 {
			for _, path := range differences {
				if value := run.Values[path]; value != "" {
					name += " · " + shortened(value)
				}
			}
		}
		ranks.Series = append(ranks.Series, series{name, run.Ranks})
		nodes.Series = append(nodes.Series, series{name, run.Nodes})
	}
	return []chart{ranks, nodes}
}
