# Proves the verifier sound, refuses axioms, extracts it, and links it with the reader.
BINARY := ../../build/mealy-verify
THEORY := $(addprefix ../coq/,Statements.v Finite.v Machines.v OpenStatements.v Open.v)
PROGRAM := proved.mli proved.ml json.ml reader.ml hint.ml main.ml

.PHONY: all clean
.DELETE_ON_ERROR:
all: $(BINARY)

coq.mk: _CoqProject $(THEORY)
	coq_makefile -f $< $(THEORY) -docroot Mealy -o $@

# Compiling Extract.v also lists what the theorems assume.
proved.ml: coq.mk $(wildcard *.v) $(THEORY)
	rm -f Extract.vo assumptions.out
	$(MAKE) --no-print-directory -f coq.mk
	@test "$$(cat assumptions.out)" = 'Closed under the global context' || { cat assumptions.out; \
	  echo "The theorems rest on the assumptions above. Prove or remove them." >&2; exit 1; }

$(BINARY): $(filter %.ml,$(PROGRAM))
	mkdir -p build $(@D)
	cp $(PROGRAM) build
	cd build && ocamlopt -inline 100 -w -a -I +unix unix.cmxa $(PROGRAM) -o mealy-verify
	mv build/mealy-verify $@

clean: coq.mk
	$(MAKE) --no-print-directory -f coq.mk cleanall
	rm -rf build coq.mk coq.mk.conf .coq.mk.d proved.ml proved.mli assumptions.out $(BINARY)
