package waiting

import "github.com/cachenet/cachenet/engine"

// Progress is the engine's, with what a clock and the scenario add. It is that of wasm/progress.ts.
type Progress struct {
	engine.Progress
	Cost engine.Cost `json:"cost"`
	// SecondsLeft is 0 if it is not known.
	SecondsLeft float64 `json:"secondsLeft"`
}

// After returns the progress of a run of some cost that has taken so many seconds.
//
// The time left follows from the pace so far. The cost counts as up to a second of such evidence,
// so it speaks first and then gives way. wasm/master/progress.ts does the same in the browser.
func After(seconds float64, now engine.Progress, cost engine.Cost) Progress {
	p := Progress{Progress: now, Cost: cost}
	weight, share := min(1, cost.Seconds/4), now.Fraction
	if weight > 0 {
		share += weight / cost.Seconds
	}
	if share > 0 {
		p.SecondsLeft = (1 - now.Fraction) * (seconds + weight) / share
	}
	return p
}

// Left says how long the run has to go, or is "" if that is not known.
func (p Progress) Left() string {
	if p.SecondsLeft <= 0 {
		return ""
	}
	return Roughly(p.SecondsLeft) + " left"
}
