package engine

import (
	"fmt"

	"github.com/cachenet/cachenet/engine/internal/plan"
)

// Runner runs the tasks of one scenario's Plan. It is safe for concurrent use.
type Runner struct{ worker plan.Worker }

// NewRunner prepares what the scenario's jobs share.
func NewRunner(s *Scenario) *Runner { return &Runner{s.engine.NewWorker(s.parsed)} }

// Job is a task being run.
type Job struct {
	steps  *plan.Coroutine[float64]
	report *[]byte
}

// Start returns the job for a task. It does no work until Step is called.
func (r *Runner) Start(task []byte) (*Job, error) {
	job, err := r.worker(task)
	if err != nil {
		return nil, fmt.Errorf("task: %w", err)
	}
	report := new([]byte)
	return &Job{plan.NewCoroutine(func(pause func(float64)) { *report = job(pause) }), report}, nil
}

// Step works for a few milliseconds at most, and returns the share of the job that is done.
func (j *Job) Step() (done float64, finished bool) {
	done, more := j.steps.Next()
	if !more {
		return 1, true
	}
	return done, false
}

// Report returns what Plan.Advance needs, or nil if the job has not finished.
func (j *Job) Report() []byte { return *j.report }

// Stop abandons the job and frees its memory.
func (j *Job) Stop() { j.steps.Stop() }
