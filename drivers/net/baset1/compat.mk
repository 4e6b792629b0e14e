# SPDX-License-Identifier: GPL-2.0
# Makes compat-config.h, before anything that could include it.

compat-names = $(shell sed -n 's/^.ifdef //p' $<)
compat-try = $(CC) $(c_flags) -Wno-error -fsyntax-only $<

# A new kernel passes all at once. Otherwise the last try, with no probe, tells a
# missing feature from a compiler that cannot work.
quiet_cmd_compat_probe = PROBE   $@
      cmd_compat_probe = \
	if $(compat-try) $(addprefix -D,$(compat-names)) 2>/dev/null; then \
		printf '$(pound)define %s\n' $(compat-names); \
	else \
		for name in $(compat-names); do \
			if $(compat-try) -D$$name 2>/dev/null; then \
				echo "$(pound)define $$name"; \
			fi; \
		done; \
		$(compat-try); \
	fi >$@

targets += compat-config.h
$(obj)/compat-config.h: $(src)/compat-probes.c FORCE
	$(call if_changed_dep,compat_probe)

compat-users := $(baset1-phy-y) $(baset1-pcs-y) $(baset1-sim-y) \
		$(patsubst %/,%,$(filter %/,$(obj-y) $(obj-m)))
$(addprefix $(obj)/,$(compat-users)): | $(obj)/compat-config.h
