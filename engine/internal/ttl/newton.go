package ttl

import (
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/linear"
	"github.com/cachenet/cachenet/engine/internal/portable"
)

const (
	// mostCoupled bounds the stores whose response is measured, since each costs two trials.
	mostCoupled = 64
	// nudge is the logarithm of the factor by which a timer is moved to measure the response.
	nudge = 0.2
	// newtonReach is the logarithm of the most by which a Newton step changes a timer.
	newtonReach = 0.5
)

// response says how the occupancies of some stores answer their timers, in logarithms.
//
// Under LCD on a long path, a longer timer fills the cache below and drains the one above. Timers
// corrected one by one then chase each other in circles; Newton's method does not.
type response struct {
	stores []int
	// slopes[i][j] is that of occupancy i against timer j.
	slopes [][]float64
}

// measureResponse nudges each timer up and down in turn.
func (sv *solver) measureResponse(timers []float64, gaps []gap, effort float64) {
	var stores []int
	var nudged [][]float64
	for i, g := range gaps {
		if g.load > 0 && g.noise < 0.3 && timers[i] < sv.ceiling {
			stores = append(stores, i)
		}
	}
	if len(stores) < 2 || len(stores) > mostCoupled {
		return
	}
	for _, store := range stores {
		for _, step := range []float64{nudge, -nudge} {
			trial := slices.Clone(timers)
			trial[store] *= portable.Exp(step)
			nudged = append(nudged, trial)
		}
	}
	trials, _ := sv.cycle("search", nudged, 2*effort, 8*chains*effort)
	slopes, total := make([][]float64, len(stores)), sv.layout.Sum(trials)
	for i, store := range stores {
		slopes[i] = make([]float64, len(stores))
		for j := range stores {
			change := trials[2*j].Occupancy(store) - trials[2*j+1].Occupancy(store)
			slopes[i][j] = change / max(total.Occupancy(store), 1e-300) / (2 * nudge)
		}
		slopes[i][i] = max(slopes[i][i], 0) + 0.1/usualGain(sv.layout) // damps what noise leaves unknown
	}
	sv.response = &response{stores, slopes}
}

// couple replaces the steps of the stores whose response is known by Newton's for some gaps.
func (r *response) couple(steps, gaps []float64) {
	wanted := make([]float64, len(r.stores))
	for i, store := range r.stores {
		wanted[i] = gaps[store]
	}
	solved, ok := linear.Solve(r.slopes, wanted)
	if !ok {
		return
	}
	longest := newtonReach
	for _, step := range solved {
		longest = max(longest, math.Abs(step))
	}
	for i, store := range r.stores {
		steps[store] = solved[i] * newtonReach / longest
	}
}
