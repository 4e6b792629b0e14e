# SPDX-License-Identifier: GPL-2.0
# Adds the line code to baset1-pcs. Each PHY type's folder has a type.mk, which adds
# objects to these lists. The list that an object is in sets its vector flags.

baset1-line-y := crc.o impl.o infofield.o lfsr.o mac.o oam.o port.o quality.o rs.o skip.o \
		 symbols.o tc10.o tdr.o types.o autoneg/arbitration.o autoneg/dme.o
baset1-avx2-y := simd/avx2.o
baset1-vpclmul-y :=
baset1-avx512-y := simd/avx512.o
baset1-neon-y := simd/neon.o

include $(sort $(wildcard $(here)line/*/type.mk))

baset1-pcs-y += $(addprefix line/,$(baset1-line-y))

# $(call baset1-vector-objects,OBJECTS,FLAGS TO REMOVE,FLAGS TO ADD)
baset1-vector-objects = $(foreach object,$(addprefix line/,$(1)), \
	$(eval baset1-pcs-y += $(object)) \
	$(eval CFLAGS_REMOVE_$(object) += $(2))$(eval CFLAGS_$(object) += $(3)))

ifdef CONFIG_X86_64
baset1-pcs-y += line/simd/x86.o
# Under UML, <linux/cpufeature.h> is empty.
CFLAGS_line/simd/x86.o += $(if $(CONFIG_UML),-include asm/cpufeature.h)
# The flags are spelt out, since UML has no CC_FLAGS_FPU.
baset1-no-fpu := -mno-sse -mno-mmx -mno-sse2 -mno-avx
$(call baset1-vector-objects,$(baset1-avx2-y),$(baset1-no-fpu),-mavx2 -mpclmul)

# Assemblers before binutils 2.30 lack VPCLMULQDQ.
ifeq ($(call as-instr,vpclmulqdq \$$0$(comma)%ymm0$(comma)%ymm1$(comma)%ymm2,y),y)
$(call baset1-vector-objects,$(baset1-vpclmul-y),$(baset1-no-fpu),-mavx2 -mpclmul)
ccflags-y += -DBASET1_AS_VPCLMULQDQ

# The same release added GFNI.
ifeq ($(call as-instr,vgf2p8mulb %zmm0$(comma)%zmm1$(comma)%zmm2,y),y)
$(call baset1-vector-objects,$(baset1-avx512-y),$(baset1-no-fpu), \
	-mavx512bw -mavx512dq -mavx512vl -mpclmul)
ccflags-y += -DBASET1_AS_AVX512
endif
endif
endif

# 32-bit Arm has NEON too, but not the table lookups that the line code uses.
ifeq ($(CONFIG_ARM64)-$(CONFIG_CPU_BIG_ENDIAN),y-)
baset1-pcs-y += line/simd/arm64.o
# The flags are spelt out, since Linux 6.1 has no CC_FLAGS_FPU. <arm_neon.h> is the compiler's.
$(call baset1-vector-objects,$(baset1-neon-y),-mgeneral-regs-only, \
	-ffreestanding -isystem $(shell $(CC) -print-file-name=include))
endif
