package engine

// Network is a scenario's network as it was built, for drawing and editing it before any run.
type Network struct {
	Nodes []NetworkNode
	Links []NetworkLink
}

// NetworkNode is one router. Its number is its place in the list.
type NetworkNode struct {
	// Name is "" and Position nil unless the topology gives them. Position grows east, then north.
	Name     string
	Position *[2]float64
	// Size is that of its cache, which may be 0.
	Size               int64
	Client, Repository bool
}

// NetworkLink joins two routers. Delay is one way, in milliseconds.
type NetworkLink struct {
	Source, Target int
	Delay          float64
}

// Network describes the scenario's network. Its links are in the order of a result's.
func (s *Scenario) Network() Network {
	l := s.parsed.Layout
	n := Network{Nodes: make([]NetworkNode, len(l.Nodes))}
	for id, node := range l.Nodes {
		n.Nodes[id].Size = node.Size
	}
	for id, site := range l.Graph.Sites {
		n.Nodes[id].Name = site.Name
		if site.Latitude != nil {
			n.Nodes[id].Position = &[2]float64{*site.Longitude, *site.Latitude}
		} else if site.X != nil {
			n.Nodes[id].Position = &[2]float64{*site.X, *site.Y}
		}
	}
	for _, id := range l.Clients {
		n.Nodes[id].Client = true
	}
	for _, id := range l.Repositories {
		n.Nodes[id].Repository = true
	}
	for _, link := range l.Graph.Links {
		n.Links = append(n.Links, NetworkLink{link.A, link.B, link.Delay})
	}
	return n
}
