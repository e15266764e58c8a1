package ttl

import (
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/portable"
)

// longestStep is the logarithm of the most by which a timer changes at once, a factor of 150.
const longestStep = 5

// controller corrects timers by the papers' rule, T ← T·(size/occupancy)^gain. The papers' gain
// is 1, which can oscillate for ever, or crawl; here each store's gain adapts to its response.
type controller struct {
	layout  *network.Layout
	ceiling float64
	gains   []float64
	// reach bounds each store's next step. It halves when the gap changes sign.
	reach []float64
	// last holds the gaps that the last correction answered.
	last []gap
	// response, once measured, takes the place of the gains.
	response *response
}

// A gap says how far a store's occupancy is from its size.
type gap struct {
	// value is the logarithm of size over occupancy, and noise its standard error.
	value, noise float64
	// load is the share of requests that reach the store, or 0 if its timer is not to be corrected.
	load float64
}

func newController(l *network.Layout) *controller {
	n := len(l.Stores)
	return &controller{
		layout: l, ceiling: ceiling(l), last: make([]gap, n),
		gains: slices.Repeat([]float64{usualGain(l)}, n), reach: slices.Repeat([]float64{longestStep}, n),
	}
}

// usualGain is about the right gain for caches that are small beside the catalog. Under a rule
// that lets in few objects, those stay long, and occupancy answers a timer twice as strongly.
func usualGain(l *network.Layout) float64 {
	gain := min(max(1, l.Catalog.Alpha), 100)
	if l.Inertia() > 1 {
		return gain / 2
	}
	return gain
}

// top is what a timer becomes at the ceiling: infinite, unless some objects are too rare ever to be asked for.
func (c *controller) top() float64 {
	if c.ceiling < longest {
		return math.Inf(1)
	}
	return longest
}

// start returns the first timers. Given holds them by node and modelled by store. Either may be
// nil, or hold 0, which leaves a timer to be guessed.
func (c *controller) start(given, modelled []float64) []float64 {
	timers := guess(c.layout)
	for i, store := range c.layout.Stores {
		if modelled != nil && modelled[i] > 0 {
			timers[i] = modelled[i]
		}
		if given != nil && given[store.Node] > 0 && !store.Names {
			timers[i] = max(given[store.Node], 1/longest)
		}
		if timers[i] >= c.ceiling || store.Size >= c.layout.Catalog.Objects {
			timers[i] = c.top()
		}
	}
	return timers
}

// gaps compares trials with the stores' sizes. A store that gets no requests, or has room left
// although nothing expires, has no gap.
func (c *controller) gaps(trials []*network.Counts, timers [][]float64) []gap {
	gaps := make([]gap, len(c.layout.Stores))
	for i, store := range c.layout.Stores {
		var fill, load estimate.Spread
		endless := true
		for k, counts := range trials {
			fill.Add(max(0, counts.Occupancy(i)) / float64(store.Size))
			load.Add(counts.Requests[store.Node] / counts.Total[network.Sent])
			endless = endless && timers[k][i] >= c.ceiling
		}
		spare := fill.Mean <= 1+1e-9
		if store.Size >= c.layout.Catalog.Objects || spare && (endless || load.Mean == 0) {
			continue
		}
		gaps[i] = gap{
			value: -portable.Log(max(fill.Mean, 1e-30)), noise: estimate.Ratio(fill.Error(), fill.Mean),
			load: max(load.Mean, 1e-300),
		}
	}
	return gaps
}

// adapt raises the gain of a store whose gap closed too slowly, and lowers that of one that overshot.
func (c *controller) adapt(gaps []gap) {
	for i, now := range gaps {
		before := c.last[i]
		if math.Abs(now.value) > 3*math.Abs(before.value) { // not its own doing: other stores moved it
			c.reach[i] = min(max(c.reach[i], math.Abs(now.value)/2), longestStep)
			c.gains[i] = max(c.gains[i], 0.3)
		} else if now.load > 0 && math.Abs(before.value) > 3*max(before.noise, now.noise) {
			step := min(math.Abs(before.value*c.gains[i]), c.reach[i])
			closed := 1 - now.value/before.value
			c.gains[i] = max(0.1, step/math.Abs(before.value)/min(max(closed, 0.6), 2.5))
			if closed > 1.25 {
				c.reach[i] = max(step/2, nearGap)
			}
		}
		if now.value*before.value > 0 {
			c.reach[i] = min(1.5*c.reach[i], longestStep)
		}
		// A wide gap that closes slowly more likely waits for other stores than for a higher gain.
		c.gains[i] = min(c.gains[i], usualGain(c.layout)*(1+0.3/max(math.Abs(now.value), 1e-3)))
	}
	c.last = gaps
}

// correct moves the timers to close some gaps.
func (c *controller) correct(timers, gaps []float64) {
	steps := make([]float64, len(gaps))
	for i, gap := range gaps {
		steps[i] = min(max(gap*c.gains[i], -c.reach[i]), c.reach[i])
	}
	if c.response != nil {
		c.response.couple(steps, gaps)
	}
	for i, step := range steps {
		if step == 0 {
			continue
		}
		if timers[i] = min(timers[i], c.ceiling) * portable.Exp(step); timers[i] >= c.ceiling {
			timers[i] = c.top()
		}
	}
}

// weighted returns the mean of some measure of the gaps, weighted by load.
func weighted(gaps []gap, measure func(gap) float64) float64 {
	var sum, loads float64
	for _, g := range gaps {
		sum += float64(g.load * measure(g))
		loads += g.load
	}
	return estimate.Ratio(sum, loads)
}

// noise returns the root mean square of the gaps' standard errors, weighted by load.
func noise(gaps []gap) float64 {
	return math.Sqrt(weighted(gaps, func(g gap) float64 { return g.noise * g.noise }))
}

// relative returns the gap as a share of the size, positive if the store holds too little.
func (g gap) relative() float64 { return -portable.Expm1(-g.value) }

// excess returns how much of the gap lies beyond so many standard errors.
func (g gap) excess(errors float64) float64 { return max(0, math.Abs(g.value)-float64(errors*g.noise)) }
