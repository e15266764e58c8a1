package network

import (
	"github.com/cachenet/cachenet/engine/internal/cache"
	"github.com/cachenet/cachenet/engine/internal/policy"
)

// Forwarding is the registry entry of a forwarding rule.
type Forwarding struct {
	policy.Info
	New func(*Walk) Forwarder
}

// A Forwarder takes the walk's request from the client's router to a copy of the object, and
// has the reply delivered. It reports whether a cache served the request.
type Forwarder interface {
	Forward(client int32) bool
}

// Decision is the registry entry of a rule that decides which caches keep a copy.
type Decision struct {
	policy.Info
	// New returns the rule for one node, given the lists of names that Lists asked for.
	// Without New, the node stores every object.
	New func(w *Walk, lists []cache.Store) Decider
	// Lists returns the lengths of the LRU lists of names that the rule keeps beside a cache.
	Lists func(size int64, parameters policy.Values) []int64
	// Refuses says whether the rule never stores. It may be nil.
	Refuses func(policy.Values) bool
	// Inertia returns how many times longer than under LCE an object takes to forget its past.
	// The TTL engines stretch their warm-up by it.
	Inertia func(policy.Values) float64
}

// A Decider says whether the node at w.Missed[position] stores the object that is passing.
type Decider interface {
	Admit(w *Walk, position int) bool
}

// An Observer is a Decider that is told of every request that reaches its node.
type Observer interface {
	Observe(object uint64)
}
