package cache

import "slices"

// plain is a slow cache written for clarity. Victim is for a policy that draws at random: it
// returns the resident that the real cache evicted.
type plain interface {
	lookup(object uint64) bool
	insert(object uint64, victim func() uint64)
	remove(object uint64)
	residents() []uint64
}

var plainVersions = map[string]func(size int) plain{
	"lru":    func(size int) plain { return &plainQueue{size: size, refreshes: true} },
	"fifo":   func(size int) plain { return &plainQueue{size: size} },
	"random": func(size int) plain { return &plainQueue{size: size, draws: true} },
}

// A queue has its oldest object first.
type queue []uint64

func (q *queue) push(object uint64) { *q = append(*q, object) }

func (q *queue) pop() uint64 {
	object := (*q)[0]
	*q = (*q)[1:]
	return object
}

func (q *queue) take(object uint64) bool {
	i := slices.Index(*q, object)
	if i >= 0 {
		*q = slices.Delete(*q, i, i+1)
	}
	return i >= 0
}

type plainQueue struct {
	queue
	size             int
	refreshes, draws bool
}

func (c *plainQueue) residents() []uint64  { return c.queue }
func (c *plainQueue) remove(object uint64) { c.take(object) }

func (c *plainQueue) lookup(object uint64) bool {
	if c.refreshes && c.take(object) {
		c.push(object)
	}
	return slices.Contains(c.queue, object)
}

func (c *plainQueue) insert(object uint64, victim func() uint64) {
	if len(c.queue) == c.size && c.draws {
		c.take(victim())
	} else if len(c.queue) == c.size {
		c.pop()
	}
	c.push(object)
}
