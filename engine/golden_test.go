package engine_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestGoldenScenariosGiveTheirExpectedBits(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob("testdata/golden/*.yaml")
	if len(files) == 0 {
		t.Fatal("no scenarios")
	}
	for _, file := range files {
		name := strings.TrimSuffix(file, ".yaml")
		t.Run(filepath.Base(name), func(t *testing.T) {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			got := fingerprint(t, attempt(t, string(text)))
			if *update {
				if err := os.WriteFile(name+".txt", []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if want, _ := os.ReadFile(name + ".txt"); got != string(want) {
				t.Errorf("got\n%s\nwant\n%s\nIf that is meant, run: go test ./engine -run TestGolden -update", got, want)
			}
		})
	}
}

// fingerprint writes the figures that show in a diff how far a result has moved, and a hash that any change moves.
func fingerprint(t *testing.T, r *engine.Result) string {
	t.Helper()
	var ci engine.Summary
	if r.CI95 != nil {
		ci = *r.CI95
	}
	return fmt.Sprintf("engine: %s\nconverged: %v\nrequests: %d\nhit_ratio: %v ± %v\nmean_node_hit_ratio: %v ± %v\nmean_hops: %v ± %v\nsha256: %x\n",
		r.Engine, r.Convergence.Converged, r.Convergence.Requests, r.Summary.HitRatio, ci.HitRatio,
		r.Summary.MeanNodeHitRatio, ci.MeanNodeHitRatio, r.Summary.MeanHops, ci.MeanHops, sha256.Sum256([]byte(bits(t, r))))
}
