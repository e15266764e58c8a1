package ui

import (
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// embedForm is what has been chosen in the Embed dialog.
type embedForm struct {
	open               bool
	view, chart, theme string
	controls           []string
	unlinked           bool
	// height is the preview's, in pixels.
	height int
}

var themes = []option{
	{value: "", label: "The page's"}, {value: "light", label: "Light"}, {value: "dark", label: "Dark"}, {value: "auto", label: "The reader's"},
}

// openEmbed starts from the view on show, if a figure has it.
func (s *state) openEmbed() {
	s.form.open, s.watch.playing = true, false
	if s.view == "watch" || s.view == "sweep" {
		s.form.view = s.view
	} else if s.form.view == "" {
		s.form.view = "network"
	}
}

func (f *embedForm) choose(name, value string) {
	switch name {
	case "view":
		f.view = value
	case "chart":
		f.chart = value
	case "theme":
		f.theme = value
	case "link":
		f.unlinked = !f.unlinked
	case "control":
		if i := slices.Index(f.controls, value); i >= 0 {
			f.controls = slices.Delete(f.controls, i, i+1)
		} else {
			f.controls = append(f.controls, value)
		}
	}
}

// chartOptions lists the charts of the result on show.
func (s *state) chartOptions() (options []option) {
	if s.report != nil {
		for _, c := range s.report.charts() {
			options = append(options, option{value: c.id, label: c.Title})
		}
	}
	return options
}

// offeredControls leaves out those that a sweep would override.
func (s *state) offeredControls() []control {
	return slices.DeleteFunc(allControls(s.values), func(c control) bool {
		return s.form.view == "sweep" && (c.path == s.sweep.Axes[0].Path || c.path == s.sweep.Axes[1].Path)
	})
}

// attribute is one of a <cache-net>.
type attribute struct{ name, value string }

// embedAttributes lists the figure's attributes, but for its scenario.
func (s *state) embedAttributes() []attribute {
	f := &s.form
	all := []attribute{{"view", f.view}}
	switch f.view {
	case "chart":
		all = append(all, attribute{"chart", find(s.chartOptions(), func(o option) bool { return o.value == f.chart }).value})
	case "sweep":
		all = append(all, attribute{"vary", varyOf(s.sweep.Axes)}, attribute{"metric", s.sweep.Metric})
	}
	var controls []string
	for _, c := range s.offeredControls() {
		if slices.Contains(f.controls, c.path) {
			controls = append(controls, c.path)
		}
	}
	all = append(all, attribute{"controls", strings.Join(controls, " ")}, attribute{"theme", f.theme})
	if f.unlinked {
		all = append(all, attribute{"link", "off"})
	}
	return slices.DeleteFunc(all, func(a attribute) bool { return a.value == "" })
}

func (s *state) elementMarkup(content string, more ...attribute) string {
	markup := "<cache-net"
	for _, a := range append(s.embedAttributes(), more...) {
		markup += " " + a.name + `="` + html.EscapeString(a.value) + `"`
	}
	return markup + ">" + content + "</cache-net>"
}

func (s *state) packedElement() string {
	return s.elementMarkup("", attribute{"scenario", "#" + encodeLink(s.text)})
}

// scriptMarkup keeps the scenario readable where it can. A script element has no escapes, so a text
// that HTML would read differently there is packed as in a link.
func (s *state) scriptMarkup() string {
	element := s.packedElement()
	if !strings.ContainsAny(s.text, "<\x00\r") && !strings.HasPrefix(s.text, " ") {
		element = s.elementMarkup("\n<script type=\"text/yaml\">\n" + strings.TrimSuffix(s.text, "\n") + "\n</script>\n")
	}
	return `<script type="module" src="` + html.EscapeString(s.site) + "embed.js\"></script>\n" + element
}

func (s *state) iframeMarkup() string {
	address := s.site + "embed.html#" + encodeLink(s.text)
	for _, a := range s.embedAttributes() {
		address += "&" + a.name + "=" + escapeParameter(a.value)
	}
	return `<iframe title="A cachenet figure" width="600" height="` + strconv.Itoa(s.form.height) +
		`" style="max-width: 100%; border: 0" loading="lazy" src="` + html.EscapeString(address) + `"></iframe>`
}

// archive returns the texts of a zip by their paths, and the names of the page's files that go in its
// folder files/. Its link leads here, since it holds no workbench.
func (s *state) archive() (texts map[string]string, files []string) {
	text := s.text
	for _, key := range fileKeys {
		if f := s.file(readSettings(s.text).text(key)); f != nil {
			files = append(files, f.name)
			text, _ = rewrite(text, func(d *document) { d.set(key, word("files/"+f.name)) }) // It has just been read.
		}
	}
	more := []attribute{{"scenario", "scenario.yaml"}}
	if !s.form.unlinked {
		more = append(more, attribute{"link", s.site})
	}
	return map[string]string{"scenario.yaml": text, "style.css": "main { max-width: 600px; margin: 2em auto }\n", "index.html": `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>A cachenet figure</title>
<link rel="stylesheet" href="style.css">
<main>
<script type="module" src="embed.js"></script>
` + s.elementMarkup("<p>This figure needs JavaScript, and a web server: it does not run from disk.</p>", more...) + "\n</main>\n</html>\n"}, files
}

// siteIsLocal says that readers elsewhere could not reach this site.
func (s *state) siteIsLocal() bool {
	return regexp.MustCompile(`^\w+://(localhost|127\.[\d.]+|\[::1])[:/]`).MatchString(s.site)
}
