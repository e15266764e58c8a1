# A trillion objects on a CDN
# 67 nodes: Abilene and four trees.
topology:
  kind: cdn
catalog:
  objects: 1e12
  alpha: 1
caches:
  size: 1e7
