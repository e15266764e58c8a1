package ui

// views lists the tabs of the stage.
var views = []option{
	{value: "network", label: "Network"}, {value: "watch", label: "Watch"}, {value: "compare", label: "Compare"},
	{value: "sweep", label: "Sweep"}, {value: "tables", label: "Tables"}, {value: "files", label: "Files"},
	{value: "share", label: "Share"},
}

// caveatHelp explains the badge on a result that is not final.
func (s *state) caveatHelp() string {
	switch {
	case s.stage == running && s.progress.Engine == "exact" && s.values.text("run.engine") == "auto" && s.caveat() == "Preview":
		return "A quick estimate. A small cache, or a rule without timers, needs the exact engine, which takes minutes where caches are large."
	case s.stage == running && s.caveat() == "Preview" && s.report.Model:
		return "A quick estimate by a model, which can be a few points off. The simulation is under way."
	case s.stage == running && s.caveat() == "Preview":
		return "A quick, rough run. The final figures are on their way."
	case s.stage == running:
		return "These figures are from an earlier run. A new one is under way."
	case s.stage == cancelled:
		return "The run was cancelled before it had final figures."
	case s.caveat() == "Preview":
		return "Only a quick estimate. The run itself failed."
	}
	return "These figures are from an earlier run. The latest failed."
}

// tone is the class that dims what is not final.
func (s *state) tone() string {
	switch s.caveat() {
	case "":
		return "final"
	case "Preview":
		return "preview"
	}
	return "stale"
}

// layer is a part of the router's drawing.
type layer struct{ name, size, figure, note string }

func (r *report) layers() []layer {
	chunk, router := r.scenario.values.number("router.chunk"), r.Router
	size := func(chunks int64) string { return prefixed(float64(chunks)*chunk, "B") }
	return []layer{
		{"Start-of-video cache", size(router.SOV.Size) + " of DRAM", percent(router.SOV.HitRatio), "of first chunks hit"},
		{"Swap area", size(router.Swap.Size) + " of DRAM", percent(router.Swap.HitRatio), "of later chunks hit"},
		{"SSD", size(router.L2.Size) + " of flash", percent(router.L2.HitRatio), "of later chunks hit"},
	}
}
