// Command bench measures the engines against their targets. Each figure is a ratio within one
// sitting, or a count of bytes. Arguments name the benchmarks to run; without any it runs them all.
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"slices"
)

var benchmarks = []struct {
	name string
	run  func()
}{
	{"one-core", oneCore},
	{"large-caches", largeCaches},
	{"two-workers", twoWorkers},
	{"first-visit", firstVisit},
	{"ordinary", ordinary},
	{"every-policy", everyPolicy},
	{"previews", previews},
	{"schemes", schemes},
	{"projection", projection},
	{"growth", growth},
	{"error-time", errorAgainstTime},
	{"topologies", topologies},
	{"inrr", nearestReplica},
	{"coverage", coverage},
	{"miniature-error", miniatureErrors},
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
	flag.Usage = func() {
		log.Printf("Usage: ./build.sh bench [FLAGS] [NAME...]\n\nThe names are %v.\n", names)
		flag.PrintDefaults()
	}
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.Contains(names, name) {
			log.Fatalf("there is no benchmark %q; the choices are %v", name, names)
		}
	}
	fmt.Printf("%s on %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, b := range benchmarks {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), b.name) {
			fmt.Printf("%s\n", b.name)
			b.run()
		}
	}
}
