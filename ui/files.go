package ui

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/cachenet/cachenet/engine"
)

// file is a topology or a trace that was dropped on the page.
type file struct {
	name string
	size float64
	// head is all of a topology, and enough of a trace to tell its format. Workers read the rest.
	head []byte
	// stamp tells it from another file of the same name.
	stamp string
	// inspection is nil until a worker has read the file, and stays so if there is a failure.
	inspection *inspection
	failure    string
}

// inspection is an engine.Inspection, with its numbers in order.
type inspection struct {
	Kind, Format string
	Notes        []string
	figures      []option
}

func readInspection(text string) (*inspection, error) {
	var read inspection
	if err := json.Unmarshal([]byte(text), &read); err != nil {
		return nil, err
	}
	d, err := readDocument(text)
	if err != nil {
		return nil, err
	}
	for pair := range slices.Chunk(d.root.Content, 2) {
		if x := amount(pair[1].Value); x > 0 && pair[1].Tag != "!!str" {
			value := significant(x, 3)
			if pair[1].Tag == "!!int" {
				value = count(int64(x))
			}
			read.figures = append(read.figures, option{value: value, label: strings.ReplaceAll(pair[0].Value, "_", " ")})
		}
	}
	return &read, nil
}

// file finds a file by its path, or else by the last part of that.
func (s *state) file(name string) *file {
	if exact := find(s.files, func(f *file) bool { return f.name == name }); exact != nil {
		return exact
	}
	return find(s.files, func(f *file) bool { return f.name == path.Base(strings.ReplaceAll(name, `\`, "/")) })
}

func (s *state) forgetFile(name string) {
	s.filesChanged = true
	s.files = slices.DeleteFunc(s.files, func(f *file) bool { return f.name == name })
}

// putFile adds a file, at the top of the list and in place of any of its name.
func (s *state) putFile(f *file) {
	f.stamp = fmt.Sprintf("%s (%08x, %s)", f.name, crc32.ChecksumIEEE(f.head), prefixed(f.size, "B"))
	if old := s.file(f.name); old != nil && strings.HasPrefix(old.stamp, f.stamp) && f.size > float64(len(f.head)) {
		f.stamp = old.stamp + "′" // they may differ past their heads
	}
	s.forgetFile(f.name)
	s.files = slices.Insert(s.files, 0, f)
}

// stamps describes the files in use.
func (s *state) stamps() string {
	var stamps []string
	for _, name := range s.filesUsed() {
		if f := s.file(name); f != nil {
			stamps = append(stamps, f.stamp)
		}
	}
	return strings.Join(stamps, ", ")
}

func (s *state) uses(f *file) bool {
	return slices.ContainsFunc(s.filesUsed(), func(name string) bool { return s.file(name) == f })
}

// text decodes the file's head, which a byte order mark may show to be UTF-16.
func (f *file) text() (string, bool) {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), f.head)
	return string(text), err == nil && utf8.Valid(text) && !slices.Contains(text, 0)
}

// isScenario tells a scenario in JSON from a topology by its keys.
func (f *file) isScenario() bool {
	switch strings.ToLower(path.Ext(f.name)) {
	case ".yaml", ".yml":
		return true
	case ".json":
		text, _ := f.text()
		var keys map[string]json.RawMessage
		return json.Unmarshal([]byte(text), &keys) == nil && keys["nodes"] == nil
	}
	return false
}

func (s *state) openScenario(f *file) {
	text, ok := f.text()
	if !ok || f.size > engine.MaxScenarioBytes {
		s.refuse(errors.New("the file " + f.name + " is not a scenario: it is too long, or is not text"))
		return
	}
	s.write(text, "")
	s.side, s.notice = "yaml", notice{text: "The scenario is now that of " + f.name + ". Undo returns to the one before."}
}

// firstLines returns the start of a file, or "" if that is not text.
func (f *file) firstLines() string {
	start := f.head[:min(len(f.head), 800)]
	text, _ := (&file{head: start}).text()
	if strings.ContainsRune(text, 0) {
		return ""
	}
	lines := strings.Split(strings.ToValidUTF8(text, "?"), "\n")
	return strings.Join(lines[:min(len(lines), 5)], "\n")
}

// useFile makes a file the scenario's "topology" or its "trace".
func (s *state) useFile(name, kind string) {
	s.change("", func(d *document) {
		source := func(kind string) *yaml.Node {
			return &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{plain("kind"), plain(kind), plain("path"), word(name)}}
		}
		if kind == "topology" {
			s.layout = "auto"
			d.makeRoom(s.values, "topology.kind")
			d.set("topology", source("file"))
			return
		}
		d.remove("catalog", "events", "run.engine", "run.duration", "run.intervals")
		d.set("workload", source("trace"))
	})
}

// traceControls correct how a trace is read. An empty value leaves the matter to detection.
func (s *state) traceControls() []control {
	var read engine.Trace
	if s.current() && s.report.Trace != nil {
		read = *s.report.Trace
	}
	header := ""
	if read.Format != "" {
		header = strconv.FormatBool(slices.ContainsFunc(read.Skipped, func(s engine.Skipped) bool { return s.Reason == "the header" }))
	}
	controls := []control{
		{path: "workload.format", label: "Format", help: read.Format},
		{path: "workload.delimiter", label: "Delimiter", help: read.Delimiter},
		{path: "workload.header", label: "Header (true or false)", help: header},
	}
	for _, role := range []string{"object", "size", "time", "operation", "client"} {
		controls = append(controls, control{path: "workload.columns." + role, label: "Column of the " + role, help: read.Columns[role]})
	}
	return controls
}
