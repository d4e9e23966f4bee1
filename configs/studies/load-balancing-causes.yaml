# Each setting changes one thing in the study of load-balancing.yaml, to find the cause of a result.
#   ticknet sweep configs/studies/load-balancing-causes.yaml --out causes
format: 1
title: Why messages are not delivered
scenario: load-balancing.txt
list:
  - {rate: 1000Gbps, closer: false, gap: 1ms}   # links so fast that packets hardly wait
  - {rate: 16MiB/s, closer: true, gap: 1ms}     # packets cannot travel in circles
  - {rate: 16MiB/s, closer: false, gap: 0}      # all packets of a message leave at once
grid:
  queue: [fifo, lifo]
  pick: [first, random, slower]
seeds: 30
