package main

import (
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"cachenet": main,
		// exits CODE ARGUMENTS runs cachenet, and fails unless it exits with that code.
		"exits": func() {
			command := exec.Command("cachenet", os.Args[2:]...)
			command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
			_ = command.Run()
			if strconv.Itoa(command.ProcessState.ExitCode()) != os.Args[1] {
				os.Exit(1)
			}
		},
	})
}

func TestCommand(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }
