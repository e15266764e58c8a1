package strata

// sendByLanes is send for a network that has lanes and an object that is always on.
func (j *job) sendByLanes(s sample, requests int64) (elapsed span, hits int64) {
	clients, stream, count := j.clients, j.stream, len(j.layout.Clients)
	lanes := j.lanes[j.layout.Home(s.strata[0].object)*count:][:count]
	mean, horizon, weight := 1/s.rate, j.pace.horizon, j.walk.Weight
	for requests > 0 {
		burst := min(requests, pauseEvery-j.sent%pauseEvery)
		now, latest := j.clock.Now, 1e10*j.pace.shortest
		for range burst {
			gap, pick := stream.Exponential(mean), stream.Uint64()
			if gap >= horizon {
				gap, pick = horizon, j.nextTurn()
			}
			elapsed.all += gap
			if now += gap; now > latest {
				j.clock.Now, now = now, 0
				j.rewind()
			}
			stops := lanes[clients.At(pick)]
			for at := range stops {
				stop := &stops[at]
				if stop.Cache == nil {
					stop.Served += weight
				} else if stop.Cache.Refresh(now) {
					stop.Served += weight
					hits++
					break
				}
			}
		}
		j.clock.Now, requests = now, requests-burst
		j.count(burst)
	}
	elapsed.on = elapsed.all
	return elapsed, hits
}
