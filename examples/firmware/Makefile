# Exports a controller, builds it for a Cortex-M4F, and closes the loop under QEMU.
# From the project's root: make -f examples/firmware/Makefile
HERE := examples/firmware
OUT := target/firmware
EMBEDDED := $(OUT)/sources/embedded

CC := arm-none-eabi-gcc
CFLAGS := -O2 -Wall -Wextra -Werror -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard
LDFLAGS := --specs=rdimon.specs -Wl,--section-start=.vectors=0 -Wl,--defsym=__stack=0x20400000

.PHONY: run
run: $(OUT)/firmware.elf
	qemu-system-arm -M mps2-an386 -nographic -nic none -semihosting -icount shift=0 -kernel $<

$(OUT)/firmware.elf: $(HERE)/main.c $(HERE)/board.c $(OUT)/Controller.fmu
	unzip -oq $(OUT)/Controller.fmu 'sources/*' -d $(OUT)
	$(CC) $(CFLAGS) -I$(EMBEDDED) $(HERE)/main.c $(HERE)/board.c \
	  $(EMBEDDED)/rokdeepc.c $(EMBEDDED)/rokdeepc_data.c $(LDFLAGS) -lm -o $@

$(OUT)/Controller.fmu: $(HERE)/bilinear.yaml
	mkdir -p $(OUT)
	./rokdeepc export $< --precision single --output-file $@
