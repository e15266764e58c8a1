topology: {kind: abilene}
repositories: [0, 5]
replication: one
catalog: {objects: 1e12, alpha: 0.9}
caches: {size: 1e7, decision: lce, replacement: fifo}
run: {engine: strata, seed: 5, tolerance: 0.003}
