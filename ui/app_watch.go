//go:build js && wasm

package ui

import (
	"encoding/json"
	"time"

	"github.com/cachenet/cachenet/engine"
)

// watchBatch is how many requests a worker is asked for at a time.
const watchBatch = 250

// step moves through the watched requests, forward or back.
func (a *app) step(by int) {
	w, text := &a.watch, a.watch.text
	if have := len(w.steps); w.shown+by > have {
		answer, err := a.page.Watch(text, have, watchBatch)
		var steps []engine.WatchStep
		if err == nil {
			err = json.Unmarshal([]byte(answer), &steps)
		}
		switch {
		case w.text != text:
			return
		case err != nil:
			w.failure, w.playing = "This scenario cannot be watched: "+err.Error(), false
		case len(w.steps) == have: // Otherwise another step has fetched them meanwhile.
			w.steps = append(w.steps, steps...)
		}
	}
	w.shown = min(max(w.shown+by, 0), len(w.steps))
	a.render()
}

// play starts or pauses a steady flow of steps.
func (a *app) play() {
	ctx := renew(&a.stopPlay)
	a.watch.playing = !a.watch.playing
	go func() {
		for a.watch.playing && ctx.Err() == nil {
			a.step(1)
			time.Sleep(2 * time.Second / time.Duration(a.watch.pace))
		}
	}()
}
