//go:build js && wasm

package dom

import (
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/cachenet/cachenet/engine"
)

// Run is one call of the master's run function.
type Run struct {
	page       *Page
	controller js.Value
	// result stays in JavaScript's form too, so that a download has every field.
	result js.Value
}

// RunError is why a run failed. Line is 0 unless the fault has a place in the scenario.
type RunError struct {
	Message string
	Line    int
}

func (e *RunError) Error() string { return e.Message }

// NewRun prepares a run.
func (p *Page) NewRun() *Run {
	return &Run{page: p, controller: js.Global().Get("AbortController").New()}
}

// Wait runs a scenario on the workers and blocks until it ends, so it needs its own goroutine.
func (r *Run) Wait(scenario string, onProgress func(engine.Progress)) (*engine.Result, error) {
	progress := js.FuncOf(func(_ js.Value, args []js.Value) any {
		onProgress(engine.Progress{
			Engine:   args[0].Get("engine").String(),
			Phase:    args[0].Get("phase").String(),
			Round:    args[0].Get("round").Int(),
			Fraction: args[0].Get("fraction").Float(),
		})
		return nil
	})
	defer progress.Release()

	options := map[string]any{"signal": r.controller.Get("signal"), "onProgress": progress}
	value, fulfilled := await(r.page.host.Call("run", scenario, options))
	if !fulfilled {
		failure := &RunError{Message: value.Get("message").String()}
		if line := value.Get("line"); line.Truthy() {
			failure.Line = line.Int()
		}
		return nil, failure
	}
	r.result = value
	return decodeResult(value)
}

// Cancel makes Wait return soon, with an error.
func (r *Run) Cancel() { r.controller.Call("abort") }

// Download offers the result of a finished run as a JSON file.
func (r *Run) Download(name string) { r.page.host.Call("download", name, r.result) }

func await(promise js.Value) (value js.Value, fulfilled bool) {
	settled := make(chan struct{})
	settle := func(ok bool) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			value, fulfilled = args[0], ok
			close(settled)
			return nil
		})
	}
	resolve, reject := settle(true), settle(false)
	defer resolve.Release()
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-settled
	return value, fulfilled
}

// decodeResult copies a result into Go, less its scenario. The lists that grow with the network
// come over in pieces, since decoding megabytes at once would freeze the page.
func decodeResult(value js.Value) (*engine.Result, error) {
	lists := map[string]any{"scenario": nil, "nodes": nil, "links": nil, "repositories": nil}
	var result engine.Result
	err := decode(js.Global().Get("Object").Call("assign", map[string]any{}, value, lists), &result)
	if err == nil {
		result.Nodes, err = decodeList[engine.Node](value.Get("nodes"))
	}
	if err == nil {
		result.Links, err = decodeList[engine.Link](value.Get("links"))
	}
	if err == nil {
		result.Repositories, err = decodeList[engine.Repository](value.Get("repositories"))
	}
	return &result, err
}

func decodeList[T any](array js.Value) ([]T, error) {
	const pieceLength = 500
	var list []T
	for start := 0; array.Truthy() && start < array.Length(); start += pieceLength {
		if start > 0 {
			time.Sleep(time.Millisecond) // Returns to the browser's event loop.
		}
		var piece []T
		if err := decode(array.Call("slice", start, start+pieceLength), &piece); err != nil {
			return nil, err
		}
		list = append(list, piece...)
	}
	return list, nil
}

func decode(value js.Value, into any) error {
	return json.Unmarshal([]byte(js.Global().Get("JSON").Call("stringify", value).String()), into)
}
