/* An exported controller in closed loop. The plant's equation stands in for the hardware. */
#include <stdio.h>

#include "board.h"
#include "rokdeepc_data.h"

enum { SAMPLES_PER_HOLD = 100 };

static const float SET_POINTS[] = {0.1f, -0.03f, 0.05f};

static float plantOutput, plantInput;

static float readSensor(void) {
  return plantOutput;
}

/* The controller was trained on an actuator that is weaker than this one. */
static void writeActuator(float command) {
  const float u = 1.2f * command;
  plantOutput = (4 * plantInput - 0.5f) * plantOutput + (2 * plantInput + 1) * u;
  plantInput = u;
}

int main(void) {
  static RokdeepcMemory memory;
  Rokdeepc *c;
  const char *fault = rokdeepcOpen(&c, &ROKDEEPC_DATA, ROKDEEPC_DATA_BYTES, &memory, sizeof memory);
  uint32_t longest = 0;
  for (size_t hold = 0; !fault && hold < sizeof SET_POINTS / sizeof *SET_POINTS; hold++) {
    for (int k = 0; !fault && k < SAMPLES_PER_HOLD; k++) {
      c->measured[0] = readSensor();
      c->reference[0] = SET_POINTS[hold];
      const uint32_t start = boardInstructions();
      fault = rokdeepcStep(c);
      const uint32_t spent = boardInstructions() - start;
      writeActuator(c->input[0]);
      longest = spent > longest ? spent : longest;
    }
    printf("reference %.4f, output %.4f, status %d\n", SET_POINTS[hold], readSensor(), c->status);
  }
  if (fault) {
    puts(fault);
    return 1;
  }
  printf("longest sample: %lu instructions\n", (unsigned long)longest);
  return 0;
}
