package main

import (
	"bytes"
	"fmt"
	"io"
	"runtime"

	"github.com/cachenet/cachenet/engine"
)

// traces replays a trace over the same objects at two lengths, as text and as records.
func traces() {
	const short = 1_000_000
	var text, records []byte
	ranks := newZipf(1e6, 1)
	for i := range uint32(short) {
		id := ranks.draw()
		text = fmt.Appendf(text, "%d,/video/%d,1000\n", i, id)
		records = appendRecord(records, i, id)
	}
	for i, data := range [][]byte{text, records} {
		var seconds, megabytes [2]float64
		for k, repeats := range []int{1, 10} {
			files := engine.Files(func(string) (io.ReadCloser, error) {
				parts := make([]io.Reader, repeats)
				for part := range parts {
					parts[part] = bytes.NewReader(data)
				}
				return io.NopCloser(io.MultiReader(parts...)), nil
			})
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			seconds[k] = run("{topology: single, workload: {kind: trace, path: trace}, caches: {size: 1e4}}", files).Timing.Seconds
			runtime.ReadMemStats(&after)
			megabytes[k] = float64(after.TotalAlloc-before.TotalAlloc) / 1e6
		}
		fmt.Printf("  %s, 10^7 requests against 10^6: %.2f s / %.3f s = %.1f times the time; %.1f MB against %.1f MB allocated in all\n",
			[]string{"CSV", "oracleGeneral"}[i], seconds[1], seconds[0], seconds[1]/seconds[0], megabytes[1], megabytes[0])
	}
}
