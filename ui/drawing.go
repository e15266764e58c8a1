package ui

import (
	"strconv"

	"github.com/cachenet/cachenet/engine"
)

// drawing specifies the picture of a network. network/element.ts draws it.
type drawing struct {
	Layout string `json:"layout"`
	// Columns is the width of a grid, or 0.
	Columns int         `json:"columns"`
	Nodes   []drawnNode `json:"nodes"`
	Links   []drawnLink `json:"links,omitempty"`
	// Watched leaves room for what the caches hold.
	Watched bool `json:"watched"`
	// Trip is the request on show in watch mode.
	Trip *engine.WatchStep `json:"trip,omitempty"`
}

type drawnNode struct {
	Name       string      `json:"name,omitempty"`
	Position   *[2]float64 `json:"position,omitempty"`
	Cache      bool        `json:"cache,omitempty"`
	Client     bool        `json:"client,omitempty"`
	Repository bool        `json:"repository,omitempty"`
	HitRatio   *float64    `json:"hitRatio,omitempty"`
	// Holds lists its objects in watch mode.
	Holds []int `json:"holds,omitempty"`
}

type drawnLink struct {
	Source int     `json:"source"`
	Target int     `json:"target"`
	Load   float64 `json:"load,omitempty"`
}

// mostDrawnNodes is the size of the largest network that is drawn.
const mostDrawnNodes = 3000

var layouts = []option{
	{value: "auto", label: "Automatic layout"}, {value: "tree", label: "Tree"}, {value: "grid", label: "Grid"},
	{value: "geography", label: "Geography"}, {value: "force", label: "Force"},
}

func (s *state) hasPositions() bool {
	return find(s.scenario.network.Nodes, func(n engine.NetworkNode) bool { return n.Position != nil }).Position != nil
}

func (s *state) chosenLayout() string {
	network := s.scenario.network
	switch {
	case s.layout != "auto" && (s.layout != "geography" || s.hasPositions()):
		return s.layout
	case s.hasPositions():
		return "geography"
	case s.scenario.values["topology.columns"] != nil || s.scenario.values.text("topology.kind") == "line":
		return "grid"
	case len(network.Links) < len(network.Nodes) || s.scenario.values.text("topology.kind") == "tree":
		return "tree"
	}
	return "force"
}

// outline draws the network without any figures.
func (s *state) outline() drawing {
	d := drawing{Layout: s.chosenLayout(), Columns: int(s.scenario.values.number("topology.columns"))}
	if s.scenario.values.text("topology.kind") == "line" {
		d.Columns = min(10, len(s.scenario.network.Nodes))
	}
	for _, node := range s.scenario.network.Nodes {
		d.Nodes = append(d.Nodes, drawnNode{
			Name: node.Name, Position: node.Position, Cache: node.Size > 0, Client: node.Client, Repository: node.Repository,
		})
	}
	for _, link := range s.scenario.network.Links {
		d.Links = append(d.Links, drawnLink{Source: link.Source, Target: link.Target})
	}
	return d
}

// figuresFit says whether the report has a figure for each node and link of the network on show.
func (s *state) figuresFit() bool {
	network := s.scenario.network
	return s.report != nil && s.report.Router == nil && len(s.report.Nodes) == len(network.Nodes) && len(s.report.Links) == len(network.Links)
}

func (s *state) drawing() drawing {
	d := s.outline()
	if !s.figuresFit() {
		return d
	}
	for id, node := range s.report.Nodes {
		if node.Size > 0 && node.Load > 0 {
			d.Nodes[id].HitRatio = &node.HitRatio
		}
	}
	for i, link := range s.report.Links {
		d.Links[i].Load = link.Load
	}
	return d
}

// neighbours lists the nodes that the selected one is joined to.
func (s *state) neighbours() (ids []int) {
	for _, link := range s.scenario.network.Links {
		if link.Source == s.selected || link.Target == s.selected {
			ids = append(ids, link.Source+link.Target-s.selected)
		}
	}
	return ids
}

// nodeValue is the selected node's item of a list such as caches.sizes, or else what all nodes have.
func (s *state) nodeValue(path string) string {
	if items := s.scenario.values.items(path + "s"); s.selected < len(items) {
		return written(items[s.selected])
	}
	if path == "caches.size" && (s.scenario.values[path] == nil || s.scenario.values["preset"] != nil) {
		return strconv.FormatInt(s.scenario.network.Nodes[s.selected].Size, 10)
	}
	return s.scenario.values.text(path)
}
