topology: single
catalog: {objects: 1e4, alpha: 0.9}
router: {video: 200KB, batch: 4, sov: 2MB, swap: 4MB, l2: 40MB, pauses: 0.5, pause_time: 3}
run: {engine: router-sim, seed: 11, tolerance: 0.01}
