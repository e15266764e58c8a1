# One FIFO cache, simulated exactly
# Try lru or random in its place.
topology:
  kind: single
catalog:
  objects: 1e5
  alpha: 0.8
caches:
  size: 1000
  replacement: fifo
run:
  engine: exact
