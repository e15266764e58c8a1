topology: {levels: 2}
catalog: {objects: 1e12}
caches: {size: 1e7}
replies: delayed
events:
  - {at: 100, kind: flush}
  - {at: 200, until: 300, kind: flash-crowd}
run: {engine: miniature, tolerance: 0.01, duration: 400, intervals: 8}
