# Each bound lies between the worst that two different correct senders did over 60 seeds, and the best of a sender that
# lacks the stage's idea.
format: 2
title: Reliable transfer over a lossy link
classes: [StopAndWait, GoBackN, SelectiveRepeat, AdaptiveTimeout]
stages:
  - name: stop-and-wait
    points: 25
    tests:
      - name: one acknowledgement is lost
        scenario: scenarios/one-loss.txt
      - name: a lossy link
        scenario: scenarios/lossy-wait.txt
        seeds: [1, 2, 3]
      - name: the timeout is too short
        scenario: scenarios/early-timeout.txt
        hidden: true
  - name: go-back-n
    points: 25
    tests:
      - name: a window of blocks
        scenario: scenarios/pipeline.txt
      - name: a lossy link
        scenario: scenarios/lossy-pipeline.txt
        seeds: [1, 2, 3]
      - name: reordering
        scenario: scenarios/shuffled-pipeline.txt
        seeds: [1, 2, 3]
        hidden: true
  - name: selective-repeat
    points: 25
    tests:
      - name: only lost blocks go again
        scenario: scenarios/selective.txt
        seeds: [1, 2, 3]
      - name: reordering and loss
        scenario: scenarios/shuffled.txt
        seeds: [1, 2, 3]
        hidden: true
  - name: adaptive-timeout
    points: 25
    tests:
      - name: a short path
        scenario: scenarios/short-path.txt
        seeds: [1, 2, 3]
      - name: a long path
        scenario: scenarios/long-path.txt
        seeds: [1, 2, 3]
      - name: an uneven path
        scenario: scenarios/uneven-path.txt
        seeds: [1, 2, 3]
        hidden: true
