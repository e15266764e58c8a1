package workload

import (
	"github.com/cachenet/cachenet/engine/internal/portable"
	"github.com/cachenet/cachenet/engine/internal/random"
)

// Sampler draws ranks from a Popularity in constant time and memory, by rejection inversion
// (Hörmann and Derflinger, 1996). A table of fixed size answers for the head of the law. That is
// faster, and leaves the rejection test so little to do that rounding cannot bias the far tail.
type Sampler struct {
	law  Popularity
	head random.Choice // the entry past the head stands for the whole tail
	// ranks is how many the head has, and start where the tail begins.
	ranks int64
	start float64
	// extent is the area under the tail, over unit.
	extent, unit float64
	// doubt is the width, at the start of each rank's interval, in which a draw can be rejected.
	doubt float64
}

// NewSampler prepares draws from law. The sampler holds no state, so jobs can share it.
func NewSampler(law Popularity) *Sampler { return newSampler(law, 4095) }

// NewSmallSampler is NewSampler with a shorter table, for those who need many.
func NewSmallSampler(law Popularity) *Sampler { return newSampler(law, 255) }

func newSampler(law Popularity, headRanks int64) *Sampler {
	tailStart := float64(headRanks) + 0.5
	s := &Sampler{law: law, ranks: headRanks, start: tailStart}
	weights := make([]float64, min(law.Objects, headRanks))
	for i := range weights {
		weights[i] = law.weight(float64(i + 1))
	}
	base := tailStart + law.Plateau
	if s.unit = law.weight(tailStart) * base; law.Objects > headRanks && s.unit > 0 {
		weights = append(weights, law.sum(headRanks+1, law.Objects-headRanks, 1))
		s.extent = law.area(tailStart, float64(law.Objects-headRanks)) / s.unit
		// The midpoint rule's error bound, over the least height in an interval.
		s.doubt = law.Alpha * (law.Alpha + 1) / (24 * base * base) * portable.Pow(1+1/base, law.Alpha)
	}
	s.head = random.NewChoice(weights)
	return s
}

// Draw returns a rank from 1 to the number of objects.
func (s *Sampler) Draw(stream *random.Stream) uint64 {
	if i := s.head.Draw(stream); int64(i) < s.ranks {
		return uint64(i + 1)
	}
	return s.drawTail(stream)
}

func (s *Sampler) drawTail(stream *random.Stream) uint64 {
	law, headRanks, tailStart := &s.law, s.ranks, s.start
	for {
		u := float64(stream.Float() * s.extent)
		growth := u
		if slope := 1 - law.Alpha; slope != 0 {
			growth = portable.Log1p(float64(slope*u)) / slope
		}
		offset := float64((tailStart + law.Plateau) * portable.Expm1(growth))
		if !(offset < float64(law.Objects-headRanks)) {
			continue
		}
		whole := int64(offset)
		rank := headRanks + 1 + whole
		if offset-float64(whole) >= s.doubt ||
			float64(u*s.unit) >= law.area(tailStart, float64(whole+1))-law.weight(float64(rank)) {
			return uint64(rank)
		}
	}
}
