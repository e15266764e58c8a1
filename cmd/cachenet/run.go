package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
)

type runCommand struct {
	scenarioFlags `embed:""`
	Engine        string `placeholder:"NAME" help:"Replace run.engine; cachenet policies lists the engines."`
}

func (c *runCommand) Run(ctx context.Context) error {
	text, err := c.read(ctx)
	if err != nil {
		return err
	}
	s, err := c.parse(text, c.Engine)
	if err != nil {
		return c.blame(err)
	}
	r, err := c.simulate(ctx, s, "This run")
	if err != nil {
		return c.blame(err)
	}
	for _, warning := range r.Warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
	if c.JSON {
		return printJSON(r)
	}
	return printText(describe(r))
}

func printJSON(value any) error {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func printText(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}
