# ticknet sweep configs/studies/load-balancing.yaml --out study
format: 1
title: Queue order and route choice
scenario: load-balancing.txt
grid:
  queue: [fifo, lifo]
  pick: [first, random, slower]   # `slower` is the "weighted" choice in docs/load-balancing.md
seeds: 30
