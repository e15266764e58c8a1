package scenario

import (
	"slices"

	"github.com/cachenet/cachenet/engine/internal/workload"
)

func (s *Scenario) readCatalog(c *section) {
	objects := c.number("objects", 1e9, whole(1, maxObjects))
	alpha := c.number("alpha", 1, between(0, maxAlpha))
	plateau := c.number("plateau", 0, between(0, maxObjects))
	c.done()
	s.Layout.Catalog = workload.NewPopularity(int64(objects), alpha, plateau)
}

func (s *Scenario) readWorkload(w *section) {
	l := s.Layout
	w.word("kind", "irm")
	limits := between(minRate, maxRate)
	if _, rates := w.either("rate", "rates"); rates.given() {
		l.Rates = numbers(rates.each(len(l.Clients), "client"), limits)
		w.keep("rates", l.Rates)
	} else {
		l.Rates = slices.Repeat([]float64{w.number("rate", 20, limits)}, len(l.Clients))
	}
	for _, rate := range l.Rates {
		l.Rate += rate
	}
	w.done()
}
