topology: abilene
repositories: [0, 5]
replication: one
catalog: {objects: 1e5}
caches: {size: 1000}
run: {engine: modelgraft, slicing: network, slices: 3, requests: 1e6, consistency: 0.2}
