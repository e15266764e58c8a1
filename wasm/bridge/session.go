//go:build js && wasm

package bridge

import (
	"encoding/json"
	"syscall/js"
	"time"

	"github.com/cachenet/cachenet/engine"
)

// chunk is how long a task runs before the worker looks at its messages again.
const chunk = 30 * time.Millisecond

// session is what a worker holds for the one run that it serves. Only one of a run's workers
// has a plan.
type session struct {
	source   js.Value
	scenario *engine.Scenario
	plan     *engine.Plan
	runner   *engine.Runner
	job      *engine.Job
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
	reports := make([][]byte, list.Length())
	for i := range reports {
		reports[i] = bytesFromJS(list.Index(i))
	}
	if err := s.plan.Advance(reports); err != nil {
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
	var tasks []any
	for _, task := range s.plan.Tasks() {
		tasks = append(tasks, bytesToJS(task))
	}
	start := s.plan.Progress(0)
	return map[string]any{
		"tasks":       tasks,
		"start":       map[string]any{"engine": start.Engine, "phase": start.Phase, "round": start.Round, "fraction": start.Fraction},
		"endFraction": s.plan.Progress(1).Fraction,
	}, nil
}

func (s *session) start(task js.Value) (any, error) {
	if s.runner == nil {
		s.runner = engine.NewRunner(s.scenario)
	}
	var err error
	s.job, err = s.runner.Start(bytesFromJS(task))
	return nil, err
}

// step runs the job for one chunk. It returns the share that is done, or at the end the report.
func (s *session) step(js.Value) (any, error) {
	deadline := time.Now().Add(chunk)
	for {
		done, finished := s.job.Step()
		if finished {
			report := s.job.Report()
			s.job = nil
			return bytesToJS(report), nil
		}
		if time.Now().After(deadline) {
			return done, nil
		}
	}
}
