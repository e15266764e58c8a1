package engine_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/cachenet/cachenet/engine"
)

type refusal struct{ text, path, says string }

func (c refusal) check(t *testing.T) {
	t.Helper()
	s, err := engine.Parse([]byte(c.text))
	if err == nil {
		_, err = engine.NewPlan(s, 1<<30)
	}
	var problem *engine.InputError
	if !errors.As(err, &problem) || problem.Path != c.path || !strings.Contains(problem.Message, c.says) {
		t.Errorf("%.70s: got %v, want %s: …%s…", c.text, err, c.path, c.says)
	}
}

func TestBadScenariosAreRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []refusal{
		{"cache: {}", "cache", `did you mean "caches"`},
		{"catalog: {alpah: 1}", "catalog.alpah", `did you mean "alpha"`},
		{"topology: {kind: line, levels: 3}", "topology.levels", "nodes"},
		{"caches: {replacement: lur}", "caches.replacement", `did you mean "lru"`},
		{"forwarding: spf", "forwarding", `did you mean "spr"`},
		{"topology: gird", "topology.kind", `did you mean "grid"`},
		{"run: {engine: strat}", "run.engine", `did you mean "strata"`},
		{"catalog: {alpha: -1}", "catalog.alpha", "from 0 to"},
		{"catalog: {alpha: .nan}", "catalog.alpha", "must be a number"},
		{"catalog: {alpha: NaN}", "catalog.alpha", "must be a number"},
		{"catalog: {alpha: }", "catalog.alpha", "has no value"},
		{"catalog: {objects: 1e14}", "catalog.objects", "from 1 to 1e13"},
		{"catalog: {objects: 2.5}", "catalog.objects", "whole number"},
		{"catalog: 5", "catalog", "mapping"},
		{"workload: {rate: 0}", "workload.rate", "from 1e-9"},
		{"caches: {size: [1]}", "caches.size", "caches.sizes"},
		{"caches: {sizes: [1, 2]}", "caches.sizes", "makes 15"},
		{"{topology: single, caches: {sizes: [big]}}", "caches.sizes[0]", `not "big"`},
		{"caches: {size: 1, sizes: [1]}", "caches.sizes", "keep one"},
		{"caches: {decision: lcp, p: 2}", "caches.p", "from 0 to 1"},
		{"run: {seed: 9007199254740993}", "run.seed", "whole number"},
		{"run: {timers: [1]}", "run.timers", "makes 15"},
		{"clients: [3, 15]", "clients[1]", "from 0 to 14"},
		{"clients: [3, 3]", "clients[1]", "repeats"},
		{"clients: 3", "clients", "a list of nodes"},
		{"repositories: []", "repositories", "at least one"},
		{"{topology: ring, clients: leaves}", "clients", "no leaves"},
		{"{topology: {kind: graph, nodes: 3, links: [[0, 1]]}, clients: [1, 2]}", "clients[1]", "cannot reach"},
		{"{topology: {kind: graph, nodes: 2}, repositories: [0, 1], replication: one}", "clients", "cannot reach"},
		{"topology: {kind: graph, links: [[1, 1]]}", "topology.links[0]", "to itself"},
		{"topology: {kind: graph, nodes: 2, links: [[0, 2]]}", "topology.links[0][1]", "from 0 to 1"},
		{"topology: {levels: 1000, arity: 1000}", "topology", "limit of 20000"},
		{"topology: {kind: grid, rows: 1000, columns: 1000}", "topology", "limit of 20000"},
		{"{caches: {decision: lcp, p: 1e-5}, run: {engine: strata}}", "caches.p", "set run.engine to exact"},
		{"{caches: {size: 1e8}, run: {engine: exact}}", "caches.size", "43.3 GiB of memory"},
		{"run: {engine: modelgraft, downscale: 1}", "run.downscale", "memory"},
		{"run: {engine: modelgraft, downscale: 1e7}", "run.downscale", "at most the smallest cache"},
		{"caches: {decision: klru, k: 0}", "caches.k", "from 1 to 16"},
		{"forwarding: {kind: nrr1, radius: -1}", "forwarding.radius", "whole number"},
		{"{caches: {replacement: arc}, run: {engine: strata}}", "caches.replacement", "does not have arc"},
		{"{topology: single, caches: {replacements: [lfu]}, run: {engine: modelgraft}}", "caches.replacements[0]", "does not have lfu"},
		{"caches: {size: 10, replacement: perfect-lfu}", "caches.replacement", "a count of every object"},
		{"{caches: {decision: cost-aware}, prices: [0]}", "caches.decision", "price above 0"},
		{"{repository_delay: 50, caches: {decision: lac}, run: {engine: strata}}", "caches.decision", "caches.epsilon or caches.beta"},
		{"prices: [1, 2]", "prices", "each repository"},
		{"{topology: {levels: 13}, forwarding: inrr}", "forwarding", "at most 4000 nodes"},
		{"{forwarding: nrr1, replies: delayed}", "replies", "one path"},
		{"{replies: delayed, run: {engine: strata}}", "replies", "does not have delayed replies"},
		{"caches: {placement: edge}", "caches.placement", "needs caches.budget"},
		{"{topology: ring, caches: {budget: 10, placement: levels}}", "caches.placement", "needs a tree"},
		{"{topology: single, caches: {budget: 10, placement: degree}}", "caches.placement", "degree of 0"},
		{"{topology: ring, preset: edge}", "preset", "needs a tree"},
		{"{preset: edge, caches: {budget: 10}}", "caches.budget", "beside preset"},
		{"topology: {aunts: 2}", "topology.aunts", "from 0 to 1"},
		{"{workload: shot-noise, catalog: {}}", "catalog", "workload.classes"},
		{"workload: {kind: shot-noise, classes: [{on: 0}]}", "workload.classes[0].on", "from 0.001"},
		{"{workload: {kind: shot-noise, classes: [{objects: 1e12}]}, caches: {size: 10}}", "workload.classes", "state of each object"},
		{"events: [{kind: flush}]", "events[0].at", "is missing"},
		{"events: [{at: 1, kind: flash}]", "events[0].kind", "did you mean"},
		{"events: [{at: 5, until: 5, kind: shift}]", "events[0].until", "later than at"},
		{"events: [{at: 1, kind: link-failure, link: [1, 2]}]", "events[0].link", "no link joins"},
		{"events: [{at: 1, kind: flash-crowd, nodes: [0]}]", "events[0].nodes", "has no client"},
		{"{events: [{at: 10, kind: flush}], run: {duration: 5}}", "run.duration", "before events[0]"},
		{"{events: [{at: 1, kind: flush}], run: {engine: strata}}", "events", "does not have timed events"},
		{"{version: 2, novelty: 1}", "version", "newer"},
		{"run: {}\nrun: {}", "run", "twice"},
		{"{}\n---\n{}", "", "second document"},
		{"[1]", "", "mapping"},
		{"{a: [", "", "not valid YAML"},
		{"a\x00", "", "control character"},
		{"a: " + strings.Repeat("[", 20) + strings.Repeat("]", 20), "", "deeper"},
		{"a: " + strings.Repeat("[", 50_000), "", "deeper"},
		{strings.Repeat(" ", engine.MaxScenarioBytes+1), "", "16 MiB"},
	} {
		c.check(t)
	}
}

