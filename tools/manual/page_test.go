package main

import (
	"strings"
	"testing"
)

func TestRender(t *testing.T) {
	for _, c := range []struct{ name, markdown, want string }{
		{"docs/a.md", "## `run.seed`, and Che's time_step", `id="runseed-and-ches-time_step"`},
		{"docs/a.md", "## Größe\n## Größe", `id="größe-1"`},
		{"docs/models/a.md", "[b](../b.md#keys)", `href="../../manual/b.html#keys"`},
		{"docs/a.md", "[b](../README.md)", `href="../manual/index.html"`},
		{"docs/a.md", "[b](#keys)", `href="#keys"`},
		{"docs/a.md", "[b](https://example.org/b.md)", `href="https://example.org/b.md"`},
		{"docs/a.md", "![b](b.png)", `src="docs/b.png"`},
		{readme, "[b](LICENSE)", `href="../licenses.txt"`},
	} {
		got, err := render(c.name, []byte(c.markdown))
		if err != nil || !strings.Contains(got.HTML, c.want) {
			t.Errorf("%q in %s gives %q, %v; want %s", c.markdown, c.name, got.HTML, err, c.want)
		}
	}
}
