package cache

// slabBytes is a slab's memory for each entry: 24 bytes, and one and a half 5-byte buckets.
const slabBytes = 32

// SpareBytes is the most that a small cache spends on further buckets, which make its chains shorter.
const SpareBytes = 32 << 10

// A slab holds a cache's entries in one flat array, finds them by a chained hash table, and links
// them into queues. It allocates nothing after it is made.
//
// The first entries are the sentinels of the queues, so slot 0 also means "none".
type slab struct {
	// tags has a byte for each bucket, in which each object of its chain sets one bit. Most searches
	// that fail end there, and the tags of hundreds of small caches fit into the processor's own.
	tags    []uint8
	buckets []int32
	entries []entry
	// fresh is the first slot never used, and freed heads the chain of slots given back.
	fresh, freed int32
	count        int
	clock        *Clock
	usage        Usage
	census       Census
}

type entry struct {
	object       uint64
	newer, older int32
	chain        int32
	stamp        uint32
}

func newSlab(setup Setup, slots, queues int) slab {
	buckets := max(slots+slots/2, min(4*slots, SpareBytes/5))
	s := slab{
		tags:    huge[uint8](buckets),
		entries: huge[entry](queues + slots),
		buckets: huge[int32](buckets),
		fresh:   int32(queues),
		clock:   setup.Clock,
		census:  setup.Census,
	}
	for queue := range int32(queues) {
		s.entries[queue].newer, s.entries[queue].older = queue, queue
	}
	return s
}

// place returns an object's bucket times eight, plus the bit of its tag.
func (s *slab) place(object uint64) uint64 {
	return object * 0x9e3779b97f4a7c15 >> 32 * uint64(len(s.tags)) >> 29
}

// find returns the object's slot, or 0.
func (s *slab) find(object uint64) (slot int32) {
	if at := s.place(object); s.tags[at/8]>>(at%8)&1 != 0 {
		for slot = s.buckets[at/8]; slot != 0 && s.entries[slot].object != object; {
			slot = s.entries[slot].chain
		}
	}
	return slot
}

// add gives the object a slot, which is in no queue yet.
func (s *slab) add(object uint64) int32 {
	slot := s.freed
	if slot != 0 {
		s.freed = s.entries[slot].chain
	} else {
		slot = s.fresh
		s.fresh++
	}
	s.count++
	s.index(slot, object)
	return slot
}

func (s *slab) index(slot int32, object uint64) {
	e, at := &s.entries[slot], s.place(object)
	e.object, e.chain, e.stamp = object, s.buckets[at/8], s.clock.Tick
	s.buckets[at/8] = slot
	s.tags[at/8] |= 1 << (at % 8)
	if s.census != nil {
		*s.census.cell(object)++
	}
}

func (s *slab) unindex(slot int32) {
	e := &s.entries[slot]
	bucket, tag := s.place(e.object)/8, uint8(0)
	for link := &s.buckets[bucket]; ; link = &s.entries[*link].chain {
		if *link == slot {
			*link = e.chain
		}
		if *link == 0 {
			break
		}
		tag |= 1 << (s.place(s.entries[*link].object) % 8)
	}
	if s.tags[bucket] = tag; s.census != nil {
		*s.census.cell(e.object)--
	}
}

// drop takes a slot out of its queue and frees it.
func (s *slab) drop(slot int32) {
	s.unlink(slot)
	s.unindex(slot)
	s.entries[slot].chain, s.freed = s.freed, slot
	s.count--
}

// evict is drop for an object that the policy gives up.
func (s *slab) evict(slot int32) {
	s.noteEviction(slot)
	s.drop(slot)
}

// replace evicts the object in a slot and puts another in its place, in the queue too.
func (s *slab) replace(slot int32, object uint64) {
	s.noteEviction(slot)
	s.unindex(slot)
	s.index(slot, object)
}

func (s *slab) noteEviction(slot int32) {
	s.usage.Evictions++
	s.usage.Ages += int64(s.clock.Tick - s.entries[slot].stamp)
}

// refresh restarts the age of a slot's object.
func (s *slab) refresh(slot int32) { s.entries[slot].stamp = s.clock.Tick }

// push makes a slot the newest of a queue.
func (s *slab) push(queue, slot int32) {
	sentinel, e := &s.entries[queue], &s.entries[slot]
	e.newer, e.older = queue, sentinel.older
	s.entries[sentinel.older].newer = slot
	sentinel.older = slot
}

func (s *slab) unlink(slot int32) {
	e := &s.entries[slot]
	s.entries[e.newer].older = e.older
	s.entries[e.older].newer = e.newer
}

// move makes a slot that is in some queue the newest of this one.
func (s *slab) move(queue, slot int32) {
	s.unlink(slot)
	s.push(queue, slot)
}

// oldest returns the last slot of a queue, or the queue itself if it is empty.
func (s *slab) oldest(queue int32) int32 { return s.entries[queue].newer }

// The methods below complete a Cache whose slab holds only residents.

func (s *slab) Contains(object uint64) bool { return s.find(object) != 0 }
func (s *slab) Len() int                    { return s.count }
func (s *slab) Usage() *Usage               { return &s.usage }

func (s *slab) Remove(object uint64) {
	if slot := s.find(object); slot != 0 {
		s.drop(slot)
	}
}
