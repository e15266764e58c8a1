//go:build js && wasm

package bridge

import (
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/cachenet/cachenet/engine"
)

// chunk is how long a batch of tasks runs before the worker looks at its messages again.
const chunk = 30 * time.Millisecond

// session is what a worker holds for the one run that it serves. Only one of a run's workers
// has a plan.
type session struct {
	source   js.Value
	scenario *engine.Scenario
	plan     *engine.Plan
	runner   *engine.Runner
	// The batch under way, and the job of its first task without a report.
	tasks, reports [][]byte
	job            *engine.Job
}

func (s *session) open(source js.Value) (any, error) {
	scenario, err := engine.Parse([]byte(source.Get("text").String()), engine.Files(opener(source)))
	*s = session{scenario: scenario, source: source}
	return nil, err
}

func (s *session) close(js.Value) (any, error) {
	if s.job != nil {
		s.job.Stop()
	}
	*s = session{}
	return nil, nil
}

func (s *session) firstRound(js.Value) (any, error) {
	var err error
	if s.plan, err = engine.NewPlan(s.scenario, planMemory); err != nil {
		return nil, err
	}
	return s.round()
}

func (s *session) nextRound(list js.Value) (any, error) {
	if err := s.plan.Advance(listFromJS(list)); err != nil {
		return nil, err
	}
	return s.round()
}

// round returns the plan's tasks, or its result as JSON once it has one.
func (s *session) round() (any, error) {
	if result := s.plan.Result(); result != nil {
		text, err := json.Marshal(result)
		return string(text), err
	}
	start := s.plan.Progress(0)
	return map[string]any{
		"tasks":       listToJS(s.plan.Tasks()),
		"start":       map[string]any{"engine": start.Engine, "phase": start.Phase, "round": start.Round, "fraction": start.Fraction},
		"endFraction": s.plan.Progress(1).Fraction,
	}, nil
}

// work starts a batch, unless that is null, and runs it for one chunk. It returns the share that
// is done, or at the end the reports.
func (s *session) work(batch js.Value) (any, error) {
	if s.runner == nil {
		s.runner = engine.NewRunner(s.scenario)
	}
	if !batch.IsNull() {
		s.tasks, s.reports = listFromJS(batch), nil
	}
	for start := time.Now(); len(s.reports) < len(s.tasks); {
		if s.job == nil {
			var err error
			if s.job, err = s.runner.Start(s.tasks[len(s.reports)]); err != nil {
				return nil, err
			}
		}
		done, finished := s.job.Step()
		if finished {
			s.reports, s.job, done = append(s.reports, s.job.Report()), nil, 0
		}
		if len(s.reports) < len(s.tasks) && time.Since(start) > chunk {
			return (float64(len(s.reports)) + done) / float64(len(s.tasks)), nil
		}
	}
	return listToJS(s.reports), nil
}
