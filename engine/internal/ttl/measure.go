package ttl

import (
	"fmt"
	"math"
	"slices"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/portable"
	"github.com/cachenet/cachenet/engine/internal/result"
)

const (
	// chains is the number of independent replications behind the intervals. Each corrects its
	// own timers, so their spread includes the uncertainty of the timers.
	chains        = 16
	measureCycles = 40
	// growth bounds a cycle's effort by that of the cycles that set its timers.
	growth = 3
	// chainNoise bounds the relative noise in a chain's timers at the default tolerance.
	// Hit ratios are concave in the timers, so its square biases them.
	chainNoise = 0.06
	// occupancyTolerance is the standard error to reach on occupancies, in tolerances, if that
	// takes no more than polish times the base effort. It makes the characteristic times precise.
	occupancyTolerance = 3
	polish             = 8
)

// tally is what the chains have measured since their timers were last found wrong.
type tally struct {
	counts []*network.Counts
	// effort is each chain's, with that of the first cycle, whose counts are not kept.
	effort, kept float64
}

// measure runs the chains until the intervals are within the tolerance and every store's
// occupancy agrees with its size.
func (sv *solver) measure(start []float64, effort float64) *result.Result {
	timers := make([][]float64, chains)
	for k := range timers {
		timers[k] = slices.Clone(start)
	}
	// Warm-ups may cost far more than the effort, as the last cycle of the search has shown.
	searched := float64(sv.rounds[len(sv.rounds)-1].Requests)
	limit := sv.spent + max(200/(sv.run.Tolerance*sv.run.Tolerance), 40*chains*sv.Base, 40*searched, 10*sv.Requests)
	t, restarts := tally{}, 0
	least := effort
	effort = max(least, sv.Requests/chains/growth)
	needed := effort
	for n := 1; ; n++ {
		phase := "measure"
		if t.effort == 0 {
			phase, needed = "search", needed+effort
		}
		trials, gaps := sv.cycle(phase, timers, effort, chains*max(needed-t.kept-effort, effort/8))
		first := t.effort == 0
		t.add(trials, effort)
		if first {
			sv.adapt(gaps)
		} else {
			gaps = sv.gaps(t.counts, timers)
		}
		wrong := sv.inconsistent(t.counts, gaps)
		r := sv.reportChains(t.counts, gaps)
		excess, blur := estimate.Width(r)/sv.run.Tolerance, noise(gaps)/occupancyTolerance/sv.run.Tolerance
		// Earlier cycles must have foreseen the stop, or it would come on a lucky interval.
		due := t.kept >= needed*0.75
		polished := min(t.kept*blur*blur, polish*sv.Base)
		needed = max(1.4*t.kept*excess*excess, polished)

		sv.refine(timers, trials, gaps, effort/t.effort)
		spent := n >= measureCycles || sv.spent > limit
		if finished := !first && wrong < 0 && (excess <= 1 && due && t.kept >= 0.75*polished || sv.Requests > 0); finished || spent {
			sv.complete(r, t.counts, timers)
			return sv.conclude(r, finished, wrong, gaps)
		}
		switch {
		case first && sv.far(gaps), !first && wrong >= 0:
			if !first {
				sv.last = gaps
				effort = min(effort, max(least, needed/growth))
			}
			if t, restarts = (tally{}), restarts+1; restarts%4 == 0 {
				sv.measureResponse(timers[0], gaps, least)
			}
		case first:
			t.counts, t.kept = nil, 0
			fallthrough
		default:
			effort = math.Ceil(min(max(needed-t.kept, least/2, sv.Base), growth*t.effort))
			if sv.Requests > 0 {
				effort, needed = math.Ceil(sv.Requests/chains), sv.Requests/chains
			}
		}
	}
}

