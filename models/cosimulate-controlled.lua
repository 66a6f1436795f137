-- Co-simulates GridFormingConverter.fmu and Controller.fmu from the working folder, into loop.csv:
--   OMSimulator cosimulate-controlled.lua
oms_newModel("loop")
oms_addSystem("loop.root", oms_system_wc)
oms_addSubModel("loop.root.controller", "Controller.fmu")
oms_addSubModel("loop.root.converter", "GridFormingConverter.fmu")
oms_addConnection("loop.root.converter.Q_E", "loop.root.controller.Q_E")
oms_addConnection("loop.root.controller.Ud_ref", "loop.root.converter.Ud_ref")

-- The plant sees each input one step late, so the step is a small share of the sample time.
local step = 0.002 / 40
oms_setFixedStepSize("loop.root", step)
oms_setStopTime("loop", 0.5)
oms_setResultFile("loop", "loop.csv")
oms_instantiate("loop")
oms_initialize("loop")
for _, hold in ipairs({{0, 0.1}, {0.1, 0.3}, {0.05, 0.5}}) do
  oms_setReal("loop.root.controller.Q_E.reference", hold[1])
  -- It takes whole steps until it has passed this time.
  oms_stepUntil("loop", hold[2] - step / 2)
end
oms_terminate("loop")
oms_delete("loop")
