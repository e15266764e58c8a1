package main

import (
	"time"

	"github.com/cachenet/cachenet/engine"
)

// cost foresees the time of some points from a sample of them, since reading a point can take long.
func (s *study) cost(points []int) engine.Cost {
	const probes, stride = 64, 1_000_003 // a prime above any number of points, so that none comes twice
	var seconds, probed float64
	for i, start := 0, time.Now(); i < min(probes, len(points)) && time.Since(start) < time.Second; i++ {
		if point, err := s.Scenario(points[i*stride%len(points)]-1, engine.Files(s.inputs.open)); err == nil {
			seconds += point.Cost().Seconds
		}
		probed++
	}
	return engine.Cost{
		Seconds: seconds * float64(len(points)) / max(1, probed),
		Remedy:  "give it fewer points, or spread it over several machines with --shard",
	}
}
