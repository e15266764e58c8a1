package ttl

import (
	"fmt"
	"math"

	"github.com/cachenet/cachenet/engine/internal/estimate"
	"github.com/cachenet/cachenet/engine/internal/result"
)

const (
	searchTrials = 4
	searchCycles = 60
	// If the gaps do not shrink from one stint of cycles to the next, the stores are taken to be coupled.
	stint = 7
	// nearGap is the gap at which the search hands over to measuring, which closes the rest.
	nearGap = 0.02
)

// search brings the timers near their values, with little effort. It returns the effort that a
// chain needs to set its own timers.
func (sv *solver) search(timers []float64) float64 {
	effort, earlier, recent := sv.Base, 0.0, 0.0
	for n := 1; ; n++ {
		_, gaps := sv.cycle("search", shared(timers, searchTrials), effort, 4*chains*effort)
		var squares estimate.Spread
		worst := 0.0
		for _, g := range gaps {
			beyond := g.excess(3)
			squares.Add(float64(beyond * beyond))
			worst = max(worst, beyond)
		}
		excess := noise(gaps) * math.Sqrt(searchTrials) / chainNoise
		wanted := min(max(sv.Base, effort*excess*excess*0.001/max(sv.run.Tolerance, 0.0005)), 32*sv.Base)
		near := math.Sqrt(squares.Mean) <= nearGap/2 && worst <= 5*nearGap
		if recent += worst; n%stint == 0 {
			if !near && n > stint && recent > earlier/3 {
				sv.measureResponse(timers, gaps, wanted)
			}
			earlier, recent = recent, 0
		}
		sv.step(timers, gaps)
		if near || n == searchCycles {
			return math.Ceil(wanted)
		}
		if n >= 3 {
			effort = math.Ceil(min(max(effort, wanted/2), 2*effort))
		}
	}
}

// step corrects shared timers, the less the noisier a gap is.
func (sv *solver) step(timers []float64, gaps []gap) {
	sv.adapt(gaps)
	wanted := make([]float64, len(gaps))
	for i, g := range gaps {
		square := float64(g.value * g.value)
		wanted[i] = g.value * estimate.Ratio(square, square+float64(g.noise*g.noise))
	}
	sv.correct(timers, wanted)
}

// cycleToThreshold follows the papers: it stops at the first cycle whose mean gap is within
// run.consistency. The gap that is left widens the intervals.
func (sv *solver) cycleToThreshold(timers []float64) *result.Result {
	effort := sv.Base
	if sv.Requests > 0 {
		effort = sv.Requests / chains
	}
	for n := 1; ; n++ {
		trials, gaps := sv.cycle("measure", shared(timers, chains), effort, chains*effort)
		var left estimate.Spread
		for _, g := range gaps {
			if g.load > 0 {
				left.Add(math.Abs(g.relative()))
			}
		}
		consistent := left.Mean <= sv.run.Consistency
		if !consistent && n < searchCycles {
			sv.step(timers, gaps)
			continue
		}
		r := estimate.WithIntervals(sv.layout, trials)
		sv.complete(r, trials, shared(timers, 1))
		widen(r, max(left.Mean, weighted(gaps, func(g gap) float64 { return math.Abs(g.relative()) }))+noise(gaps))
		r.Convergence.Converged = consistent
		r.Convergence.Reason = fmt.Sprintf("The mean gap between occupancy and size, %.2g, is within run.consistency.", left.Mean)
		if !consistent {
			r.Convergence.Reason = fmt.Sprintf(
				"The mean gap between occupancy and size was still %.2g after %d cycles. Raise run.consistency or run.requests.", left.Mean, n)
		}
		return r
	}
}

// widen adds to the intervals what a relative error in the caches' sizes can do. Hits grow no
// faster than the caches do, and each one that is lost costs what a fetch does.
func widen(r *result.Result, gap float64) {
	s, ci := r.Summary, r.CI95
	gap = min(gap, 1)
	lost := float64(s.HitRatio * gap)
	ci.HitRatio += lost
	ci.OriginLoad += lost
	ci.MeanNodeHitRatio += float64(s.MeanNodeHitRatio * gap)
	ci.MeanHops += estimate.Ratio(lost*s.MeanHops, max(s.OriginLoad, lost))
	ci.MeanLatency += estimate.Ratio(lost*s.MeanLatency, max(s.OriginLoad, lost))
	ci.Cost += estimate.Ratio(lost*s.Cost, max(s.OriginLoad, lost))
	for id := range r.Nodes {
		r.Nodes[id].HitRatioCI95 += float64(r.Nodes[id].HitRatio * gap)
	}
	for octave := range r.Ranks {
		r.Ranks[octave].HitRatioCI95 += float64(r.Ranks[octave].HitRatio * gap)
	}
	for hops := range r.Hops {
		r.Hops[hops].ShareCI95 += float64(r.Hops[hops].Share * gap)
	}
}
