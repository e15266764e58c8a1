package ui

import (
	"encoding/json"
	"strings"
)

// editorVersion is the version of the saved form of an editor.
const editorVersion = 1

// editor holds the user's draft, which survives a look at the examples.
type editor struct {
	Version int    `json:"version"`
	Draft   string `json:"draft"`
	// Example is the ID of the example on show, or "" when the draft is.
	Example string `json:"example"`
}

// restoreEditor reads what saved wrote. Anything else gives the first example.
func restoreEditor(saved string) editor {
	var e editor
	if json.Unmarshal([]byte(saved), &e) != nil || e.Version != editorVersion {
		e = editor{Version: editorVersion}
	}
	if _, known := findExample(e.Example); !known && (e.Example != "" || e.Draft == "") {
		e.Example = examples()[0].id
	}
	return e
}

func (e *editor) saved() string { return toJSON(e) }

func (e *editor) text() string {
	if example, ok := findExample(e.Example); ok {
		return example.text
	}
	return e.Draft
}

func (e *editor) write(text string) { e.Draft, e.Example = text, "" }

func (e *editor) lines() int { return strings.Count(e.text(), "\n") + 1 }
