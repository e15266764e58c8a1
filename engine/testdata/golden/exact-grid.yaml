topology: {kind: grid, rows: 3, columns: 3}
catalog: {objects: 1e7, alpha: 0.8, plateau: 5}
caches: {size: 100, decision: lcp, p: 0.3, replacement: random}
run: {engine: exact, seed: 7, tolerance: 0.003}
