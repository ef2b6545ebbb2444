# A bow tie: a fault tree gives the frequency of the overfill, and an event tree what comes of it.
# The level sensor serves both the control loop and the alarm, so when it starts the overfill, the alarm is out too.
format: 1
title: Tank overfill

components:
  SENSOR: {label: Level sensor, rate: 0.05 /year, mdt: 8 h}
  INLET: {label: Inlet valve sticks open, rate: 0.1 /year, mdt: 24 h}
  OPERATOR: {label: Operator misses the alarm, probability: 0.1}
  SWITCH: {label: High-level switch, rate: 2e-6 /h, test_interval: 1 year}
  ESDV: {label: Shutdown valve, rate: 3e-6 /h, test_interval: 1 year}

fault_trees:
  level_runs_away:
    label: Level control is lost
    top: {or: [SENSOR, INLET]}

block_diagrams:
  alarm: {label: Alarm and operator, series: [SENSOR, OPERATOR]}
  trip: {label: High-level trip, series: [SWITCH, ESDV]}

event_trees:
  overfill:
    initiator: level_runs_away
    tree:
      barrier: alarm
      works: stopped
      fails:
        barrier: trip
        works: shutdown
        fails:
          fork: Ignition
          branches:
            none: {probability: 0.9, then: spill}
            at once: {probability: 0.08, then: pool_fire}
            delayed: {probability: 0.02, then: explosion}
    outcomes:
      stopped: {loss: 0}
      shutdown: {loss: 20000}
      spill: {loss: 500000}
      pool_fire: {loss: 10000000}
      explosion: {loss: 200000000}
