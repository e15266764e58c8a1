package ui

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/cachenet/cachenet/engine"
)

// A scenario with more objects than watchedObjects is watched as a toy.
const (
	watchedObjects = 1000
	toyObjects     = 20
	toyCache       = 3
)

// watch is a sequence of requests, and how far into it the page is.
type watch struct {
	// source is the scenario's text, and text that of the scenario that is watched.
	source, text string
	failure      string
	steps        []engine.WatchStep
	// shown counts the steps that have been taken.
	shown   int
	playing bool
	// pace is in requests for each two seconds.
	pace int
}

func (w *watch) isToy() bool { return w.text != w.source }

// watchedText returns the scenario if it can be watched, and otherwise a toy version of it.
func watchedText(of scenario) string {
	v := of.values
	if v.text("workload.kind") == "irm" && v.number("catalog.objects") <= watchedObjects && v["events"] == nil && v.text("replies") != "delayed" {
		return of.text
	}
	text, _ := rewrite(of.text, func(d *document) {
		d.remove("events", "replies", "run", "catalog.plateau", "caches.names")
		if v.text("workload.kind") != "irm" {
			d.remove("workload")
		}
		d.set("run.seed", plain(v.text("run.seed")))
		d.set("catalog.objects", plain(number(toyObjects)))
		sizes := make([]*yaml.Node, len(of.network.Nodes))
		for id, node := range of.network.Nodes {
			sizes[id] = plain(number(float64(min(node.Size, toyCache))))
		}
		(&graphEdit{d, of.network, v}).listSizes(sizes)
	})
	return text
}

// contents returns what each cache holds after the steps taken, and how many of those hit.
func (w *watch) contents() (held map[int][]int, hits int) {
	held = map[int][]int{}
	for _, step := range w.steps[:w.shown] {
		if step.Hit {
			hits++
		}
		for _, change := range step.Changes {
			held[change.Node] = change.Contents
		}
	}
	return held, hits
}

// last returns the step on show, or nil before the first.
func (w *watch) last() *engine.WatchStep {
	if w.shown == 0 {
		return nil
	}
	return &w.steps[w.shown-1]
}

func (s *state) watchDrawing() drawing {
	d := s.outline()
	d.Watched, d.Trip = true, s.watch.last()
	held, _ := s.watch.contents()
	for id := range d.Nodes {
		d.Nodes[id].Holds = held[id]
	}
	return d
}

// enumerate writes "node 1", or "nodes 1, 2 and 3".
func enumerate(noun string, numbers []int) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = count(n)
	}
	if last := len(words) - 1; last > 0 {
		return noun + "s " + strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return noun + " " + strings.Join(words, "")
}

// narrate says what a request did, and why: a sentence or two on its way, its copies and its evictions.
func narrate(step *engine.WatchStep, of scenario) []string {
	server := step.Path[len(step.Path)-1]
	way := fmt.Sprintf("The client at node %s asked for object %d. ", nodeName(of.network, step.Path[0]), step.Object)
	switch {
	case step.Hit && len(step.Path) == 1:
		way += "Its own cache had a copy, so the request went no further."
	case step.Hit:
		way += fmt.Sprintf("Node %s had a copy, %s away.", nodeName(of.network, server), plural(len(step.Path)-1, "hop"))
	default:
		way += fmt.Sprintf("No cache that it asked had a copy, so the repository behind node %s served it, %s away.",
			nodeName(of.network, server), plural(len(step.Path), "hop"))
	}
	story := []string{way}

	because := func(path string, node int) string {
		name := of.values.text(path)
		if each := of.values.items(path + "s"); node < len(each) {
			name = each[node].Value
		}
		return fmt.Sprintf(" The rule is %s. %s", strings.ToUpper(name), policyNamed(name).Summary)
	}
	var stored, full []int
	var evictions []string
	for _, change := range step.Changes {
		if change.Stored {
			stored = append(stored, change.Node)
		}
		if slices.Contains(change.Dropped, step.Object) {
			story = append(story, fmt.Sprintf("Node %d gave up its copy, which moved down.", change.Node))
		} else if len(change.Dropped) > 0 {
			full = append(full, change.Node)
			evictions = append(evictions, fmt.Sprintf("node %d evicted %s", change.Node, enumerate("object", change.Dropped)))
		}
	}
	if stored != nil {
		story = append(story, sentence(enumerate("node", stored)+" kept a copy")+because("caches.decision", stored[0]))
	} else if !step.Hit || len(step.Path) > 1 {
		story = append(story, "No cache kept a copy."+because("caches.decision", step.Path[0]))
	}
	if full != nil {
		story = append(story, "To make room, "+strings.Join(evictions, "; ")+"."+because("caches.replacement", full[0]))
	}
	return story
}
