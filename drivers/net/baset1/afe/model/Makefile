# SPDX-License-Identifier: GPL-2.0

# The window comes first: when built in, it must start before the model.
ifdef CONFIG_INDIRECT_IOMEM
obj-$(CONFIG_BASET1_MMIO_MODEL) += baset1-uml-window.o
baset1-uml-window-y := uml-window.o
endif

obj-$(CONFIG_BASET1_MMIO_MODEL) += baset1-mmio-model.o
baset1-mmio-model-y := device.o main.o pins.o
