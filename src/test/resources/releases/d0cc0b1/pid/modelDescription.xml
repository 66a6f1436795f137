<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription description="PID" fmiVersion="2.0" generationTool="rokdeepc" guid="{55a19589-8db5-3e3d-a0d8-c69fb4727de9}" modelName="Controller" variableNamingConvention="flat">
    <ModelExchange canGetAndSetFMUstate="true" canNotUseMemoryManagementFunctions="true" canSerializeFMUstate="true" completedIntegratorStepNotNeeded="true" modelIdentifier="Controller">
        <SourceFiles>
            <File name="all.c"/>
        </SourceFiles>
    </ModelExchange>
    <CoSimulation canGetAndSetFMUstate="true" canHandleVariableCommunicationStepSize="true" canNotUseMemoryManagementFunctions="true" canSerializeFMUstate="true" modelIdentifier="Controller">
        <SourceFiles>
            <File name="all.c"/>
        </SourceFiles>
    </CoSimulation>
    <UnitDefinitions>
        <Unit name="1"/>
        <Unit name="s"/>
    </UnitDefinitions>
    <LogCategories>
        <Category name="logStatusWarning"/>
        <Category name="logStatusError"/>
    </LogCategories>
    <DefaultExperiment startTime="0" stepSize="0.002"/>
    <ModelVariables>
        <ScalarVariable causality="input" description="Measured output of the plant" name="y" valueReference="0" variability="continuous">
            <Real start="0.0" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="input" description="Reference for y" name="y.reference" valueReference="1" variability="continuous">
            <Real start="0.0" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="output" description="Input of the plant, held through the sample" name="u" valueReference="2" variability="discrete">
            <Real unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="input" description="While false, the outputs are the offsets, or with useApplied the applied ones" name="enable" valueReference="3" variability="discrete">
            <Boolean start="true"/>
        </ScalarVariable>
        <ScalarVariable causality="output" description="0 optimal, 1 iteration limit, 2 failed and holding, 3 not running, 4 output limits violated" name="status" valueReference="4" variability="discrete">
            <Integer/>
        </ScalarVariable>
        <ScalarVariable causality="output" description="Solver iterations in the latest sample" name="iterations" valueReference="5" variability="discrete">
            <Integer/>
        </ScalarVariable>
        <ScalarVariable causality="local" description="Sample time" initial="approx" name="sampleTime" valueReference="6" variability="fixed">
            <Real start="0.002" unit="s"/>
        </ScalarVariable>
        <ScalarVariable causality="local" description="Samples of delay in the loop for which the block was trained" initial="approx" name="inputDelay" valueReference="7" variability="fixed">
            <Integer start="0"/>
        </ScalarVariable>
        <ScalarVariable causality="input" description="What the plant received over the last sample; read only with useApplied" name="u.applied" valueReference="10" variability="continuous">
            <Real start="0.0" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Whether the inputs NAME.applied are connected" name="useApplied" valueReference="11" variability="tunable">
            <Boolean start="false"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Whether an input that is NaN or infinite is ridden through, or is an error" name="rideThrough" valueReference="12" variability="tunable">
            <Boolean start="false"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Lower bound; 1e60 in size is none" name="u.min" valueReference="15" variability="tunable">
            <Real start="-0.4" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Upper bound; 1e60 in size is none" name="u.max" valueReference="16" variability="tunable">
            <Real start="0.4" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Largest change in one sample; 1e60 in size is none" name="u.maxRate" valueReference="17" variability="tunable">
            <Real start="0.2" unit="1"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Proportional gain, in the loop on y" name="u.kp" valueReference="27" variability="tunable">
            <Real start="0.2"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Integral gain, per second, in the loop on y" name="u.ki" valueReference="28" variability="tunable">
            <Real start="200.0"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Derivative gain, in seconds, in the loop on y" name="u.kd" valueReference="29" variability="tunable">
            <Real start="5.0E-5"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Time of the derivative's filter, in the loop on y" name="u.filterTime" valueReference="30" variability="tunable">
            <Real start="2.5E-5" unit="s"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Set-point weight, in the loop on y" name="u.setPointWeight" valueReference="31" variability="tunable">
            <Real start="0.7"/>
        </ScalarVariable>
        <ScalarVariable causality="parameter" description="Time of the anti-windup, in the loop on y" name="u.trackingTime" valueReference="32" variability="tunable">
            <Real start="5.0E-4" unit="s"/>
        </ScalarVariable>
    </ModelVariables>
    <ModelStructure>
        <Outputs>
            <Unknown dependencies="" index="3"/>
            <Unknown dependencies="" index="5"/>
            <Unknown dependencies="" index="6"/>
        </Outputs>
        <InitialUnknowns>
            <Unknown dependencies="" index="3"/>
            <Unknown dependencies="" index="5"/>
            <Unknown dependencies="" index="6"/>
        </InitialUnknowns>
    </ModelStructure>
</fmiModelDescription>
