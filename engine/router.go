package engine

import "github.com/cachenet/cachenet/engine/internal/plan"

// routerEngines are those of the two-layer router.
var routerEngines []*plan.Engine
