<opsa-mef name="seed">
<define-initiating-event name="I" event-tree="T"/>
<define-rule name="R"><set-house-event name="H"><constant value="false"/></set-house-event></define-rule>
<define-event-tree name="T">
<define-functional-event name="F"/>
<define-sequence name="S1"/>
<define-sequence name="S2"/>
<define-branch name="B"><collect-formula><gate name="G"/></collect-formula><sequence name="S2"/></define-branch>
<initial-state><fork functional-event="F">
<path state="works"><collect-formula><not><gate name="TOP"/></not></collect-formula><sequence name="S1"/></path>
<path state="fails"><if><test-functional-event name="F" state="fails"/><rule name="R"/></if><branch name="B"/></path>
</fork></initial-state>
</define-event-tree>
<define-fault-tree name="tree">
<define-gate name="TOP"><label>Top</label><or><gate name="G"/><event name="D"/><event name="E"/><event name="K"/></or></define-gate>
<define-gate name="G"><and><house-event name="H"/><gate name="V"/><gate name="X"/></and></define-gate>
<define-gate name="V"><atleast min="2"><basic-event name="A"/><basic-event name="B"/><basic-event name="C"/></atleast></define-gate>
<define-gate name="X"><cardinality min="1" max="2"><event name="L"/><event name="M"/><event name="N"/></cardinality></define-gate>
<define-component name="part" role="public">
<define-basic-event name="D"><exponential><parameter name="rate"/><system-mission-time/></exponential></define-basic-event>
</define-component>
</define-fault-tree>
<define-CCF-group name="ccf" model="MGL">
<members><basic-event name="A"/><basic-event name="B"/><basic-event name="C"/></members>
<distribution><float value="0.1"/></distribution>
<factors><factor level="2"><float value="0.2"/></factor><factor level="3"><float value="0.1"/></factor></factors>
</define-CCF-group>
<model-data>
<define-house-event name="H"><constant value="true"/></define-house-event>
<define-parameter name="rate" unit="hours-1"><lognormal-deviate><float value="1e-5"/><float value="3"/><float value="0.95"/></lognormal-deviate></define-parameter>
<define-basic-event name="E"><Weibull><float value="1e4"/><float value="2"/><float value="0"/><system-mission-time/></Weibull></define-basic-event>
<define-basic-event name="K"><GLM><float value="0.01"/><float value="1e-4"/><float value="0.1"/><system-mission-time/></GLM></define-basic-event>
<define-basic-event name="L"><periodic-test><float value="1e-5"/><float value="4380"/><float value="100"/><system-mission-time/></periodic-test></define-basic-event>
<define-basic-event name="M"><div><pow><float value="0.5"/><int value="2"/></pow><exp><log><int value="3"/></log></exp></div></define-basic-event>
<define-basic-event name="N"><histogram><float value="0"/><bin><float value="0.1"/><beta-deviate><int value="2"/><int value="5"/></beta-deviate></bin></histogram></define-basic-event>
</model-data>
</opsa-mef>
