package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cachenet/cachenet/engine"
)

// report is a result, arranged for reading.
type report struct {
	*engine.Result
	nodes paged[engine.Node]
	// links are ordered by load, the busiest first.
	links paged[engine.Link]
}

func newReport(result *engine.Result) *report {
	links := slices.Clone(result.Links)
	slices.SortFunc(links, func(a, b engine.Link) int {
		return cmp.Or(cmp.Compare(b.Load, a.Load), cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
	})
	return &report{Result: result, nodes: paged[engine.Node]{all: result.Nodes}, links: paged[engine.Link]{all: links}}
}

// otherWarnings leaves out the warning that a run did not converge, which has a notice of its own.
func (r *report) otherWarnings() []string {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(warning string) bool {
		return !r.Convergence.Converged && strings.HasSuffix(warning, r.Convergence.Reason)
	})
}

// headline is one figure of the summary.
type headline struct {
	// key is the figure's name in the result.
	key, label, help string
	// interval is "" for an engine that gives none.
	value, interval string
}

func (r *report) headlines() []headline {
	var ci engine.Summary
	if r.CI95 != nil {
		ci = *r.CI95
	}
	s := r.Summary
	list := []headline{
		{"hit_ratio", "Hit ratio", "served by a cache",
			percent(s.HitRatio), points(ci.HitRatio)},
		{"mean_node_hit_ratio", "Mean node hit ratio", "averaged over caches",
			percent(s.MeanNodeHitRatio), points(ci.MeanNodeHitRatio)},
		{"mean_hops", "Mean hops", "to the copy served",
			significant(s.MeanHops, 3), margin(ci.MeanHops)},
		{"mean_latency", "Mean latency", "there and back",
			duration(s.MeanLatency), margin(ci.MeanLatency*1000) + " ms"},
		{"origin_load", "Origin load", "sent to a repository",
			percent(s.OriginLoad), points(ci.OriginLoad)},
	}
	if r.CI95 == nil {
		for i := range list {
			list[i].interval = ""
		}
	}
	return list
}

// linkShare is a link's load as a share of the busiest link's.
func (r *report) linkShare(link engine.Link) float64 {
	if link.Load == 0 {
		return 0
	}
	return link.Load / r.links.all[0].Load
}
