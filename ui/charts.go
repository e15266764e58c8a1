package ui

import (
	"math"

	"github.com/cachenet/cachenet/engine"
)

// chart specifies a line chart of ratios. chart.ts draws it.
type chart struct {
	// Description stands in for the drawing for those who cannot see it.
	Description string   `json:"description"`
	XLabel      string   `json:"xLabel"`
	Logarithmic bool     `json:"logarithmic"`
	Series      []series `json:"series"`
}

type series struct {
	Name   string  `json:"name"`
	Points []point `json:"points"`
}

type point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Note says what the point stands for.
	Note string `json:"note"`
}

// rankChart shows which objects hit, and how much of the demand they make up.
func rankChart(ranks []engine.Ranks) chart {
	hits, demand := series{Name: "Hit ratio"}, series{Name: "Cumulative demand"}
	share := 0.0
	for _, band := range ranks {
		note := "Ranks " + count(band.First) + " to " + count(band.Last)
		if band.First == band.Last {
			note = "Rank " + count(band.First)
		}
		share += band.Share
		hits.Points = append(hits.Points, point{math.Sqrt(float64(band.First) * float64(band.Last)), band.HitRatio, note})
		demand.Points = append(demand.Points, point{float64(band.Last), share, "Up to rank " + count(band.Last)})
	}
	return chart{
		Description: "The hit ratio goes from " + percent(ranks[0].HitRatio) + " for the most popular objects to " +
			percent(ranks[len(ranks)-1].HitRatio) + " for the least.",
		XLabel:      "Popularity rank",
		Logarithmic: true,
		Series:      []series{hits, demand},
	}
}

// convergenceChart shows the two hit ratios of each round, or of a sample of very many rounds.
func convergenceChart(rounds []engine.Round) chart {
	const mostPoints = 200
	network, node := series{Name: "Hit ratio"}, series{Name: "Mean node hit ratio"}
	stride := (len(rounds) + mostPoints - 1) / mostPoints
	for i := (len(rounds) - 1) % stride; i < len(rounds); i += stride {
		note := "Round " + count(i+1) + ", " + rounds[i].Phase
		network.Points = append(network.Points, point{float64(i + 1), rounds[i].HitRatio, note})
		node.Points = append(node.Points, point{float64(i + 1), rounds[i].MeanNodeHitRatio, note})
	}
	return chart{
		Description: "Over " + plural(len(rounds), "round") + " the hit ratio goes from " +
			percent(rounds[0].HitRatio) + " to " + percent(rounds[len(rounds)-1].HitRatio) + ".",
		XLabel: "Round",
		Series: []series{network, node},
	}
}
