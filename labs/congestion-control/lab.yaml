format: 2
title: TCP congestion control
classes: [MyReno, MyVegas]
stages:
  - name: slow-start
    points: 20
    tests:
      - name: the window doubles each round trip
        scenario: scenarios/slow-start.txt
      - name: on a longer path
        scenario: scenarios/slow-start-long.txt
        hidden: true
  - name: avoidance
    points: 20
    tests:
      - name: above ssthresh, one packet each round trip
        scenario: scenarios/avoidance.txt
      - name: with a higher threshold
        scenario: scenarios/avoidance-high.txt
        hidden: true
  - name: loss
    points: 20
    tests:
      - name: the sawtooth keeps the link full
        scenario: scenarios/sawtooth.txt
      - name: two flows share fairly
        scenario: scenarios/sharing.txt
        hidden: true
  - name: timeout
    points: 15
    tests:
      - name: an outage starts it again from one packet
        scenario: scenarios/outage.txt
  - name: delay
    points: 25
    tests:
      - name: a full link with a short queue
        scenario: scenarios/vegas.txt
      - name: the link slows down
        scenario: scenarios/vegas-slowdown.txt
        hidden: true
