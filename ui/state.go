// Package ui is the page: its state, and the templ components that draw it. Only mount.go and
// package dom need a browser.
package ui

import "github.com/cachenet/cachenet/engine"

// stage is where the latest run stands.
type stage int

const (
	running stage = iota
	finished
	cancelled
	failed
)

// state is everything that the page shows.
type state struct {
	editor editor

	stage stage
	// submitted is the scenario of the latest run.
	submitted string
	progress  engine.Progress
	failure   string
	// faultyLine is the line of the editor that failure is about, or 0.
	faultyLine int

	// report is the last result that any run gave, or nil.
	report *report
}

func (s *state) edit(text string) {
	s.editor.write(text)
	s.faultyLine = 0
}

// start notes the beginning of a run of the editor's text.
func (s *state) start() {
	*s = state{editor: s.editor, report: s.report, stage: running, submitted: s.editor.text()}
}

func (s *state) finish(result *engine.Result) {
	s.stage, s.report = finished, newReport(result)
}

func (s *state) cancel() {
	if s.stage == running {
		s.stage = cancelled
	}
}

func (s *state) fail(message string, line int) {
	s.stage, s.failure = failed, message
	if !s.edited() {
		s.faultyLine = line
	}
}

func (s *state) edited() bool { return s.editor.text() != s.submitted }

// staleness says why the report is not the answer to what the editor holds, or is "" if it is.
func (s *state) staleness() string {
	switch {
	case s.stage == running:
		return "These figures are from an earlier run. A new one is under way."
	case s.stage == cancelled:
		return "These figures are from an earlier run. The latest was cancelled."
	case s.stage == failed:
		return "These figures are from an earlier run. The latest failed."
	case s.edited():
		return "The scenario has changed. Run it to bring these figures up to date."
	}
	return ""
}
