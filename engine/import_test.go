package engine_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

const (
	lineINI = `[General]
network = networks.${net = line}_network # the topology
**.n = 3
**.node_repos = "0"
**.node_clients = "0,1"
**.num_clients = 2
**.lambda = ${rate = 5, 10}
**.objects = 2*10^3
**.node[1..].C = 0
**.C = ${rate}0
**.DS = "fix0.25"
**.RS = "two_cache"
**.steady = 100
**.RTT = 2
[Config Scaled]
**.RS = "ttl_cache"
**.FS = "nrr"
**.downsize = 5
`
	lineNED = `network line_network extends base_network {
parameters: node_repos = "2";
connections: for i = 0..n-2 { node[i].face++ <--> {delay = 2ms;} <--> node[i+1].face++; } }`
)

func importLine(ini, config string) (string, error) {
	open := openAmong(map[string]string{"study/a.ini": ini, "study/networks/line.ned": lineNED})
	scenario, omitted, err := engine.Import("study/a.ini", open, engine.ImportOptions{Config: config})
	return string(scenario) + strings.Join(omitted, "\n"), err
}

func TestImportCarriesASetUpOver(t *testing.T) {
	t.Parallel()
	for config, wanted := range map[string][]string{
		"": {
			"- [1, 2, 2]\nclients: [0, 1]\nrepositories: [2]", "objects: 2000,", "rate: 5}", "sizes: [50, 0, 0], decision: lcp, p: 0.25",
			"engine: exact, requests: 1000}", `Line 12: RS = "two_cache"`, "Line 7: the values", "set-up: RTT.", `"Scaled"`,
		},
		"Scaled": {"forwarding: inrr", "engine: modelgraft", "downscale: 5"},
	} {
		got, err := importLine(lineINI, config)
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in %s (%v)", want, got, err)
			}
		}
	}
}

func TestImportNamesTheLineOfAFault(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"2*10^3", "many", "line 8: objects must be a number"},
		{`"0,1"`, `"0,7"`, "line 5: node_clients must be"},
		{`"fix0.25"`, `"fix0.`, "line 11: expected key = value"},
		{"= line}", "= ring}", "line 2: cannot read the network"},
	} {
		if _, err := importLine(strings.Replace(lineINI, c[0], c[1], 1), ""); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add(lineINI, "")
	f.Add(lineINI, "Scaled")
	f.Fuzz(func(t *testing.T, ini, config string) {
		if _, err := importLine(ini, config); err != nil && !errors.As(err, new(*engine.InputError)) {
			t.Fatalf("the error is %#v", err)
		}
	})
}
