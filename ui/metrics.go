package ui

import "github.com/cachenet/cachenet/engine"

// metric is one figure of a summary.
type metric struct {
	// key is its name in the result.
	key, label, help string
	// unit is "%" for a ratio, "ms" for a time, and otherwise "".
	unit string
	// of returns nil if a summary does not have the figure.
	of func(*engine.Summary) *float64
}

var metrics = []metric{
	{"hit_ratio", "Hit ratio", "served by a cache", "%", func(s *engine.Summary) *float64 { return &s.HitRatio }},
	{"byte_hit_ratio", "Byte hit ratio", "of the bytes", "%", func(s *engine.Summary) *float64 { return s.ByteHitRatio }},
	{"upstream_bandwidth", "Upstream bandwidth", "as a share of demand", "%", func(s *engine.Summary) *float64 { return s.UpstreamBandwidth }},
	{"sov_hit_ratio", "Start-of-video hits", "videos that start at once", "%", func(s *engine.Summary) *float64 { return s.SOVHitRatio }},
	{"mean_node_hit_ratio", "Mean node hit ratio", "averaged over caches", "%", ofNetwork(func(s *engine.Summary) *float64 { return &s.MeanNodeHitRatio })},
	{"mean_hops", "Mean hops", "to the copy served", "", ofNetwork(func(s *engine.Summary) *float64 { return &s.MeanHops })},
	{"mean_latency", "Mean latency", "there and back", "ms", ofNetwork(func(s *engine.Summary) *float64 { return &s.MeanLatency })},
	{"origin_load", "Origin load", "sent to a repository", "%", ofNetwork(func(s *engine.Summary) *float64 { return &s.OriginLoad })},
}

// ofNetwork leaves a figure out for the router, of which it says nothing new.
func ofNetwork(of func(*engine.Summary) *float64) func(*engine.Summary) *float64 {
	return func(s *engine.Summary) *float64 {
		if s.UpstreamBandwidth != nil {
			return nil
		}
		return of(s)
	}
}

// metricsOf lists the figures that any of some summaries has.
func metricsOf(summaries ...*engine.Summary) (present []metric) {
	for _, m := range metrics {
		if find(summaries, func(s *engine.Summary) bool { return m.of(s) != nil }) != nil {
			present = append(present, m)
		}
	}
	return present
}

// in returns the figure, or 0 if there is none.
func (m metric) in(s *engine.Summary) float64 {
	if s == nil || m.of(s) == nil {
		return 0
	}
	return *m.of(s)
}

func (m metric) value(s *engine.Summary) string {
	switch {
	case m.of(s) == nil:
		return "–"
	case m.unit == "%":
		return percent(m.in(s))
	case m.unit == "ms":
		return significant(1000*m.in(s), 3) + " ms"
	}
	return significant(m.in(s), 3)
}

// interval is "" for an engine that gives none.
func (m metric) interval(ci *engine.Summary) string {
	switch {
	case ci == nil || m.of(ci) == nil:
		return ""
	case m.unit == "%":
		return points(m.in(ci))
	case m.unit == "ms":
		return margin(1000 * m.in(ci))
	}
	return margin(m.in(ci))
}
