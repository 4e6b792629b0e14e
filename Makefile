# SPDX-License-Identifier: GPL-2.0
# The commands that people type; see "make help". Kbuild describes the modules.

KERNEL_SRC ?= /lib/modules/$(shell uname -r)/build
KDIR ?= $(KERNEL_SRC)

# ARCH, CROSS_COMPILE and INSTALL_MOD_PATH reach kbuild as make passes them down.
kbuild = -C "$(KDIR)" M="$(CURDIR)"

PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
prefix = $(DESTDIR)$(PREFIX)

# Through the environment, these need no quoting.
export FILTER EXTRA SEED KERNEL

modules modules_install: kernel-tree
	$(MAKE) $(kbuild) $@

kernel-tree:
	@test -f "$(KDIR)/Makefile" || { \
		echo "There is no kernel build tree in $(KDIR)."; \
		echo "Install your kernel's headers, or name a tree with KDIR=."; \
		echo "'make demo' and 'make test' need neither."; \
		exit 1; } >&2
	@test $(words $(CURDIR)) = 1 || { \
		echo "kbuild cannot build in a path with a space: $(CURDIR)"; \
		exit 1; } >&2

tools:
	@scripts/build tools t1tool

# $(call each_installed,ACTION) calls ACTION with each file's mode, source and place.
define each_installed
$(call $(1),755,$(or $(O),build)/t1tool,$(prefix)/bin/t1tool)
$(call $(1),644,tools/t1tool/t1tool.1,$(prefix)/share/man/man1/t1tool.1)
$(call $(1),644,tools/t1tool/t1tool.bash,$(prefix)/share/bash-completion/completions/t1tool)
$(call each_in,$(1),scripts/packaging/*.rules,$(DESTDIR)$(UDEVDIR)/rules.d)
$(call each_in,$(1),include/uapi/linux/*.h,$(prefix)/include/linux)
$(call each_in,$(1),include/linux/baset1/*.h,$(prefix)/include/linux/baset1)
endef

each_in = $(foreach file,$(wildcard $(2)),$(call $(1),644,$(file),$(3)/$(notdir $(file)))$(newline))
install_file = install -D -m $(1) "$(2)" "$(3)"
remove_file = rm -f "$(3)"

define newline


endef

# Unlike "make tools", it installs no packages, and takes a packager's CC and O.
install:
	$(MAKE) -C tools t1tool $(if $(O),O="$(abspath $(O))")
	$(call each_installed,install_file)

# Of the directories, only linux/baset1 is ours alone.
uninstall:
	$(call each_installed,remove_file)
	test ! -d "$(prefix)/include/linux/baset1" || \
		rmdir --ignore-fail-on-non-empty "$(prefix)/include/linux/baset1"

deb:
	@scripts/packaging/deb

demo:
	@scripts/setup demo
	@scripts/vm scripts/demo

test:
	@BASET1_EXTRA="$${EXTRA:-$$BASET1_EXTRA}" tools/testing/run $(if $(ALL_KERNELS),--ci) "$$FILTER"

test-board:
	@tools/testing/board/run

test-kernels:
	@tools/testing/run --kernels "$$FILTER"

test-all:
	@BASET1_EXTRA="$${EXTRA:-$$BASET1_EXTRA}" tools/testing/run --all "$$FILTER"

stress:
	@BASET1_EXTRA="$${EXTRA:-$$BASET1_EXTRA}" BASET1_SEED="$${SEED:-$$BASET1_SEED}" \
		tools/testing/run --stress "$$FILTER"

kunit:
	@tools/testing/run --kunit "$$FILTER"

fuzz:
	@tools/testing/fuzz/run "$$FILTER" "$(SECONDS)"

format-flag = $(if $(filter-out text json,$(FORMAT)),$(error FORMAT is text or json)) \
	$(if $(filter json,$(FORMAT)),--json)

bench:
	@scripts/build tools bench
	@build/bench $(format-flag)

bench-arm:
	@scripts/setup bench-arm
	@tools/testing/bench/arm.py $(format-flag)

bench-link:
	@tools/testing/bench/link

bench-tool:
	@tools/testing/bench/tool

# -E reads every page again, so that a link to a page that was deleted is found.
docs:
	@scripts/setup docs
	@sphinx-build -q -E -n -W --keep-going -d build/doctrees Documentation build/html

lint:
	@scripts/lint

clean:
	rm -rf build
	@if test -f "$(KDIR)/Makefile" && test $(words $(CURDIR)) = 1; then \
		$(MAKE) $(kbuild) clean; \
	fi

help:
	@echo 'make demo                Train a link in a UML guest and send traffic over it [KERNEL=]'
	@echo 'make test                Run the tests [FILTER=name] [EXTRA=folder] [KERNEL=]'
	@echo 'make test-board          Boot an arm64 board under QEMU, and test its link [KERNEL=]'
	@echo 'make test-kernels        Build for each supported kernel, and run the newest [FILTER=name]'
	@echo 'make test ALL_KERNELS=1  Run both "make test" and "make test-kernels"'
	@echo 'make test-all            Run the slow tests too [FILTER=name] [EXTRA=folder]'
	@echo 'make stress              Run the tests at full size, on debug kernels [SEED=n] [FILTER=name]'
	@echo 'make kunit               Run the KUnit suites [FILTER=suite[.case]]'
	@echo 'make fuzz                Fuzz readers, receivers and drivers [FILTER=name] [SECONDS=600]'
	@echo 'make bench               Time the line code [FORMAT=json]'
	@echo 'make bench-arm           Estimate its cycles on Arm cores [FORMAT=json]'
	@echo 'make bench-link          Measure the virtual cable in a UML guest'
	@echo 'make bench-tool          Time t1tool decode on a 1 GB record'
	@echo 'make docs                Build the manual; open build/html/index.html'
	@echo 'make lint                Run checkpatch, sparse, shellcheck and others'
	@echo 'make tools               Build build/t1tool'
	@echo 'make                     Build the modules [KDIR=] [ARCH=] [CROSS_COMPILE=]'
	@echo 'make modules_install     Install them [INSTALL_MOD_PATH=]'
	@echo 'make install             Install t1tool, udev rule and headers [PREFIX=] [DESTDIR=]'
	@echo 'make uninstall           Remove those again [PREFIX=] [DESTDIR=]'
	@echo 'make deb                 Build Debian packages in build/deb/'
	@echo 'make clean               Remove what was built, but not the cached kernels'
	@echo
	@echo 'KERNEL is the kernel of a guest: a series such as 6.12, "newest" or a source tree.'

.PHONY: modules modules_install kernel-tree tools demo test test-board test-kernels test-all \
	stress kunit fuzz bench bench-arm bench-link bench-tool docs lint install uninstall deb \
	clean help
