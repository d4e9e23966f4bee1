format: 2
title: Flooding, and learning to do less of it
classes: [Flood]
stages:
  - name: flooding
    points: 40
    tests:
      - name: a tree
        scenario: scenarios/tree.txt
      - name: broadcasts, and a link that is down
        scenario: scenarios/broadcast.txt
        hidden: true
  - name: filter
    points: 30
    tests:
      - name: the answer takes only its own path
        scenario: scenarios/learning.txt
      - name: a packet arrives after its link has failed
        scenario: scenarios/late-packet.txt
      - name: the learnt interface goes down
        scenario: scenarios/stale.txt
        hidden: true
  - name: drop_duplicates
    points: 30
    tests:
      - name: a ring
        scenario: scenarios/ring.txt
      - name: a mesh, with two senders
        scenario: scenarios/mesh.txt
        hidden: true
