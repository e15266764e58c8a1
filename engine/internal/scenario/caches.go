package scenario

import (
	"slices"
	"strings"

	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/policy"
	"github.com/cachenet/cachenet/engine/internal/strategy"
)

func (s *Scenario) readCaches(c *section, shape shape, preset preset) {
	l := s.Layout
	sizes := s.readSizes(c, shape, preset)
	decisions := readPolicies(s, c, "decision", strategy.Decisions, preset.decision)
	replacements := readPolicies(s, c, "replacement", cache.Replacements, "")
	l.Parameters = policy.Values{}
	s.readParameters(c,
		append(policy.Infos(strategy.Decisions), policy.Infos(cache.Replacements)...),
		append(policy.Infos(decisions), policy.Infos(replacements)...))
	c.done()
	for node, size := range sizes {
		l.AddNode(int64(size), decisions[node], replacements[node])
	}
	for _, rule := range strategy.Decisions {
		if slices.Contains(decisions, rule) {
			s.checkRule(c.get(strings.TrimPrefix(s.Given("caches.decisions", "caches.decision"), "caches.")), rule.Name, rule.Check)
		}
	}
	if l.Finish(); l.Inertia() > maxInertia {
		s.Uses = append(s.Uses, Use{Path: s.Given("caches.p", "caches.decisions", "caches.decision"), Name: "a chance of storing under 0.001"})
	}
}

func (s *Scenario) readSizes(c *section, shape shape, preset preset) []float64 {
	nodes, limits := s.Layout.Graph.Nodes(), whole(0, maxObjects)
	size, list := c.either("size", "sizes")
	_, budget := c.either("size", "budget")
	c.either("sizes", "budget")
	for _, f := range []field{list, budget} {
		if f.given() && preset.sizes != nil {
			f.fail("cannot stand beside preset, which places the caches; set caches.size")
		}
	}
	if budget.given() {
		return s.readPlacement(c, shape)
	}
	if f := c.get("placement"); f.given() {
		f.fail("needs caches.budget, the total number of objects to place")
	}
	if list.given() {
		sizes := numbers(list.each(nodes, "node"), limits)
		c.keep("sizes", sizes)
		return sizes
	}
	if size.isList() {
		size.fail("must be one number; a size for each node goes under caches.sizes")
	}
	each := c.number("size", 1e6, limits)
	if preset.sizes != nil {
		return preset.sizes(s, shape, each)
	}
	return slices.Repeat([]float64{each}, nodes)
}
