package ui

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"io"
	"net/url"
	"strings"

	"github.com/cachenet/cachenet/engine"
)

// linkVersion opens the fragment of a link. The rest is the scenario's text, in zlib and then base64url.
const linkVersion = "v1="

func encodeLink(text string) string {
	var packed bytes.Buffer
	writer := zlib.NewWriter(&packed)
	_, _ = io.WriteString(writer, text) // Writing to memory cannot fail.
	writer.Close()
	return linkVersion + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func decodeLink(fragment string) (string, error) {
	damaged := errors.New("this link is damaged, perhaps cut short; ask for it again")
	data, ok := strings.CutPrefix(fragment, linkVersion)
	if !ok {
		if version, _, _ := strings.Cut(fragment, "="); whole(strings.TrimPrefix(version, "v")) > 1 {
			return "", errors.New("this link comes from a newer cachenet than this page")
		}
		return "", damaged
	}
	reader, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(data)))
	if err != nil {
		return "", damaged
	}
	text, err := io.ReadAll(io.LimitReader(reader, engine.MaxScenarioBytes+1))
	if err != nil || len(text) > engine.MaxScenarioBytes {
		return "", damaged
	}
	return string(text), nil
}

// follow opens a link's scenario. What the page held stays one undo away.
func (s *state) follow(fragment string) {
	if fragment == "" {
		return
	}
	if fragment == "reset" { // The way out, should saved work ever stop the page.
		s.write(presets()[0].text, "")
		s.view = "network"
		return
	}
	packed, rest, _ := strings.Cut(fragment, "&")
	text, err := decodeLink(packed)
	if err != nil {
		s.notice = notice{"error", sentence(err.Error()) + " Your own scenario is shown instead."}
		return
	}
	if text != s.text && presetOf(s.text).id == "" {
		s.notice = notice{text: "This scenario came from a link. Undo returns to your own."}
	}
	s.write(text, "")

	// A figure's link also names its view, and what its sweep varies.
	given, _ := url.ParseQuery(rest) // What cannot be read is left out.
	if view := given.Get("view"); view == "watch" || view == "sweep" {
		s.view = view
	}
	if keys := keyList(given.Get("vary")); keys != nil {
		s.sweep = sweep{Metric: given.Get("metric"), run: s.sweep.run}
		copy(s.sweep.Axes[:], keys)
	}
}

// escapeParameter leaves a list of keys readable.
func escapeParameter(value string) string {
	return strings.NewReplacer("%3D", "=", "%2C", ",").Replace(url.QueryEscape(value))
}

func (s *state) link() string { return s.address + "#" + encodeLink(s.text) }

// fileKeys are those that name a file.
var fileKeys = []string{"topology.path", "workload.path"}

// filesUsed lists the files that the text names, which a link cannot carry.
func (s *state) filesUsed() (names []string) {
	own := readSettings(s.text)
	for _, path := range fileKeys {
		if name := own.text(path); name != "" {
			names = append(names, name)
		}
	}
	return names
}
