package strata

import (
	"math"

	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/workload"
)

// A stratum is the objects of one class in one band.
type stratum struct {
	// object is one of them, and octave that of their ranks.
	object        uint64
	class, octave int
	count, share  float64
}

// cut divides the catalog. The error of giving a band's objects their mean rate goes with the
// square of the spread of their rates, so the bands narrow with the root of the tolerance.
func cut(l *network.Layout, tolerance float64) []stratum {
	perOctave := math.Ceil(5 * l.Catalog.Alpha * math.Sqrt(0.001/min(tolerance, 0.004)))
	classes := int64(l.Classes())
	var strata []stratum
	for _, band := range l.Catalog.Bands(int(min(max(perOctave, 1), 64))) {
		for offset := range min(classes, band.Count) {
			first, count := band.First+offset, (band.Count-offset+classes-1)/classes
			strata = append(strata, stratum{
				object: uint64(first), class: int((first - 1) % classes), octave: workload.Octave(uint64(first)),
				count: float64(count), share: l.Catalog.Share(first, count, classes),
			})
		}
	}
	return strata
}

// A sample is one simulated object, and the strata that it stands for.
type sample struct {
	strata []stratum
	// rate is its requests a second, and count the number of objects that it stands for.
	rate, count float64
	// share is that of the requests that it stands for at its rate. Excess is the share of those
	// that its strata have beyond that, if they are so popular that their rate is capped.
	share, excess float64
	// requests is how many to measure.
	requests int64
}

// leastRequests is what even the least of samples measures.
const leastRequests = 8

// samples shares an effort among the strata. Those above the cap merge, class by class.
func samples(l *network.Layout, strata []stratum, p pace, effort float64) []sample {
	var list []sample
	merged := map[int]int{}
	for i, s := range strata {
		rate := l.Rate * s.share / s.count
		if rate <= p.cap {
			list = append(list, sample{strata: strata[i : i+1], rate: rate, count: s.count, share: s.share})
			continue
		}
		at, ok := merged[s.class]
		if !ok {
			at, merged[s.class], list = len(list), len(list), append(list, sample{rate: p.cap})
		}
		hot, capped := &list[at], s.count*p.cap/l.Rate
		hot.strata, hot.count = append(hot.strata, s), hot.count+s.count
		hot.share, hot.excess = hot.share+capped, hot.excess+max(0, s.share-capped)
	}
	// Objects that are seldom asked for twice in a timer all fare alike, and need few requests.
	need := func(s sample) float64 { return float64(s.share * math.Sqrt(min(max(s.rate*p.longest, 1.0/16), 1))) }
	total := 0.0
	for _, s := range list {
		total += need(s)
	}
	for i, s := range list {
		list[i].requests = max(leastRequests, int64(effort*need(s)/total))
	}
	return list
}
