package ui

import (
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/cachenet/cachenet/engine"
)

// control edits one key of the scenario, by a menu if it has options and otherwise by a slider and a box.
type control struct {
	path, label, help string
	options           []option
	// stops are the values of a slider, in rising order.
	stops []string
}

type option struct{ value, label, help string }

type controlGroup struct {
	title    string
	controls []control
	// folded groups start closed.
	folded bool
}

var policies = sync.OnceValue(engine.Policies)

func policyNamed(name string) engine.Policy {
	return find(policies(), func(p engine.Policy) bool { return p.Name == name })
}

// decades returns the stops of a logarithmic slider, three to each power of ten.
func decades(first, last int) []string {
	var stops []string
	for power := first; power <= last; power++ {
		for _, digit := range []string{"1", "2", "5"} {
			stops = append(stops, number(amount(digit+"e"+number(float64(power)))))
		}
	}
	return stops[:len(stops)-2]
}

// steps returns the stops of a linear slider.
func steps(first, last, step float64) []string {
	var stops []string
	for x := first; x < last+step/2; x += step {
		stops = append(stops, number(math.Round(x*1e6)/1e6))
	}
	return stops
}

func byteStops(units ...string) []string {
	var stops []string
	for _, unit := range units {
		for _, size := range decades(0, 3)[:9] {
			stops = append(stops, size+unit)
		}
	}
	return stops
}

// position is the stop that lies nearest to a value.
func (c control) position(value string) int {
	x, nearest := amount(value), 0
	for i, stop := range c.stops {
		if math.Abs(amount(stop)-x) < math.Abs(amount(c.stops[nearest])-x) {
			nearest = i
		}
	}
	return nearest
}

// helpFor explains the option that is chosen, or else the control.
func (c control) helpFor(value string) string {
	if chosen := find(c.options, func(o option) bool { return o.value == value }); chosen.help != "" {
		return chosen.help
	}
	return c.help
}

func (c control) offers(value string) bool {
	return slices.ContainsFunc(c.options, func(o option) bool { return o.value == value })
}

// option returns the menu's entry for a value, however the engine lets it be spelt, or else a bare one.
func (c control) option(value string) option {
	letters := strings.NewReplacer("-", "", "_", "").Replace
	same := func(name string) bool { return strings.EqualFold(letters(name), letters(value)) }
	for _, o := range c.options {
		if same(o.value) || slices.ContainsFunc(policyNamed(o.value).Aliases, same) {
			return o
		}
	}
	return option{value: value, label: value}
}

// named writes one of the control's values, as in "Cache size: 10".
func (c control) named(value string) string { return c.label + ": " + c.option(value).label }

func (v settings) isRouter() bool { return strings.HasPrefix(v.text("run.engine"), "router-") }

// controlsFor lists the controls that bear on a scenario.
func controlsFor(v settings) []controlGroup {
	demand := controlGroup{title: "Demand", controls: []control{
		{path: "catalog.alpha", label: "Popularity skew α", help: "The higher it is, the more the requests go to a few objects.", stops: steps(0, 2, 0.05)},
		{path: "catalog.objects", label: "Objects in the catalog", help: "How many different things can be asked for.", stops: decades(1, 12)},
	}}
	if kind := v.text("workload.kind"); kind != "irm" && kind != "" {
		demand.controls = nil
	}
	run := controlGroup{title: "Engine", controls: []control{engineControl()}}
	accuracy := controlGroup{title: "Accuracy", folded: true, controls: []control{
		{path: "run.tolerance", label: "Tolerance", help: "A simulation goes on until the hit ratios are known this well.", stops: decades(-4, -1)},
		{path: "run.seed", label: "Seed", help: "The same seed gives the same figures, on any machine.", stops: steps(1, 20, 1)},
	}}
	groups := []controlGroup{routerControls(), demand, run, accuracy}
	if !v.isRouter() {
		size := control{path: "caches.size", label: "Cache size", help: "How many objects each node can hold.", stops: decades(0, 9)}
		if strings.HasSuffix(v.text(size.path), "B") {
			size.help, size.stops = "How many bytes each node can hold.", byteStops("KB", "MB", "GB")
		}
		caches := controlGroup{title: "Caches", controls: slices.Concat([]control{size},
			policyControls(v, "decision", "caches.decision", "Who keeps a copy"),
			policyControls(v, "replacement", "caches.replacement", "What is evicted"))}
		network := controlGroup{title: "Network", controls: append(topologyControls(v),
			policyControls(v, "forwarding", "forwarding.kind", "Where requests go")...)}
		groups = []controlGroup{caches, demand, network, run, accuracy}
	}
	return slices.DeleteFunc(groups, func(g controlGroup) bool { return g.controls == nil })
}

func allControls(v settings) (all []control) {
	for _, group := range controlsFor(v) {
		all = append(all, group.controls...)
	}
	return all
}

