package scenario

// Router holds the keys of the two-layer router.
type Router struct{}

func (s *Scenario) readRouter(root *section) { root.get("router").mapping(root.lines).done() }