// reportChains widens the chains' intervals by the two errors that they share, and that their
// spread therefore hides. One is what is left of the error in the timers from which they started.
// The other is the bias from the noise in each chain's timers: if hits grow as the e-th power of
// occupancy, a relative variance v lowers them by e(1−e)·v/2, and a typical e is 0.15.
func (sv *solver) reportChains(counts []*network.Counts, gaps []gap) *result.Result {
	const allowance = 1.1
	r := estimate.WithIntervals(sv.layout, counts)
	for _, width := range estimate.Widths(r) {
		*width = float64(*width * allowance)
	}
	widen(r, chains*noise(gaps)*noise(gaps)/16)
	return r
}

func (t *tally) add(trials []*network.Counts, effort float64) {
	t.effort, t.kept = t.effort+effort, t.kept+effort
	if t.counts == nil {
		t.counts = trials
		return
	}
	for k, trial := range trials {
		t.counts[k].Add(trial.All)
	}
}

// refine moves each chain's timers by a share of what its own trial asks for. The gap is taken
// linearly, so that noise averages out of it.
func (sv *solver) refine(timers [][]float64, trials []*network.Counts, gaps []gap, share float64) {
	wanted := make([]float64, len(gaps))
	for k, trial := range trials {
		for i, g := range gaps {
			if g.load == 0 {
				continue
			}
			// A store that few requests reach would be thrown about by its noise.
			trust := 1 / max(1, 4*g.noise*math.Sqrt(chains)*max(1, sv.gains[i]))
			own := max(-1, 1-trial.Occupancy(i)/float64(sv.layout.Stores[i].Size))
			wanted[i] = share * (float64(trust*own) + float64((1-trust)*math.Copysign(g.excess(1), g.value)))
		}
		sv.correct(timers[k], wanted)
	}
}

// far says whether some timer needs more than one more correction.
func (sv *solver) far(gaps []gap) bool {
	return slices.ContainsFunc(gaps, func(g gap) bool { return g.excess(sv.errors()) > max(nearGap, 5*sv.run.Tolerance) })
}

// errors is how many standard errors the worst of the stores may be off by chance.
func (sv *solver) errors() float64 { return 3.5 + float64(0.4*portable.Log(float64(len(sv.gains)+1))) }

// inconsistent returns a store whose occupancy is off its size beyond both chance and the
// tolerance, or the worst of them if they are off together. Otherwise it returns −1.
func (sv *solver) inconsistent(counts []*network.Counts, gaps []gap) int {
	worst := -1
	for i, g := range gaps {
		if g.load > 0 && (worst < 0 || g.excess(sv.errors()) > gaps[worst].excess(sv.errors())) {
			worst = i
		}
	}
	if worst < 0 || gaps[worst].excess(sv.errors()) > 2*sv.run.Tolerance {
		return worst
	}
	var common estimate.Spread
	for _, chain := range counts {
		var sum, loads float64
		for i, g := range gaps {
			sum += float64(g.load * (1 - chain.Occupancy(i)/float64(sv.layout.Stores[i].Size)))
			loads += g.load
		}
		common.Add(sum / loads)
	}
	if math.Abs(common.Mean) > max(sv.run.Tolerance/2, 3*common.Error()) {
		return worst
	}
	return -1
}

func (sv *solver) conclude(r *result.Result, finished bool, wrong int, gaps []gap) *result.Result {
	c := &r.Convergence
	switch c.Converged = finished; {
	case finished && sv.Requests > 0:
		c.Reason = "Each cache's occupancy agrees with its size, over the requests that run.requests asks for."
	case finished:
		c.Reason = "Each cache's occupancy agrees with its size, and the intervals of both hit ratios are within the tolerance."
	case wrong >= 0:
		c.Reason = fmt.Sprintf("After %d cycles the occupancy of node %d was still %.3g%% off its size. Try run.engine: exact.",
			len(sv.rounds), sv.layout.Stores[wrong].Node, 100*math.Abs(gaps[wrong].relative()))
		widen(r, weighted(gaps, func(g gap) float64 { return math.Abs(g.relative()) }))
	default:
		c.Reason = fmt.Sprintf("After %d cycles the intervals were still wider than the tolerance. Raise run.tolerance.", len(sv.rounds))
	}
	return r
}
