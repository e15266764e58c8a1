//go:build js && wasm

// Command wasm is the WebAssembly module that the page and its workers share.
//
// Its arguments are a role, "page" or "worker", and the name of the global object through which
// it talks to JavaScript. That global exists only until main first blocks.
package main

import (
	"os"
	"syscall/js"

	"github.com/cachenet/cachenet/ui"
	"github.com/cachenet/cachenet/wasm/bridge"
)

func main() {
	role, host := os.Args[1], js.Global().Get(os.Args[2])
	if role == "page" {
		ui.Mount(host)
	} else {
		bridge.Export(host)
	}
	select {}
}
