package cache

import (
	"testing"

	"github.com/cachenet/cachenet/engine/internal/random"
)

func TestStampedAgreesWithThePlainLRU(t *testing.T) {
	for size := 1; size <= 200; size += 1 + size/8 {
		fast, slow, draws := NewStamped(size, size%3*4*size), plainVersions["lru"](size), random.New(uint64(size))
		if size%2 == 0 { // so that its stamps run out
			const late = 1<<31 - 640
			fast.base, fast.oldest, fast.next = late, late, late
		}
		for step := range 8000 {
			// Stretches of nothing but hits fill the log without any eviction.
			object := uint64(1 + draws.Below(1+draws.Below([]int{5 * size, size, 1}[step/1000%3])))
			hit := slow.lookup(object)
			if !hit {
				slow.insert(object, nil)
			}
			if fast.Request(object, Hash(object), uint32(step)) != hit || fast.Len() != len(slow.residents()) {
				t.Fatalf("size %d, step %d: want a hit: %v, and %d objects", size, step, hit, len(slow.residents()))
			}
		}
	}
}
