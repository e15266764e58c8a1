// Command bench measures the engines against their targets. Each figure is a ratio within one
// sitting, or a count of bytes. Arguments name the benchmarks to run; without any it runs them all.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/cachenet/cachenet/engine"
)

var benchmarks = []struct {
	name string
	run  func()
}{
	{"scale", scale},
	{"memory", memory},
	{"topologies", topologies},
	{"strata", strataAgainstExact},
	{"inrr", nearestReplica},
	{"coverage", coverage},
	{"ttl-error", ttlForms},
	{"traces", traces},
	{"models", modelSpeeds},
	{"che-error", cheErrors},
	{"anet-error", anetErrors},
	{"inrr-model-error", inrrErrors},
	{"macs-error", macsErrors},
	{"router", router},
}

func main() {
	log.SetFlags(0)
	var names []string
	for _, b := range benchmarks {
		names = append(names, b.name)
	}
	for _, name := range os.Args[1:] {
		if !slices.Contains(names, name) {
			log.Fatalf("there is no benchmark %q; the choices are %v", name, names)
		}
	}
	for _, b := range benchmarks {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], b.name) {
			fmt.Printf("%s\n", b.name)
			b.run()
		}
	}
}

// run runs a scenario on one worker, and times it.
func run(text string, overrides ...engine.Option) *engine.Result {
	s, err := engine.Parse([]byte(text), overrides...)
	if err != nil {
		log.Fatal(err)
	}
	start := time.Now()
	r, err := engine.Run(context.Background(), s, engine.Options{Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	r.Timing.Seconds = time.Since(start).Seconds()
	return r
}

// medians runs some scenarios in turn, on several seeds, and returns the median seconds of each.
func medians(seeds int, texts ...string) []float64 {
	times := make([][]float64, len(texts))
	for seed := range seeds {
		for i, text := range texts {
			times[i] = append(times[i], run(text, engine.Set("run.seed", seed+1)).Timing.Seconds)
		}
	}
	middle := make([]float64, len(texts))
	for i := range times {
		slices.Sort(times[i])
		middle[i] = times[i][seeds/2]
	}
	return middle
}

// allocated returns all the bytes that a run allocates, which bounds what it holds at once.
func allocated(text string) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run(text)
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}
