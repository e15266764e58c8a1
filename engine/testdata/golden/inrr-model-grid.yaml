topology: {kind: grid, rows: 3, columns: 3}
catalog: {objects: 1e5}
caches: {size: 50}
forwarding: inrr
run: {engine: inrr-model}
