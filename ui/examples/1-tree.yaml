# A billion objects on a tree
topology:
  kind: tree
  levels: 4
  arity: 2
clients: leaves
repositories: [0]
catalog:
  objects: 1e9
  alpha: 1
caches:
  size: 1e6
  decision: lce
  replacement: lru
run:
  engine: auto
  seed: 1
