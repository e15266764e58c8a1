package ui

import (
	"embed"
	"io/fs"
	"strings"
	"sync"
)

// exampleFiles are named ORDER-ID.yaml, and each opens with its title as a comment.
//
//go:embed examples/*.yaml
var exampleFiles embed.FS

type example struct{ id, title, text string }

var examples = sync.OnceValue(func() []example {
	paths, _ := fs.Glob(exampleFiles, "examples/*.yaml") // The pattern is well formed.
	list := make([]example, len(paths))
	for i, path := range paths {
		text, _ := exampleFiles.ReadFile(path) // Reading an embedded file cannot fail.
		_, id, _ := strings.Cut(strings.TrimSuffix(path, ".yaml"), "-")
		title, _, _ := strings.Cut(string(text), "\n")
		list[i] = example{id: id, title: strings.TrimPrefix(title, "# "), text: string(text)}
	}
	return list
})

func findExample(id string) (example, bool) {
	for _, e := range examples() {
		if e.id == id {
			return e, true
		}
	}
	return example{}, false
}
