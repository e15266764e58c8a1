//go:build js && wasm

// Package bridge offers the engine to the script of a Web Worker. Its counterpart is
// worker/engine.ts, which declares the types of what is exported here.
package bridge

import (
	"errors"
	"runtime/debug"
	"syscall/js"

	"github.com/cachenet/cachenet/engine"
)

const (
	// planMemory is the most that a run may plan to use, of the 4 GiB that WebAssembly can address.
	planMemory = 3 << 30
	// heapLimit makes the collector work harder where doubling the heap would exhaust that space.
	heapLimit = planMemory + 512<<20
)

// Export sets the engine's functions on host. Each returns {value} or {failure}.
func Export(host js.Value) {
	debug.SetMemoryLimit(heapLimit)
	var s session
	for name, method := range map[string]func(js.Value) (any, error){
		"open":    s.open,
		"plan":    s.firstRound,
		"advance": s.nextRound,
		"start":   s.start,
		"step":    s.step,
		"watch":   s.watch,
		"inspect": s.inspect,
		"close":   s.close,
	} {
		host.Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any {
			value, err := method(args[0])
			if err != nil {
				return map[string]any{"failure": failure(err)}
			}
			return map[string]any{"value": value}
		}))
	}
}

func failure(err error) map[string]any {
	if bad, ok := errors.AsType[*engine.InputError](err); ok {
		return map[string]any{"kind": "input", "message": bad.Message, "path": bad.Path, "line": bad.Line}
	}
	return map[string]any{"kind": "engine", "message": err.Error()}
}

func bytesToJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func bytesFromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
