package result

// Router holds the figures of the two-layer router.
type Router struct{}
