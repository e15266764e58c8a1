topology: {kind: tree, levels: 3}
catalog: {objects: 1e5, alpha: 0.8}
caches: {size: 1000, decision: lcd}
run: {engine: modelgraft, slicing: catalog, slices: 3, requests: 1e6, consistency: 0.2}
