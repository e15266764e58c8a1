topology: abilene
repositories: [0, 5]
replication: one
catalog: {objects: 1e12, alpha: 0.9, plateau: 10}
caches: {size: 1e5, decision: 2lru, replacement: random}
run: {engine: che}
