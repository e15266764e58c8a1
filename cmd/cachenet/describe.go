package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/cachenet/cachenet/engine"
)

// mostNodes is how many rows of nodes a table has; --json has them all.
const mostNodes = 100

// A figure is a row of the summary.
type figure struct {
	label  string
	value  func(engine.Summary) float64
	format func(float64) string
}

var figures = []figure{
	{"Hit ratio", func(s engine.Summary) float64 { return s.HitRatio }, percent},
	{"Mean node hit ratio", func(s engine.Summary) float64 { return s.MeanNodeHitRatio }, percent},
	{"Mean hops", func(s engine.Summary) float64 { return s.MeanHops }, func(x float64) string { return fmt.Sprintf("%.3f", x) }},
	{"Mean latency", func(s engine.Summary) float64 { return s.MeanLatency }, func(x float64) string { return fmt.Sprintf("%.3f ms", 1000*x) }},
	{"Origin load", func(s engine.Summary) float64 { return s.OriginLoad }, percent},
}

// describe writes a result for a reader.
func describe(r *engine.Result) string {
	verdict := "Converged."
	if !r.Convergence.Converged {
		verdict = "NOT CONVERGED."
	}
	return strings.Join([]string{
		summaryTable(r),
		nodeTable(r),
		fmt.Sprintf("Engine: %s. %s\n%s %s\n%s requests simulated in %.2f s.\n", r.Engine, r.EngineReason,
			verdict, r.Convergence.Reason, amount(float64(r.Convergence.Requests)), r.Timing.Seconds),
	}, "\n")
}

func summaryTable(r *engine.Result) string {
	rows := [][]string{{"Network", "Value", "95% interval"}}
	for _, f := range figures {
		rows = append(rows, []string{f.label, f.format(f.value(r.Summary)), "± " + f.format(f.value(*r.CI95))})
	}
	return table(rows)
}

func nodeTable(r *engine.Result) string {
	rows := [][]string{{"Node", "Size", "Load", "Hit ratio", "Occupancy", "Char. time"}}
	for _, node := range r.Nodes[:min(len(r.Nodes), mostNodes)] {
		name, ratio, time := strconv.Itoa(node.ID), "-", "-"
		if node.Client {
			name += " (client)"
		}
		if node.Size > 0 && node.Load > 0 {
			ratio = percent(node.HitRatio) + " ± " + percent(node.HitRatioCI95)
		}
		if node.CharacteristicTime != nil {
			time = amount(*node.CharacteristicTime) + " s"
		}
		rows = append(rows, []string{name, amount(float64(node.Size)), percent(node.Load), ratio, amount(node.Occupancy), time})
	}
	text := table(rows)
	if more := len(r.Nodes) - mostNodes; more > 0 {
		text += fmt.Sprintf("… and %d more; --json lists them all.\n", more)
	}
	return text
}
