# A reserve rests, and cannot fail, until the unit before it has failed.
format: 1
title: Cold standby

components:
  DUTY, RESERVE: {label: Pump, rate: 1e-4 /h}
  FAN1, FAN2: {label: Fan, mttf: 2000 h, mdt: 24 h}

block_diagrams:
  pumps:
    label: Two pumps that are not repaired
    standby: [DUTY, RESERVE]
    switch_failure: 5 %
  fans:
    label: Two fans that are repaired
    standby: [FAN1, FAN2]
    switch_failure: 1 %
