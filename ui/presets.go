package ui

import (
	"cmp"
	"embed"
	"io/fs"
	"strings"
	"sync"
)

// presetFiles are named ORDER-ID.yaml. Each opens with two comments: a question, and a hint at its answer.
//
//go:embed presets/*.yaml
var presetFiles embed.FS

// preset is an experiment of the gallery. Its text leaves the hint out.
type preset struct{ id, question, hint, text string }

var presets = sync.OnceValue(func() []preset {
	paths, _ := fs.Glob(presetFiles, "presets/*.yaml") // The pattern is well formed.
	list := make([]preset, len(paths))
	for i, path := range paths {
		text, _ := presetFiles.ReadFile(path) // Reading an embedded file cannot fail.
		_, id, _ := strings.Cut(strings.TrimSuffix(path, ".yaml"), "-")
		lines := strings.SplitN(string(text), "\n", 3)
		list[i] = preset{id, lines[0][2:], lines[1][2:], lines[0] + "\n" + lines[2]}
	}
	return list
})

// presetOf returns the preset that a text is, or the zero preset.
func presetOf(text string) preset {
	return find(presets(), func(p preset) bool { return p.text == text })
}

// presetBehind returns the preset that a scenario was made from, as long as it has that kind of network.
func presetBehind(of scenario) preset {
	return find(presets(), func(p preset) bool {
		return strings.HasPrefix(of.text, "# "+p.question) &&
			cmp.Or(readSettings(p.text).text("topology.kind"), "tree") == of.values.text("topology.kind")
	})
}

// find returns the first item that passes a test, or the zero value.
func find[T any](list []T, test func(T) bool) (found T) {
	for _, item := range list {
		if test(item) {
			return item
		}
	}
	return found
}
