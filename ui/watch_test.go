package ui

import (
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestAnyScenarioCanBeWatchedAsAToy(t *testing.T) {
	texts := []string{"", "preset: edge-coop", "caches: {budget: 1e4, placement: edge}", "{workload: {kind: shot-noise, classes: [{}]}}"}
	for _, p := range presets() {
		texts = append(texts, p.text)
	}
	for _, text := range texts {
		parsed, err := engine.Parse([]byte(watchedText(opened(t, text).scenario)))
		if err == nil {
			_, err = engine.NewWatch(parsed)
		}
		if err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestEvenDemandHasNoFavourite(t *testing.T) {
	for text, want := range map[string]string{"catalog: {alpha: 0}": "equally popular", "catalog: {alpha: 1}": "most popular"} {
		s := opened(t, text)
		s.watch.text = watchedText(s.scenario)
		if markup := markupOf(t, watchView(s)); !strings.Contains(markup, want) {
			t.Errorf("want %q in %s", want, markup)
		}
	}
}

func TestAStepIsToldWithTheRulesOfItsNodes(t *testing.T) {
	s := opened(t, "{topology: {kind: line, nodes: 2}, caches: {decision: mcd, replacements: [lru, fifo]}}")
	story := strings.Join(narrate(&engine.WatchStep{Object: 4, Path: []int{1, 0}, Hit: true, Changes: []engine.WatchChange{
		{Node: 0, Dropped: []int{4}}, {Node: 1, Stored: true, Dropped: []int{9}},
	}}, s.scenario), " ")
	for _, want := range []string{
		"Node 0 had a copy, 1 hop away", "Node 0 gave up its copy", "Node 1 kept a copy. The rule is MCD", "node 1 evicted object 9. The rule is FIFO",
	} {
		if !strings.Contains(story, want) {
			t.Errorf("want %q in %q", want, story)
		}
	}
}
