# Leave a copy one hop down
# The same tree, but only the cache
# below a hit keeps a copy.
topology:
  kind: tree
  levels: 4
  arity: 2
catalog:
  objects: 1e9
  alpha: 1
caches:
  size: 1e6
  decision: lcd
