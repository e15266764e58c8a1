package scenario

import (
	"slices"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/policy"
	"github.com/cachenet/cachenet/engine/internal/strategy"
)

func (s *Scenario) readCaches(c *section) {
	l := s.Layout
	sizes := s.readSizes(c)
	decisions := readPolicies(s, c, "decision", strategy.Decisions)
	replacements := readPolicies(s, c, "replacement", cache.Replacements)
	l.Parameters = policy.Values{}
	s.readParameters(c,
		append(policy.Infos(strategy.Decisions), policy.Infos(cache.Replacements)...),
		append(policy.Infos(decisions), policy.Infos(replacements)...))
	c.done()
	for node, size := range sizes {
		l.AddNode(int64(size), decisions[node], replacements[node])
	}
	if l.Inertia() > maxInertia {
		s.Uses = append(s.Uses, Use{Path: s.Given("caches.p", "caches.decision"), Name: "a chance of storing under 0.001"})
	}
}

func (s *Scenario) readSizes(c *section) []float64 {
	nodes, limits := s.Layout.Graph.Nodes(), whole(0, maxObjects)
	size, list := c.either("size", "sizes")
	if list.given() {
		sizes := numbers(list.each(nodes, "node"), limits)
		c.keep("sizes", sizes)
		return sizes
	}
	if size.isList() {
		size.fail("must be one number; a size for each node goes under caches.sizes")
	}
	return slices.Repeat([]float64{c.number("size", 1e6, limits)}, nodes)
}
