# Compiles the proofs, and refuses axioms.
SOURCES := $(wildcard *.v)

.PHONY: all compile audit clean
.DELETE_ON_ERROR:
all: audit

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

build:
	mkdir $@

clean: coq.mk
	$(MAKE) --no-print-directory -f coq.mk cleanall
	rm -rf build coq.mk coq.mk.conf .coq.mk.d
