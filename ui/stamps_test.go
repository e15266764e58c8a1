package ui

import (
	"testing"

	"github.com/cachenet/cachenet/engine"
)

func TestAnotherFileOfTheSameNameMakesAnotherRun(t *testing.T) {
	s := opened(t, "{}")
	s.text = "{topology: single, workload: {path: t}, caches: {size: 1}}"
	put := func(text string) {
		s.putFile(&file{name: "t", size: float64(len(text)), head: []byte(text)})
		if !s.validate() {
			t.Fatal(s.failure)
		}
	}
	show := func() {
		parsed, err := engine.Parse([]byte(s.text), engine.Files(s.open))
		s.show(mustRun(t, parsed, err))
	}
	put("1\n1\n")
	show()
	s.addPin(s.report)
	put("1\n2\n")
	if s.current() {
		t.Error("the old file's result looks current")
	}
	show()
	if runs := s.comparison(); len(runs) != 2 || len(runs.differences()) != 1 {
		t.Errorf("got %d runs that differ in %v, want two that differ in their files", len(runs), runs.differences())
	}
}
