# Compiles the proofs, refuses axioms, and compares the proved checker with spec_ref.
PYTHON ?= python3
SOURCES := $(wildcard *.v)

.PHONY: all compile audit compare clean
.DELETE_ON_ERROR:
all: audit compare

coq.mk: _CoqProject
	coq_makefile -f $< -o $@

compile: coq.mk
	$(MAKE) --no-print-directory -f coq.mk

# coqchk checks every file again, with the library under it, and lists what it had to assume:
# axioms and admitted goals, and three kinds of switched-off check. All four lists must be empty.
audit: compile | build
	coqchk -silent -o -Q . Mealy $(SOURCES:%.v=Mealy.%) > build/assumptions.txt 2>&1 \
	  || { cat build/assumptions.txt; exit 1; }
	@cat build/assumptions.txt
	@test "$$(grep -c ': <none>$$' build/assumptions.txt)" = 4 \
	  && grep -qx '\* Axioms: <none>' build/assumptions.txt \
	  || { echo "The proofs rest on the assumptions above. Prove or remove them." >&2; exit 1; }

# Compiling Extract.v writes extracted.ml, in which OCaml's warnings are of no use.
compare: compile | build
	cp extracted.mli extracted.ml driver.ml build
	cd build && ocamlopt -w -a extracted.mli extracted.ml driver.ml -o checker
	cd ../.. && "$(PYTHON)" -m tests.coq.compare "$(CURDIR)/build/checker"

build:
	mkdir $@

clean: coq.mk
	$(MAKE) --no-print-directory -f coq.mk cleanall
	rm -rf build coq.mk coq.mk.conf .coq.mk.d extracted.ml extracted.mli
