package random

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestTheZigguratEndsAtTheTop(t *testing.T) {
	if last := ziggurat[layers-1]; math.Abs((1-last.bottom)*last.width*0x1p53/(math.Exp(-tailStart)*(tailStart+1))-1) > 1e-9 {
		t.Errorf("the last layer, %+v, has another area than the first", last)
	}
}

func TestExponentialFollowsItsLaw(t *testing.T) {
	const draws, width = 4_000_000, 1.0 / 32
	var counts [10 / width]float64
	stream := New(1)
	for range draws {
		counts[min(int(stream.Exponential(3)/3/width), len(counts)-1)]++
	}
	statistic := 0.0
	for i, count := range counts {
		want := draws * math.Exp(-float64(i)*width)
		if i < len(counts)-1 {
			want *= -math.Expm1(-width)
		}
		statistic += (count - want) * (count - want) / want
	}
	if p := (distuv.ChiSquared{K: float64(len(counts) - 1)}).Survival(statistic); p < 1e-3 {
		t.Errorf("p is %v", p)
	}
}
