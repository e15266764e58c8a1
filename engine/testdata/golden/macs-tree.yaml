topology: {kind: tree, levels: 3}
catalog: {objects: 2e4, alpha: 1.2}
caches: {size: 40, decision: lcd}
run: {engine: macs}
