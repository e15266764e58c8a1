//go:build js && wasm

package bridge

import (
	"context"
	"encoding/json"
	"syscall/js"

	"github.com/cachenet/cachenet/engine"
)

// watch returns a stretch of the scenario's requests. It starts from empty caches each time, so
// that any worker can answer.
func (s *session) watch(stretch js.Value) (any, error) {
	watch, err := engine.NewWatch(s.scenario)
	if err != nil {
		return nil, err
	}
	for range stretch.Get("after").Int() {
		watch.Step()
	}
	steps := make([]engine.WatchStep, stretch.Get("count").Int())
	for i := range steps {
		steps[i] = watch.Step()
	}
	text, err := json.Marshal(steps)
	return string(text), err
}

func (s *session) inspect(name js.Value) (any, error) {
	inspection, err := engine.Inspect(context.Background(), name.String(), opener(s.source))
	if err != nil {
		return nil, err
	}
	text, err := json.Marshal(inspection)
	return string(text), err
}
