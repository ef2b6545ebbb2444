"""One small, clean file for each reader, with Norwegian letters in it. All data is invented."""

STUDY = """\
title: Kjøling
components:
  Sjøpumpe:
    probability: 0.25
  Ventil: {probability: 0.5}
  Rør: {mttf: 12 500 h}
fault_trees:
  stans:
    top: TOP
    gates:
      TOP:
        and:
          - Sjøpumpe
          - or: [Ventil, Rør]  # either will do
"""

OPEN_PSA = """\
<?xml version="1.0"?>
<opsa-mef>
  <define-fault-tree name="stans">
    <define-gate name="TOP"><and><event name="Sjøpumpe"/><event name="Ventil"/></and></define-gate>
    <define-basic-event name="Sjøpumpe"><float value="0.25"/></define-basic-event>
    <define-basic-event name="Ventil"><float value="0.5"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
"""

GALILEO = """\
toplevel "TOP";
"TOP" 2of3 "Sjøpumpe" "Ventil" "Rør";
"Sjøpumpe" prob=0.25;
"Ventil" prob=0.5;
"Rør" lambda=1e-4 dorm=0;
"""

LIVES = """\
Time (h),Status,Comment
1150.5,failed,sjøvann
450.25,failed,lager
2030.75,running,rør
12800.5,failed,aksel
"""

LOG = """\
Date,Down time (h),Comment
2024-01-02,1.5,sjøvann
2024-02-13,1200.25,lager
2024-05-04,2.5,rør
2024-06-25,3.5,aksel
2024-07-06,4.5,tetning
"""

WORKSHEET = """\
Item,Failure mode,Effect,Failure rate (per year),S,O,D
Sjøpumpe,Leak,Loss of flow,0.25,7,4,3
Ventil,Sticks,No cooling,1200.5,9,2,5
Rør,Bursts,Flooding,0.5,8,1,2
"""
