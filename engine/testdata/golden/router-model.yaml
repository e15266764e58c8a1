catalog: {objects: 5e8, alpha: 0.9, plateau: 3}
router: {video: 12MiB, l2: 2TB}
run: {engine: router-model}
