// Command cachenet simulates networks of caches.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"

	"github.com/alecthomas/kong"

	"github.com/cachenet/cachenet/engine"
)

// The exit codes.
const (
	exitFailure     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

type commands struct {
	Run      runCommand      `cmd:"" help:"Run a scenario and print its result."`
	Compare  compareCommand  `cmd:"" help:"Run a scenario on several engines and print their figures side by side."`
	Sweep    sweepCommand    `cmd:"" help:"Run a scenario for many values of its keys, and print one table."`
	Merge    mergeCommand    `cmd:"" help:"Print the table of a sweep that ran in shards."`
	Slurm    slurmCommand    `cmd:"" help:"Print a Slurm job-array script that runs a sweep in shards."`
	Inspect  inspectCommand  `cmd:"" help:"Say how a topology or a trace is read."`
	Import   importCommand   `cmd:"" help:"Turn a ccnSim .ini file and its network into a scenario."`
	Serve    serveCommand    `cmd:"" help:"Serve the workbench, the lessons and the manual to this machine's browser."`
	Policies policiesCommand `cmd:"" help:"List the engines, and the policies with their parameters."`
}

// inputError marks a mistake of the user's that is not in a scenario's text.
type inputError struct{ error }

func main() { os.Exit(execute(os.Args[1:])) }

func execute(arguments []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends the process at once
	if len(arguments) == 0 {
		arguments = []string{"--help"}
	}
	parser := kong.Must(&commands{}, kong.Name("cachenet"), kong.Description("Simulates networks of caches."),
		kong.BindTo(ctx, (*context.Context)(nil)))
	command, err := parser.Parse(arguments)
	if err != nil {
		err = inputError{fmt.Errorf("%w (see cachenet --help)", err)}
	} else if err = command.Run(); err == nil {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "cachenet: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "cachenet:", err)
	if errors.As(err, new(*engine.InputError)) || errors.As(err, new(inputError)) {
		return exitBadInput
	}
	return exitFailure
}