func TestAnErrorNamesItsLine(t *testing.T) {
	t.Parallel()
	_, err := engine.Parse([]byte("# A comment.\ncaches:\n  size: many\n"))
	if want := `line 3: caches.size: must be a whole number from 0 to 1e13, not "many"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func filled(t *testing.T, text string, overrides ...engine.Option) string {
	t.Helper()
	written, err := json.Marshal(parse(t, text, overrides...))
	if err != nil {
		t.Fatal(err)
	}
	return string(written)
}

func TestSpellingsOfOneScenario(t *testing.T) {
	t.Parallel()
	const plain = "caches:\n  size: 1000\n  decision: 2lru\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	if err != nil {
		t.Fatal(err)
	}
	want := filled(t, plain)
	for _, text := range []string{
		wide, "\ufeff" + plain, strings.ReplaceAll(plain, "\n", "\r\n"), "# caf\xe9\n" + plain, "---\n" + plain + "run:\n---\n",
		"{\n\t\"caches\": {\"size\": 1e3, \"decision\": \"2-LRU\"}\n}", `caches: {size: "1_000", decision: 2LRU}`, want,
	} {
		if got := filled(t, text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	if got := filled(t, "", engine.Set("caches.size", 1000), engine.Set("caches.decision", "2lru")); got != want {
		t.Errorf("overrides give %s, want %s", got, want)
	}
}

func TestTopologies(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][3]int{ // nodes, links, clients
		"single": {1, 0, 1}, "{kind: line, nodes: 4}": {4, 3, 2}, "{kind: ring, nodes: 5}": {5, 5, 5},
		"{levels: 3, arity: 3}": {13, 12, 9}, "{levels: 3, arity: 1}": {3, 2, 1}, "{levels: 1}": {1, 0, 1},
		"{kind: grid, rows: 3, columns: 4}": {12, 17, 12}, "{kind: torus, rows: 3, columns: 4}": {12, 24, 12},
		"{kind: torus, rows: 2, columns: 2}": {4, 4, 4}, "abilene": {11, 14, 11}, "cdn": {67, 70, 32},
	} {
		r := run(t, "{caches: {size: 0}, run: {requests: 100}, topology: "+text+"}")
		got := [3]int{len(r.Nodes), len(r.Links)}
		for _, node := range r.Nodes {
			if node.Client {
				got[2]++
			}
		}
		if got != want {
			t.Errorf("%s has %v nodes, links and clients, want %v", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("{topology: {kind: graph, links: [[0, 1, 2]]}, caches: {sizes: [1, 2]}, run: {timers: [1, ~]}}")
	f.Add("a: &a [*a]")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := engine.Parse([]byte(text)); err == nil && filled(t, filled(t, text)) != filled(t, text) {
			t.Error("the filled scenario parses to another")
		}
	})
}
