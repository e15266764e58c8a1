package ui

import (
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestRestoreEditor(t *testing.T) {
	first := examples()[0].text
	for saved, want := range map[string]string{
		``:                             first,
		`{"version": 1, "dra`:          first,
		`{"version": 1, "draft": 7}`:   first,
		`{"version": 2, "draft": "x"}`: first,
		`{"version": 1, "draft": "x"}`: "x",
		`{"version": 1, "draft": "x", "example": "withdrawn"}`: first,
	} {
		if e := restoreEditor(saved); e.text() != want {
			t.Errorf("restoreEditor(%q) shows %q, want %q", saved, e.text(), want)
		}
	}
}

func TestDraftIsRestoredAsTyped(t *testing.T) {
	const draft = "# \"é\" <b>\ncaches:\n"
	e := restoreEditor("")
	e.write(draft)
	if e = restoreEditor(e.saved()); e.text() != draft || e.lines() != 3 {
		t.Errorf("got %q in %d lines, want %q in 3", e.text(), e.lines(), draft)
	}
}

func TestExamplesCanRun(t *testing.T) {
	for _, example := range examples() {
		scenario, err := engine.Parse([]byte(example.text))
		if err == nil {
			_, err = engine.NewPlan(scenario, 1<<30)
		}
		if err != nil {
			t.Errorf("%s: %v", example.id, err)
		}
	}
}
