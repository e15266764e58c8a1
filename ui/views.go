package ui

// views lists the tabs of the stage.
var views = []option{
	{value: "network", label: "Network"}, {value: "watch", label: "Watch"}, {value: "compare", label: "Compare"},
	{value: "sweep", label: "Sweep"}, {value: "tables", label: "Tables"}, {value: "files", label: "Files"},
	{value: "share", label: "Share"},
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
