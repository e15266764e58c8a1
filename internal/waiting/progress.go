package waiting

import "github.com/cachenet/cachenet/engine"

// Progress is the engine's, with what a clock and the scenario add. It is that of wasm/progress.ts.
type Progress struct {
	engine.Progress
	Cost engine.Cost `json:"cost"`
	// SecondsLeft is 0 if it is not known.
	SecondsLeft float64 `json:"secondsLeft"`
}

// A Forecast works out the time that a run has left. wasm/master/forecast.ts does the same in the browser.
type Forecast struct {
	Cost engine.Cost
	// The recent pace is taken since older, which newer replaces as the run grows longer.
	older, newer mark
}

type mark struct{ seconds, fraction float64 }

// After returns the progress of the run when it has taken so many seconds.
//
// The time left follows from the pace so far. The cost counts as up to a second of such evidence,
// so it speaks first and then gives way. Where the recent pace is slower, that counts, since an
// engine that finds more to do than it expected creeps towards the end.
func (f *Forecast) After(seconds float64, now engine.Progress) Progress {
	p := Progress{Progress: now, Cost: f.Cost}
	weight, share := min(1, f.Cost.Seconds/4), now.Fraction
	if weight > 0 {
		share += weight / f.Cost.Seconds
	}
	if share == 0 {
		return p
	}
	p.SecondsLeft = (1 - now.Fraction) * (seconds + weight) / share
	if seconds >= max(1, 1.5*f.newer.seconds) {
		f.older, f.newer = f.newer, mark{seconds, now.Fraction}
	}
	if f.older.seconds > 0 {
		recent := seconds - f.older.seconds // A run that stands still may do so for as long again.
		if gain := now.Fraction - f.older.fraction; gain > 0 {
			recent *= (1 - now.Fraction) / gain
		}
		p.SecondsLeft = max(p.SecondsLeft, recent)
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
