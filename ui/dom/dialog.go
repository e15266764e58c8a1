//go:build js && wasm

package dom

// Site is the address of the site's root, or "" if the page is a single file.
func (p *Page) Site() string { return p.host.Get("site").String() }

// OpenDialog shows the Embed dialog. However it closes, the action "embed-closed" follows.
func (p *Page) OpenDialog() { p.find("dialog").Call("showModal") }

// CloseDialog hides it.
func (p *Page) CloseDialog() { p.find("dialog").Call("close") }

// StartPreview defines <cache-net>, and reports the preview's height as the action "embed-height". It blocks.
func (p *Page) StartPreview() error {
	_, err := await(p.host.Call("startPreview"))
	return err
}

// DownloadZip offers the engine, with texts by their paths and a list of the page's files, both in JSON. It blocks.
func (p *Page) DownloadZip(texts, files string) error {
	_, err := await(p.host.Call("downloadZip", texts, files))
	return err
}
