package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/cachenet/cachenet/engine"
)

// progressBar returns what draws a bar on standard error, and what clears it. If that is not a
// terminal, show is nil. A bar that cannot be drawn is no reason to stop, so errors are dropped.
func progressBar() (show func(engine.Progress), finish func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true))
	drawn := time.Now()
	return func(p engine.Progress) {
		if time.Since(drawn) > 100*time.Millisecond {
			drawn = time.Now()
			bar.Describe(fmt.Sprintf("%s: %-8s", p.Engine, p.Phase))
			_ = bar.Set(min(steps-1, int(p.Fraction*steps)))
		}
	}, func() { _ = bar.Clear() }
}
