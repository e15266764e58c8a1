package main

import (
	"fmt"
	"strings"

	"github.com/cachenet/cachenet/engine"
)

type policiesCommand struct {
	JSON bool `help:"Print JSON in place of text."`
}

func (c *policiesCommand) Run() error {
	if c.JSON {
		return printJSON(map[string]any{"engines": engine.Engines(), "policies": engine.Policies()})
	}
	lines := []string{"engine"}
	entry := func(name, text string) { lines = append(lines, fmt.Sprintf("  %-13s %s", name, text)) }
	for _, e := range engine.Engines() {
		entry(e.Name, e.Summary)
	}
	kind := ""
	for _, p := range engine.Policies() {
		if p.Kind != kind {
			kind, lines = p.Kind, append(lines, "", p.Kind)
		}
		entry(p.Name, p.Summary)
		for _, parameter := range p.Parameters {
			entry("", fmt.Sprintf("%s (default %g): %s", parameter.Name, parameter.Default, parameter.Summary))
		}
		entry("", "Runs on "+strings.Join(p.Engines, ", ")+".")
	}
	return printText(strings.Join(lines, "\n") + "\n")
}
