package ui

import (
	"strings"
	"testing"
)

func TestEachControlOfEachPresetShowsAndTakesValues(t *testing.T) {
	for _, p := range presets() {
		values := opened(t, p.text).values
		for _, c := range allControls(values) {
			value := values.text(c.path)
			if value == "" || c.helpFor(value) == "" || c.options != nil && !c.offers(value) {
				t.Errorf("%s: %s has the value %q and the help %q", p.id, c.path, value, c.helpFor(value))
			}
			if c.stops == nil {
				continue
			}
			s, next := opened(t, p.text), c.position(value)+1
			if next == len(c.stops) {
				next -= 2
			}
			s.apply("slide", c.path, number(float64(next)))
			wantValues(t, s, map[string]string{c.path: c.stops[next]})
		}
	}
}

func TestAControlKeepsCommentsAndClearsWhatContradictsIt(t *testing.T) {
	s := opened(t, "# mine\nclients: [1]\ntopology: {kind: line, nodes: 2}\nforwarding: nrr2\ncaches: {sizes: [1, 2], decision: lcp, p: 0.5}\n")
	for _, change := range [][2]string{{"caches.size", "7"}, {"caches.decision", "lcd"}, {"forwarding.radius", "3"}, {"topology.kind", "ring"}} {
		s.apply("set", change[0], change[1])
		mustValidate(t, s)
	}
	wantValues(t, s, map[string]string{
		"caches.size": "7", "caches.p": "", "forwarding.kind": "nrr2", "forwarding.radius": "3", "topology.nodes": "8", "clients": "all",
	})
	if !strings.HasPrefix(s.text, "# mine\n") {
		t.Errorf("the comment is lost:\n%s", s.text)
	}
}

func TestTheRouterCanBeChosenFromAnyPolicies(t *testing.T) {
	s := opened(t, "{forwarding: inrr, caches: {decision: lcp, p: 0.5, replacement: fifo}}")
	s.apply("set", "run.engine", "router-model")
	wantValues(t, s, map[string]string{"run.engine": "router-model", "caches.p": ""})
}

func TestAControlLeavesUnreadableTextAlone(t *testing.T) {
	s := newState()
	s.write("caches: {size: ", "")
	s.apply("set", "caches.size", "5")
	if s.text != "caches: {size: " || s.notice.tone != "error" {
		t.Errorf("got the text %q and the notice %v", s.text, s.notice)
	}
}

func TestEditsKeepTheListsOfANetworkInStep(t *testing.T) {
	s := opened(t, `
topology: {kind: graph, links: [[0, 1], [0, 2, 5], [0, 3]]}
clients: [3, 1, 2]
workload: {rates: [30, 10, 20]}
caches: {budget: 40, replacements: [lru, fifo, random, clock]}`)
	for _, action := range [][2]string{{"select", "1"}, {"remove-node"}, {"select", "2"}, {"add-node"}, {"role", "0"}, {"role", "1"}} {
		s.apply(action[0], "", action[1])
	}
	wantValues(t, s, map[string]string{
		"topology.links": "[[0, 1, 5], [0, 2], [2, 3]]", "clients": "[2, 1, 3]", "workload.rates": "[30, 20, 30]",
		"repositories": "[0, 3]", "caches.sizes": "[10, 10, 10, 10]", "caches.replacements": "[lru, random, clock, clock]",
	})
}

func TestRemovingANodeNeverMovesAnEventToAnother(t *testing.T) {
	s := opened(t, "events: [{at: 1, kind: node-failure, node: 9}]")
	s.apply("select", "", "8")
	s.apply("remove-node", "", "")
	if len(s.scenario.network.Nodes) != 15 || !strings.Contains(s.notice.text, "events name nodes") {
		t.Errorf("got the notice %v and the text:\n%s", s.notice, s.text)
	}
}

func TestAnEditedTopologyFileKeepsItsNamesAcrossAReload(t *testing.T) {
	s := newState()
	s.files = []*file{{name: "1.0", head: []byte(`graph [ node [ id 0 label "A" ] node [ id 1 label "B" ] edge [ source 0 target 1 ] ]`)}}
	s.useFile("1.0", "topology")
	mustValidate(t, s)
	s.apply("select", "", "1")
	s.apply("add-node", "", "")
	reloaded := newState()
	reloaded.restore(s.saved())
	mustValidate(t, reloaded)
	if nodes := reloaded.scenario.network.Nodes; len(nodes) != 3 || nodes[1].Name != "B" {
		t.Errorf("got the nodes %v", nodes)
	}
}
