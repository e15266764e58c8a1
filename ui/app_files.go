//go:build js && wasm

package ui

func (a *app) addFile(name string) *file {
	f := &file{name: name}
	f.head, f.size = a.page.File(name)
	a.putFile(f)
	return f
}

// receive takes a file that was dropped or chosen.
func (a *app) receive(name string) {
	f := a.addFile(name)
	if f.isScenario() {
		a.forgetFile(name)
		a.page.ForgetFile(name)
		a.openScenario(f)
		return
	}
	a.view = "files"
	if a.uses(f) {
		a.run(0)
	}
	go a.inspect(f, !a.uses(f))
}

func (a *app) forget(name string) {
	used := a.uses(a.file(name))
	a.forgetFile(name)
	a.page.ForgetFile(name)
	if used {
		a.run(0)
	}
}

// inspect has a worker read a file. With use, a sound file then becomes the scenario's.
func (a *app) inspect(f *file, use bool) {
	answer, err := a.page.Inspect(f.name)
	if err == nil {
		f.inspection, err = readInspection(answer)
	}
	before := a.text
	if err != nil {
		f.failure = "This file cannot be used as it is (" + err.Error() + ")."
	} else if use && a.file(f.name) == f && !a.uses(f) {
		a.useFile(f.name, f.inspection.Kind)
	}
	a.settle(before, "file")
}
