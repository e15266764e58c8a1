package ttl

import (
	"math"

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
	// last holds the gaps that the last correction answered.
	last []gap
}

// A gap says how far a store's occupancy is from its size.
type gap struct {
	// value is the logarithm of size over occupancy, and noise its standard error.
	value, noise float64
	// load is the share of requests that reach the store, or 0 if its timer is not to be corrected.
	load float64
}

func newController(l *network.Layout) *controller {
	c := &controller{layout: l, ceiling: ceiling(l), gains: make([]float64, len(l.Stores)), last: make([]gap, len(l.Stores))}
	for i := range c.gains {
		c.gains[i] = 1
	}
	return c
}

// start returns the first timers. Given holds them by node, 0 for a guess, and may be nil.
func (c *controller) start(given []float64) []float64 {
	timers := guess(c.layout)
	for i, store := range c.layout.Stores {
		if given != nil && given[store.Node] > 0 && !store.Names {
			timers[i] = max(given[store.Node], 1/longest)
		}
		if timers[i] >= c.ceiling || store.Size >= c.layout.Catalog.Objects {
			timers[i] = math.Inf(1)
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
			endless = endless && math.IsInf(timers[k][i], 1)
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
		if now.load == 0 || math.Abs(before.value) <= 3*max(before.noise, now.noise) || math.Abs(before.value*c.gains[i]) > longestStep {
			continue
		}
		closed := 1 - now.value/before.value
		c.gains[i] = min(max(c.gains[i]/min(max(closed, 0.5), 2.5), 0.1), 1000)
	}
	c.last = gaps
}

// correct moves a store's timer to close a gap.
func (c *controller) correct(timers []float64, store int, gap float64) {
	if gap == 0 {
		return
	}
	step := min(max(gap*c.gains[store], -longestStep), longestStep)
	if timers[store] = min(timers[store], c.ceiling) * portable.Exp(step); timers[store] >= c.ceiling {
		timers[store] = math.Inf(1)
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
