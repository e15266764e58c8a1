# A network of your own
topology:
  kind: graph
  nodes: 5
  links: # from, to, delay in ms
    - [0, 1, 40]
    - [1, 2, 5]
    - [1, 3, 5]
    - [3, 4, 2]
clients: [2, 3, 4]
repositories: [0]
routing: delay
catalog:
  objects: 1e7
  alpha: 0.9
caches:
  sizes: [0, 1e5, 1e4, 1e4, 1e4]
