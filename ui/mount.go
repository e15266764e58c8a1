//go:build js && wasm

package ui

import (
	"errors"
	"strconv"
	"syscall/js"

	"github.com/a-h/templ"

	"github.com/cachenet/cachenet/engine"
	"github.com/cachenet/cachenet/ui/dom"
)

// app joins the state to the browser. WebAssembly has one thread and no preemption, so its
// goroutines share the state without locks.
type app struct {
	page  *dom.Page
	state *state
	// running is the run under way, and shown the one whose result is on the page.
	running, shown *dom.Run
}

// Mount draws the page and runs its scenario. host is the Host of host.ts.
func Mount(host js.Value) {
	page := dom.NewPage(host)
	a := &app{page: page, state: &state{editor: restoreEditor(page.Load())}}
	a.draw("", layout())
	page.SetText("#scenario", a.state.editor.text())
	page.OnAction(a.act)
	a.run()
	a.render()
}

func (a *app) act(action, value string) {
	switch action {
	case "edit":
		a.state.edit(value)
		a.page.Save(a.state.editor.saved())
	case "choose":
		a.state.editor.Example = value
		a.page.SetText("#scenario", a.state.editor.text())
		a.page.Save(a.state.editor.saved())
		a.run()
	case "run":
		a.run()
	case "cancel":
		a.stop()
		a.state.cancel()
	case "download":
		a.shown.Download("cachenet-result.json")
	case "node-page":
		a.state.report.nodes.turnTo(pageNumber(value))
	case "link-page":
		a.state.report.links.turnTo(pageNumber(value))
	}
	a.render()
}

func pageNumber(value string) int {
	number, _ := strconv.Atoi(value) // The pager wrote it.
	return number
}

func (a *app) stop() {
	if a.running != nil {
		a.running.Cancel()
		a.running = nil
	}
}

// run starts the editor's scenario, in place of any run under way.
func (a *app) run() {
	a.stop()
	run := a.page.NewRun()
	a.running = run
	a.state.start()
	scenario := a.state.submitted
	go func() {
		result, err := run.Wait(scenario, func(progress engine.Progress) {
			a.state.progress = progress
			a.draw("#status", status(a.state))
		})
		if a.running != run {
			return
		}
		a.running = nil
		if err == nil {
			a.shown = run
			a.state.finish(result)
		} else if failure, ok := errors.AsType[*dom.RunError](err); ok {
			a.state.fail(failure.Message, failure.Line)
		} else {
			a.state.fail(err.Error(), 0)
		}
		a.render()
		a.page.Reveal("#gutter mark")
	}()
}

func (a *app) render() {
	a.draw("#examples", exampleMenu(a.state.editor))
	a.draw("#gutter", gutter(a.state.editor.lines(), a.state.faultyLine))
	a.draw("#status", status(a.state))
	a.draw("#results", results(a.state))
}

func (a *app) draw(selector string, component templ.Component) {
	if err := a.page.Draw(selector, component); err != nil {
		panic(err) // The components write to memory and return no errors of their own.
	}
}
