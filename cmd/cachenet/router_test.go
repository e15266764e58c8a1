package main

import (
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestRouterTable(t *testing.T) {
	const small = "catalog: {objects: 100}, router: {video: 100KB, sov: 200KB, swap: 10MB, l2: 1GB}"
	for _, c := range []struct {
		scenario    string
		want, lacks []string
	}{
		{
			"{catalog: {objects: 5e8}, run: {engine: router-model}}",
			[]string{"Upstream bandwidth 37.5", "Start of video 500,000 58.3", "swap area holds 50,000", "Demand 7.68 Gbps", "sustains 20 Gbps", " years"},
			[]string{"±", "Waited"},
		},
		{
			"{" + small + ", run: {engine: router-sim, tolerance: 0.05}}",
			[]string{"SSD 100,000 100.00% ± 0.00% -", "Waited for the SSD 0.00% ±", "random writes no wear"},
			[]string{"years"},
		},
		{"{router: {l2: 1GB}, run: {engine: router-model}}", []string{" days"}, []string{"years"}},
		{"{topology: single, caches: {size: 0}}", nil, []string{"Router"}},
	} {
		s, err := engine.Parse([]byte(c.scenario))
		if err != nil {
			t.Fatal(err)
		}
		r, err := engine.Run(t.Context(), s, engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		text := strings.Join(strings.Fields(routerTable(r)), " ")
		for _, part := range c.want {
			if !strings.Contains(text, part) {
				t.Errorf("%s: no %q in %s", c.scenario, part, text)
			}
		}
		for _, part := range c.lacks {
			if strings.Contains(text, part) {
				t.Errorf("%s: %q in %s", c.scenario, part, text)
			}
		}
	}
}