func controlAt(v settings, path string) control {
	return find(allControls(v), func(c control) bool { return c.path == path })
}

func engineControl() control {
	c := control{path: "run.engine", label: "Simulator or model"}
	for _, e := range engine.Engines() {
		c.options = append(c.options, option{e.Name, e.Name, e.Summary})
	}
	return c
}

// policyControls returns the menu of a kind of policy, and a slider for each parameter of the chosen one.
func policyControls(v settings, kind, path, label string) []control {
	menu := control{path: path, label: label, help: "The nodes differ in this. Choosing a rule gives it to them all."}
	for _, p := range policies() {
		if p.Kind == kind {
			menu.options = append(menu.options, option{p.Name, strings.ToUpper(p.Name), p.Summary})
		}
	}
	controls := []control{menu}
	section, _, _ := strings.Cut(path, ".")
	for _, p := range policyNamed(v.text(path)).Parameters {
		stops := decades(-3, 2)
		if p.Integer {
			stops = append(steps(0, 9, 1), decades(1, 7)...)
		}
		stops = slices.DeleteFunc(stops, func(stop string) bool { return amount(stop) < p.Min || amount(stop) > p.Max })
		controls = append(controls, control{path: section + "." + p.Name, label: "Parameter " + p.Name, help: p.Summary, stops: stops})
	}
	return controls
}

func topologyControls(v settings) []control {
	controls := []control{{path: "topology.kind", label: "Shape", help: "A network of your own. Choosing a shape replaces it.", options: []option{
		{"tree", "tree", "Clients at the leaves, and a repository behind the root."},
		{"single", "single", "One cache between a client and a repository."},
		{"line", "line", "Routers in a row."},
		{"ring", "ring", "Routers in a circle, each with a client."},
		{"grid", "grid", "Rows and columns of routers, each with a client."},
		{"torus", "torus", "A grid whose opposite edges are joined."},
		{"abilene", "abilene", "The 11 routers of Internet2's backbone."},
		{"cdn", "cdn", "Abilene with four access trees: 67 routers."},
	}}}
	add := func(key, label, help string, first, last float64) {
		controls = append(controls, control{path: "topology." + key, label: label, help: help, stops: steps(first, last, 1)})
	}
	switch v.text("topology.kind") {
	case "tree":
		add("levels", "Levels", "How many caches lie between a client and the repository.", 1, 8)
		add("arity", "Children of a node", "How many routers each one serves.", 1, 6)
	case "line", "ring":
		add("nodes", "Nodes", "How many routers there are.", 3, 40)
	case "grid", "torus":
		add("rows", "Rows", "The height of the grid, in routers.", 2, 16)
		add("columns", "Columns", "The width of the grid, in routers.", 2, 16)
	}
	return controls
}

func routerControls() controlGroup {
	return controlGroup{title: "Router", controls: []control{
		{path: "router.l2", label: "SSD", help: "The large, slow layer, which holds the later chunks of videos.", stops: byteStops("GB", "TB")},
		{path: "router.sov", label: "Start-of-video cache", help: "DRAM for first chunks, which cannot be foreseen.", stops: byteStops("MB", "GB")},
		{path: "router.swap", label: "Swap area", help: "DRAM into which coming chunks are copied from the SSD.", stops: byteStops("MB", "GB")},
		{path: "router.batch", label: "Batch", help: "How many chunks one read of the SSD brings.", stops: decades(0, 3)},
		{path: "router.jumps", label: "Jumps", help: "How often a viewer skips forward in a video.", stops: steps(0, 20, 1)},
	}}
}

// byNode lists the keys whose values name nodes, or have an item for each.
var byNode = []string{
	"clients", "repositories", "prices", "workload.rates", "caches.sizes", "caches.decisions", "caches.replacements", "run.timers",
}

var sizeKeys = []string{"caches.sizes", "caches.budget", "caches.placement", "caches.levels"}

// makeRoom takes out the keys that would contradict a new value at a path.
func (d *document) makeRoom(v settings, path string) {
	section, _, _ := strings.Cut(path, ".")
	switch path {
	case "topology.kind":
		d.set("topology", plain("tree"))
		d.remove("preset")
	case "caches.size":
		d.remove(sizeKeys...)
	case "caches.decision", "caches.replacement", "forwarding.kind":
		d.remove(path + "s")
		for _, p := range policyNamed(v.text(path)).Parameters {
			d.remove(section + "." + p.Name)
		}
	}
	if section == "topology" {
		d.remove(byNode...)
	}
}

// makeRoomForRouter takes out the policies, which the router refuses and has no controls for.
func (d *document) makeRoomForRouter(v settings) {
	for _, path := range []string{"caches.decision", "caches.replacement"} {
		d.makeRoom(v, path)
		d.remove(path)
	}
	d.remove("forwarding", "preset")
}
