package ui

import (
	"encoding/csv"
	"strconv"
	"strings"
)

// writeCSV writes rows of numbers and text. Text that a spreadsheet would take for a formula gets an apostrophe.
func writeCSV(rows [][]any) string {
	var out strings.Builder
	writer := csv.NewWriter(&out)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, value := range row {
			text, isText := value.(string)
			switch {
			case !isText:
				text = strings.TrimPrefix(toJSON(value), "null")
			case text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])):
				text = "'" + text
			}
			cells[i] = text
		}
		_ = writer.Write(cells) // Writing to memory cannot fail.
	}
	writer.Flush()
	return out.String()
}

func (c chart) csv() string {
	rows := [][]any{{"series", c.X.Label, c.Y.Label, "ci95"}}
	for _, s := range c.Series {
		for _, p := range s.Points {
			row := []any{s.Name, p.X, p.Y, nil}
			if c.X.Names != nil {
				row[1] = c.X.Names[int(p.X)]
			}
			if p.CI > 0 {
				row[3] = p.CI
			}
			rows = append(rows, row)
		}
	}
	return writeCSV(rows)
}

// csv writes one of the report's tables: "summary", "nodes" or "links".
func (r *report) csv(table string) string {
	interval := func(halfWidth float64) any {
		if r.CI95 == nil {
			return nil
		}
		return halfWidth
	}
	var rows [][]any
	switch table {
	case "nodes":
		rows = [][]any{{"id", "name", "size", "client", "load", "hit_ratio", "hit_ratio_ci95", "occupancy", "characteristic_time"}}
		for _, n := range r.Nodes {
			rows = append(rows, []any{
				n.ID, r.scenario.network.Nodes[n.ID].Name, n.Size, strconv.FormatBool(n.Client),
				n.Load, n.HitRatio, interval(n.HitRatioCI95), n.Occupancy, n.CharacteristicTime,
			})
		}
	case "links":
		rows = [][]any{{"source", "target", "load", "rate"}}
		for _, l := range r.Links {
			rows = append(rows, []any{l.Source, l.Target, l.Load, l.Rate})
		}
	default:
		rows = [][]any{{"figure", "value", "ci95"}}
		for _, m := range metricsOf(&r.Summary) {
			rows = append(rows, []any{m.key, m.in(&r.Summary), interval(m.in(r.CI95))})
		}
	}
	return writeCSV(rows)
}
