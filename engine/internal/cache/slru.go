package cache

import "github.com/cachenet/cachenet/engine/internal/policy"

var slruPolicy = &Replacement{
	Info: policy.Info{
		Name:    "slru",
		Summary: "Keeps LRU segments of equal size: newcomers enter the lowest, a hit moves an object one up, and overflow moves one down.",
		Source:  "Karedla, Love and Wherry, Computer 1994",
		Parameters: []policy.Parameter{
			{Name: "segments", Summary: "The number of segments.", Default: 2, Min: 1, Max: 64, Integer: true},
		},
	},
	New: func(setup Setup) Cache {
		size := max(setup.Size, setup.Nominal)
		segments := min(int(setup.Parameters["segments"]), size)
		return &slru{newQueues(setup, setup.Size, segments, 0), size}
	},
	Bytes: slabBytes + 1,
}

type slru struct {
	queues
	size int
}

// room returns the size of a segment. What does not divide evenly goes to the upper ones.
func (c *slru) room(segment int32) int { return (c.size + int(segment)) / int(c.residents) }

func (c *slru) Lookup(object uint64) bool {
	slot, segment := c.locate(object)
	if slot == 0 {
		return false
	}
	above := min(segment+1, c.residents-1)
	c.transfer(above, slot)
	if c.lengths[above] > c.room(above) {
		c.transfer(segment, c.oldest(above))
	}
	return true
}

func (c *slru) Insert(object uint64) {
	if c.lengths[0] == c.room(0) {
		c.expel(c.oldest(0))
	}
	c.enter(0, object)
}
