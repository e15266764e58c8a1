// Package estimate turns counts into the figures of a result, with their intervals.
package estimate

import (
	"github.com/cachenet/cachenet/engine/internal/network"
	"github.com/cachenet/cachenet/engine/internal/result"
)

// Ratio is part/total, or 0 if there is no total.
func Ratio(part, total float64) float64 {
	if total <= 0 {
		return 0
	}
	return part / total
}

func share(part, total float64) float64 { return min(1, Ratio(part, total)) }

// Summary returns the figures of the whole network.
func Summary(l *network.Layout, c *network.Counts) result.Summary {
	var hits, fetches, ratios, caches float64
	for id, node := range l.Nodes {
		hits += c.Hits[id]
		fetches += c.Fetches[id]
		if node.Size > 0 && c.Requests[id] > 0 {
			ratios += share(c.Hits[id], c.Requests[id])
			caches++
		}
	}
	hops, delay := fetches, float64(fetches*l.RepositoryDelay)
	for i, link := range l.Graph.Links {
		hops += c.Links[i]
		delay += float64(c.Links[i] * link.Delay)
	}
	sent := c.Total[network.Sent]
	return result.Summary{
		HitRatio:         share(hits, sent),
		MeanNodeHitRatio: Ratio(ratios, caches),
		MeanHops:         Ratio(hops, sent),
		MeanLatency:      Ratio(2*delay, 1000*sent),
		OriginLoad:       Ratio(fetches, sent),
	}
}

// Figures returns a result with all that counts can tell, but no intervals.
func Figures(l *network.Layout, c *network.Counts) *result.Result {
	sent := c.Total[network.Sent]
	r := &result.Result{Summary: Summary(l, c), Links: []result.Link{}}
	for id, node := range l.Nodes {
		figures := result.Node{
			ID: id, Size: node.Size, Load: Ratio(c.Requests[id], sent), HitRatio: share(c.Hits[id], c.Requests[id]),
		}
		if node.Cache >= 0 {
			figures.Occupancy = min(max(0, c.Occupancy(node.Cache)), float64(l.Catalog.Objects))
		}
		r.Nodes = append(r.Nodes, figures)
	}
	for _, client := range l.Clients {
		r.Nodes[client].Client = true
	}
	for i, link := range l.Graph.Links {
		load := Ratio(c.Links[i], sent)
		r.Links = append(r.Links, result.Link{Source: link.A, Target: link.B, Load: load, Rate: load * l.Rate})
	}
	for _, node := range l.Repositories {
		load := Ratio(c.Fetches[node], sent)
		r.Repositories = append(r.Repositories, result.Repository{Node: node, Load: load, Rate: load * l.Rate})
	}
	for octave, requests := range c.RankRequests {
		first, last := l.Catalog.OctaveRanks(octave)
		r.Ranks = append(r.Ranks, result.Ranks{
			First: first, Last: last, Share: Ratio(requests, sent), HitRatio: share(c.RankHits[octave], requests),
		})
	}
	return r
}

// Round describes a step of a run.
func Round(l *network.Layout, phase string, c *network.Counts) result.Round {
	summary := Summary(l, c)
	return result.Round{
		Phase: phase, Requests: int64(c.Total[network.Simulated]),
		HitRatio: summary.HitRatio, MeanNodeHitRatio: summary.MeanNodeHitRatio,
	}
}
