package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/cachenet/cachenet/engine"
	"github.com/cachenet/cachenet/internal/waiting"
)

// warnIfLong says on standard error that something will take minutes, if it will.
func warnIfLong(subject string, cost engine.Cost) {
	if warning := waiting.Warning(subject, cost); warning != "" {
		fmt.Fprintln(os.Stderr, "note:", warning)
	}
}

// progressBar returns what draws a bar on standard error, and what clears it. If that is not a
// terminal, show is nil. A bar that cannot be drawn is no reason to stop, so errors are dropped.
func progressBar(cost engine.Cost) (show func(engine.Progress), finish func()) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil, func() {}
	}
	const steps, barWidth, barColumns = 1000, 10, 22
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	started, drawn, forecast := time.Now(), time.Now(), waiting.Forecast{Cost: cost}
	return func(p engine.Progress) {
		if time.Since(drawn) > 100*time.Millisecond {
			drawn = time.Now()
			columns, _, _ := term.GetSize(int(os.Stderr.Fd()))
			bar.Describe(caption(forecast.After(drawn.Sub(started).Seconds(), p), cmp.Or(columns, 80)-barColumns))
			_ = bar.Set(min(steps-1, int(p.Fraction*steps)))
		}
	}, func() { _ = bar.Clear() }
}

// caption is the text beside the bar. It leaves out what has no room, since a line that wraps cannot be drawn over.
func caption(p waiting.Progress, room int) string {
	var parts []string
	if preview := p.Preview; preview != nil {
		text := fmt.Sprintf("hits %.1f%%", 100*preview.Summary.HitRatio)
		if preview.CI95 != nil {
			text += fmt.Sprintf(" ± %.2f", 100*preview.CI95.HitRatio)
		}
		parts = append(parts, text)
	}
	if left := p.Left(); left != "" {
		parts = append(parts, left)
	}
	parts = append(parts, p.Engine, p.Phase)
	for len(parts) > 0 && len(strings.Join(parts, ", ")) > room {
		parts = parts[:len(parts)-1]
	}
	return strings.Join(parts, ", ")
}
