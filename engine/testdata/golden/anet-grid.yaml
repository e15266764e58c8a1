topology: {kind: grid, rows: 3, columns: 3}
catalog: {objects: 1e6}
caches: {size: 300}
run: {engine: anet}
