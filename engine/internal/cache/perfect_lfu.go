package cache

import "github.com/cachenet/cachenet/engine/internal/policy"

var perfectLFUPolicy = &Replacement{
	Info: policy.Info{
		Name:    "perfect-lfu",
		Summary: "Counts the requests for every object, held or not, and keeps those with the most; a tie goes against the one seen first.",
		Source:  "Breslau et al., INFOCOM 1999",
		Caveat:  neverForgets,
	},
	New:          func(setup Setup) Cache { return &perfectLFU{newRanked(setup), map[uint64]score{}} },
	Bytes:        rankedBytes,
	HistoryBytes: 64,
}

type perfectLFU struct {
	ranked
	history map[uint64]score
}

func (c *perfectLFU) Lookup(object uint64) bool {
	s, known := c.history[object]
	if !known {
		s.since = uint64(len(c.history))
	}
	s.count++
	c.history[object] = s
	slot := c.find(object)
	if slot != 0 {
		c.rescore(slot, s)
	}
	return slot != 0
}

func (c *perfectLFU) Insert(object uint64) {
	if s := c.history[object]; c.count < c.size || c.heap[0].below(s) {
		c.admit(object, s)
	}
}
