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
	scenario scenario
	nodes    paged[engine.Node]
	// links are ordered by load, the busiest first.
	links paged[engine.Link]
}

func newReport(result *engine.Result, of scenario) *report {
	links := slices.Clone(result.Links)
	slices.SortFunc(links, func(a, b engine.Link) int {
		return cmp.Or(cmp.Compare(b.Load, a.Load), cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
	})
	return &report{Result: result, scenario: of, nodes: paged[engine.Node]{all: result.Nodes}, links: paged[engine.Link]{all: links}}
}

// otherWarnings leaves out the warning that a run did not converge, which has a notice of its own.
func otherWarnings(r *engine.Result) []string {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(warning string) bool {
		return !r.Convergence.Converged && strings.HasSuffix(warning, r.Convergence.Reason)
	})
}

// linkShare is a link's load as a share of the busiest link's.
func (r *report) linkShare(link engine.Link) float64 {
	if link.Load == 0 {
		return 0
	}
	return link.Load / r.links.all[0].Load
}
