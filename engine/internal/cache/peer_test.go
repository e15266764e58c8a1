package cache

import (
	"encoding/binary"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine/internal/policy"
)

// The trace belongs to others, so it lies beside the project and not in it.
const sampleTrace = "../../../../shared/files/traces/cloudPhysicsIO.oracleGeneral.bin"

func TestHitRatiosOfLibCacheSim(t *testing.T) {
	trace, err := os.ReadFile(sampleTrace)
	if err != nil && os.Getenv("CACHENET_REQUIRE_SAMPLES") == "" {
		t.Skip("the sample trace is absent")
	} else if err != nil {
		t.Fatal(err)
	}
	table, err := os.ReadFile("../../testdata/reference/libcachesim.tsv")
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(table)) {
		row := strings.Fields(line)
		replacement, known := policy.Find(Replacements, row[1])
		size, err := strconv.Atoi(row[2]) // some are in bytes
		if !known || err != nil || !strings.HasSuffix(sampleTrace, row[0]) {
			continue
		}
		want, _ := strconv.ParseFloat(row[3], 64)
		c, hits := build(replacement, size), 0
		for record := range slices.Chunk(trace, 24) {
			if object := binary.LittleEndian.Uint64(record[4:]); c.Lookup(object) {
				hits++
			} else {
				c.Insert(object)
			}
		}
		if got := float64(hits) / float64(len(trace)/24); math.Abs(got-want) > 1e-4 {
			t.Errorf("%s of %d: got %.4f, want %.4f", row[1], size, got, want)
		}
		checked++
	}
	if checked == 0 {
		t.Error("no row was checked")
	}
}
