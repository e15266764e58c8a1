package engine_test

import (
	"math"
	"slices"
)

// The papers' equations as they are written, object by object, with no bands and no shortcuts.

func plainZipf(objects int, alpha, plateau float64) []float64 {
	weights := make([]float64, objects)
	for i := range weights {
		weights[i] = math.Pow(float64(i+1)+plateau, -alpha)
	}
	return normalised(weights)
}

func normalised(weights []float64) []float64 {
	total, shares := 0.0, slices.Clone(weights)
	for _, weight := range weights {
		total += weight
	}
	for i := range shares {
		shares[i] /= total
	}
	return shares
}

func weighted(weights, values []float64) (mean float64) {
	for i, share := range normalised(weights) {
		mean += share * values[i]
	}
	return mean
}

// plainChe finds the characteristic time by bisection.
func plainChe(rates []float64, size float64, presence func(rate, time float64) float64) (held []float64, time float64) {
	held = make([]float64, len(rates))
	for low, high := 1e-3, 1e12; high/low > 1+1e-9; {
		time = math.Sqrt(low * high)
		total := 0.0
		for i, rate := range rates {
			held[i] = presence(rate, time)
			total += held[i]
		}
		if total > size {
			high = time
		} else {
			low = time
		}
	}
	return held, time
}

func plainLRU(rate, time float64) float64 { return 1 - math.Exp(-rate*time) }

func plainDanTowsley(rates []float64, size int) []float64 {
	held := make([]float64, len(rates))
	for range size {
		pushed := make([]float64, len(rates))
		for i, rate := range rates {
			pushed[i] = rate * (1 - held[i])
		}
		for i, chance := range normalised(pushed) {
			held[i] += chance
		}
	}
	return held
}

// plainMACS takes one step of equations 1 to 7, from the chances of being held to the next ones.
func plainMACS(p, beta, held []float64, size int) []float64 {
	refused, all := make([]float64, len(p)), 0.0
	for r := range p {
		refused[r] = (1 - beta[r]) * p[r] * (1 - held[r])
		all += refused[r]
	}
	// By object: π at this place, its sum down to here, and the chance of moving down from here.
	pi, above, down := make([]float64, len(p)), make([]float64, len(p)), make([]float64, len(p))
	for r := range p {
		pi[r] = p[r] * (1 + (beta[r]-1)*(1-held[r])) / (1 - (all - refused[r]))
		above[r], down[r] = pi[r], 1-p[r]-(all-refused[r])
	}
	for range size - 1 {
		hitsAbove := weighted(p, above)
		for r := range p {
			stay := hitsAbove - p[r]*above[r] + all - refused[r]
			pi[r] *= down[r] / (1 - stay)
			above[r], down[r] = above[r]+pi[r], 1-p[r]-stay
		}
	}
	for r := range p {
		absent := down[r] * pi[r] / (p[r] * beta[r])
		above[r] /= above[r] + absent
	}
	return above
}

// plainNetwork iterates a network's equations in half steps, and returns each node's hit ratio and load.
type plainNetwork struct {
	popularity []float64
	// local is each node's share of the clients' requests.
	local []float64
	// split returns the shares of a node's misses for an object that go to each node.
	split func(node, object int, held [][]float64) []float64
	hold  func(node int, rates []float64, held [][]float64) []float64
}

func (n plainNetwork) solve(rounds int) (hitRatios, loads []float64) {
	var rates, held [][]float64
	for range n.local {
		rates, held = append(rates, slices.Clone(n.popularity)), append(held, slices.Repeat([]float64{0.5}, len(n.popularity)))
	}
	for range rounds {
		for object, share := range n.popularity {
			arriving := make([]float64, len(n.local))
			for from := range n.local {
				for to, part := range n.split(from, object, held) {
					arriving[to] += part * rates[from][object] * (1 - held[from][object])
				}
			}
			for node, local := range n.local {
				rates[node][object] = local*share + arriving[node]
			}
		}
		for node := range n.local {
			for object, chance := range n.hold(node, rates[node], held) {
				held[node][object] = (held[node][object] + chance) / 2
			}
		}
	}
	for node := range n.local {
		load := 0.0
		for _, rate := range rates[node] {
			load += rate
		}
		hitRatios, loads = append(hitRatios, weighted(rates[node], held[node])), append(loads, load)
	}
	return hitRatios, loads
}

// towards is a split that sends everything to one of so many nodes, or to none if there is no such node.
func towards(node, nodes int) []float64 {
	parts := make([]float64, nodes)
	if node >= 0 && node < nodes {
		parts[node] = 1
	}
	return parts
}
