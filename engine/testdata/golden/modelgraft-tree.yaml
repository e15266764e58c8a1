topology: {kind: tree, levels: 3}
catalog: {objects: 1e10, alpha: 1.1}
caches: {size: 1e5, decision: 2lru}
run: {engine: modelgraft, seed: 3, tolerance: 0.005}
