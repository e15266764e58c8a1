//go:build js && wasm

// Package dom is the only Go code of the page that touches the browser.
package dom

import (
	"context"
	"strings"
	"syscall/js"

	"github.com/a-h/templ"
)

// Page is the part of the document that the components own.
type Page struct {
	// host is the Host of ui/host.ts.
	host js.Value
	// shown holds the markup last drawn into each element, by selector.
	shown map[string]string
}

// NewPage takes over the element that host names as its root.
func NewPage(host js.Value) *Page {
	return &Page{host: host, shown: map[string]string{}}
}

func (p *Page) find(selector string) js.Value {
	return p.host.Get("root").Call("querySelector", selector)
}

// Draw patches the children of an element to match a component, keeping focus and scrolling.
// The empty selector stands for the root.
func (p *Page) Draw(selector string, component templ.Component) error {
	var markup strings.Builder
	if err := component.Render(context.Background(), &markup); err != nil {
		return err
	}
	if p.shown[selector] == markup.String() {
		return nil
	}
	p.shown[selector] = markup.String()
	target := p.host.Get("root")
	if selector != "" {
		target = p.find(selector)
	}
	p.host.Call("morph", target, markup.String())
	return nil
}

// SetText replaces what a text area holds, and scrolls it back to its start.
func (p *Page) SetText(selector, text string) {
	area := p.find(selector)
	area.Set("value", text)
	area.Call("setSelectionRange", 0, 0)
	area.Set("scrollLeft", 0)
}

// Reveal scrolls an element into view if it exists and is out of sight.
func (p *Page) Reveal(selector string) {
	if element := p.find(selector); element.Truthy() {
		element.Call("scrollIntoView", map[string]any{"block": "nearest"})
	}
}

// OnAction reports the user's actions. An element names its action in an attribute, data-click,
// data-input or data-submit (for Ctrl+Enter), and the element's value comes with it.
func (p *Page) OnAction(handle func(action, value string)) {
	listen := func(eventType, attribute string, accept func(event js.Value) bool) {
		p.host.Get("root").Call("addEventListener", eventType, js.FuncOf(func(_ js.Value, args []js.Value) any {
			element := args[0].Get("target").Call("closest", "["+attribute+"]")
			if element.Truthy() && accept(args[0]) {
				handle(element.Call("getAttribute", attribute).String(), element.Get("value").String())
			}
			return nil
		}))
	}
	always := func(js.Value) bool { return true }
	listen("click", "data-click", always)
	listen("input", "data-input", always)
	listen("keydown", "data-submit", func(event js.Value) bool {
		return event.Get("key").String() == "Enter" && (event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool())
	})
}

// Load returns what was last saved, or "" if there is nothing or storage is forbidden.
func (p *Page) Load() string { return p.host.Call("load").String() }

// Save keeps text for the next visit, if the browser allows it.
func (p *Page) Save(text string) { p.host.Call("save", text) }
