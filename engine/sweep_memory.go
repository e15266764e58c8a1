package engine

import "sort"

// Memory returns the least memory limit under which the scenario runs, in bytes and rounded up to
// a MiB, for a caller that runs several at once. It is 0 if no limit would do.
func (s *Scenario) Memory() int64 {
	const mostMiB = 1 << 30
	least := 1 + sort.Search(mostMiB, func(i int) bool { return s.engine.Check(s.parsed, int64(i+1)<<20) == nil })
	if least > mostMiB {
		return 0
	}
	if s.engine.Memory != nil {
		return max(int64(least)<<20, s.engine.Memory(s.parsed))
	}
	return int64(least) << 20
}
