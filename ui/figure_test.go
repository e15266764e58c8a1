package ui

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const smallText = "catalog: {objects: 100}\ncaches: {size: 10}\n"

func embeddedWith(e embedding) *state {
	s := newState()
	e.Original = e.Text
	s.embedAs(&e)
	return s
}

func TestABadAttributeIsNamed(t *testing.T) {
	for want, e := range map[string]embedding{
		`attribute view: there is no "pie"`:          {View: "pie"},
		`attribute chart: there is no "pie"`:         {Chart: "pie"},
		`attribute metric: there is no "joy"`:        {Metric: "joy"},
		`attribute theme: there is no "pink"`:        {Theme: "pink"},
		`attribute controls: there is no "caches.s"`: {Controls: "catalog.alpha caches.s"},
		"damaged": {Packed: sampleLinkV1[:20]},
		"newer":   {Packed: "v2=abc"},
	} {
		if fault := embeddedWith(e).embed.fault; fault == nil || !strings.Contains(fault.Error(), want) {
			t.Errorf("%+v gives %v, want %s", e, fault, want)
		}
	}
}

func TestEveryControlCanBeNamed(t *testing.T) {
	texts := []string{"topology: ring", "topology: torus"}
	for _, p := range presets() {
		texts = append(texts, p.text)
	}
	for _, p := range policies() {
		texts = append(texts, "caches: {"+p.Kind+": "+p.Name+"}", "forwarding: "+p.Name)
	}
	paths := controlPaths()
	for _, text := range texts {
		read, _ := newState().parse(text) // Half of the policies' texts are of the wrong kind.
		for _, c := range allControls(read.values) {
			if !slices.Contains(paths, c.path) {
				t.Errorf("%s, a control of %q, is missing", c.path, text)
			}
		}
	}
}

func TestAFigureOffersOnlyTheValuesGiven(t *testing.T) {
	s := embeddedWith(embedding{Text: smallText, Controls: "caches.size=5,10,15 caches.decision=lce,lcp caches.p"})
	mustValidate(t, s)
	if controls := s.figureControls(); len(controls) != 2 || len(controls[1].options) != 2 {
		t.Errorf("got the controls %+v", controls)
	}
	s.apply("slide", "caches.size", "2")
	s.apply("set", "caches.decision", "lcp")
	wantValues(t, s, map[string]string{"caches.size": "15"})
	if s.control("caches.p").path == "" {
		t.Error("lcp has no control for p")
	}
	if s.apply("reset", "", ""); s.text != smallText {
		t.Errorf("reset gives %q", s.text)
	}
}

func TestAFiguresSweep(t *testing.T) {
	for _, c := range []struct{ vary, sweep, want string }{
		{"caches.size=5,10 caches.decision=lce,lcd", "", "caches.size=5,10 caches.decision=lce,lcd"},
		{"catalog.plateau=0,5", "", "catalog.plateau=0,5"},
		{"caches.size", "", "caches.size=1,5,20,100,"},
		{"", "sweep: {seeds: 2, catalog.alpha: {from: 0.5, to: 1, step: 0.25}}", "catalog.alpha=0.5,0.75,1 run.seed=1,2"},
		{"catalog.plateau", "", "attribute vary: give the values"},
		{"caches.sise=1,2", "", "attribute vary: caches.sise"},
		{"a=1 b=1 c=1", "", "attribute vary: give one key"},
		{"caches.size=1,2", "sweep: {seeds: 2}", "a sweep of its own"},
		{"", "sweep: {seeds: 2, caches.size: [1, 2], catalog.alpha: [1, 2]}", "one key or two"},
	} {
		s := embeddedWith(embedding{Text: smallText + c.sweep, Vary: c.vary})
		var got string
		if err := s.startFigureSweep(); err != nil {
			got = err.Error()
		} else {
			got = varyOf(s.sweep.run.axes)
			workbench := newState()
			workbench.follow(strings.TrimPrefix(s.figureLink(), "#"))
			if mustValidate(t, workbench); varyOf(workbench.sweep.Axes) != got {
				t.Errorf("the link of %+v varies %s", c, varyOf(workbench.sweep.Axes))
			}
		}
		if s.view != "sweep" || !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %s in the view %s", c, got, s.view)
		}
	}
}

func TestMarkupKeepsAScenarioAsText(t *testing.T) {
	text := smallText + "# </script><!-- <img src=x>\n"
	s := opened(t, text)
	s.openEmbed()
	s.sweep.Axes[0] = sweepAxis{Path: "caches.size", Values: `"><img>`}
	s.form.choose("view", "sweep")
	texts, _ := s.archive()
	for _, markup := range []string{s.scriptMarkup(), s.iframeMarkup(), texts["index.html"]} {
		if strings.Contains(markup, "<img") {
			t.Errorf("text has become markup in %s", markup)
		}
	}
	for _, markup := range []string{s.scriptMarkup(), s.iframeMarkup()} {
		packed := regexp.MustCompile(`v1=[\w-]+`).FindString(html.UnescapeString(markup))
		if got, err := decodeLink(packed); got != text {
			t.Errorf("%s holds %q, %v", markup, got, err)
		}
	}
}
