package engine

import (
	"github.com/cachenet/cachenet/engine/internal/model/anet"
	"github.com/cachenet/cachenet/engine/internal/model/che"
	"github.com/cachenet/cachenet/engine/internal/model/macs"
	"github.com/cachenet/cachenet/engine/internal/plan"
)

// modelEngines are the analytical models of networks.
var modelEngines = []*plan.Engine{che.Engine, anet.Engine, anet.INRREngine, macs.Engine}
