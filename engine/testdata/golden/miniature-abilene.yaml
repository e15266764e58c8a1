topology: abilene
repositories: [0, 4]
replication: one
catalog: {objects: 1e8, alpha: 0.9}
caches: {size: 1e5, decision: lcd, replacement: s3fifo}
run: {engine: miniature, tolerance: 0.005}
