# The study of load-balancing.yaml with longer runs, in which the end of the run cuts off fewer of the messages.
#   ticknet sweep configs/studies/load-balancing-long.yaml --out long
format: 1
title: Queue order and route choice, over 10 s
scenario: load-balancing.txt
set: {stop: 10s}
list:
  - {pick: first, closer: false}
  - {pick: random, closer: false}
  - {pick: slower, closer: false}
  - {pick: random, closer: true}
grid:
  queue: [fifo, lifo]
seeds: 10
