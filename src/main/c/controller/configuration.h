/* What these sources build. `export --precision single` writes its own, with only what it uses. */
#ifndef ROKDEEPC_CONFIGURATION_H
#define ROKDEEPC_CONFIGURATION_H

#define ROKDEEPC_SINGLE_PRECISION 0

#define ROKDEEPC_WINDOW 1
#define ROKDEEPC_PID 1
#define ROKDEEPC_NARX 1

/* Of narx-mpc. */
#define ROKDEEPC_ITERATIONS 1
#define ROKDEEPC_WIDE_CONSTRAINTS 1
#define ROKDEEPC_CONSTRAINTS 1
#define ROKDEEPC_MISMATCH 1
#define ROKDEEPC_RESONATORS 1
#define ROKDEEPC_SCHEDULES 1
#define ROKDEEPC_BACK_OFF 1

#endif
