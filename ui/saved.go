package ui

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/cachenet/cachenet/engine"
)

// savedVersion is the version of the state that is kept between visits.
const savedVersion = 2

// savedPast is about how many bytes of earlier texts are kept with it.
const savedPast = 200_000

type saved struct {
	Version int `json:"version"`
	// Draft is the scenario's text. Version 1 has this alone, and "" where nothing was typed.
	Draft *string  `json:"draft"`
	Past  []string `json:"past"`
	Pins  []pin    `json:"pins"`
	Sweep sweep    `json:"sweep"`
	View  string   `json:"view"`
	Side  string   `json:"side"`
	// Sites is what state.sites has for the scenario's network.
	Sites map[string][]engine.NetworkNode `json:"sites"`
}

func (s *state) saved() string {
	first := len(s.past)
	for room := savedPast; first > 0 && room > 0; room -= len(s.past[first]) {
		first--
	}
	sites := map[string][]engine.NetworkNode{}
	if nodes := s.sites[s.scenario.links]; nodes != nil {
		sites[s.scenario.links] = nodes
	}
	return toJSON(saved{savedVersion, &s.text, s.past[first:], s.pins, s.sweep, s.view, s.side, sites})
}

// restore reads what saved wrote. What it cannot read it sets aside, and says so.
func (s *state) restore(text string) {
	if text == "" {
		return
	}
	old := saved{Sweep: s.sweep}
	if json.Unmarshal([]byte(text), &old) != nil || old.Version < 1 || old.Version > savedVersion || old.Draft == nil {
		s.unreadable = text
		s.notice = notice{"error", "Your saved work is damaged, or comes from a newer cachenet, so the page has started afresh."}
		return
	}
	if *old.Draft != "" || old.Version > 1 {
		s.text = *old.Draft
	}
	s.past, s.pins, s.sweep = old.Past, old.Pins[:min(len(old.Pins), mostPins)], old.Sweep
	if slices.ContainsFunc(views, func(view option) bool { return view.value == old.View }) {
		s.view = old.View
	}
	maps.Copy(s.sites, old.Sites)
	if old.Side == "yaml" {
		s.side = old.Side
	}
}
