(** What the reader hands to the verifier. States, inputs and outputs are positive numbers. *)

From Coq Require Export List PArith Bool.
Export ListNotations.

Notation path := (list positive).

Record row := { source : positive; symbol : positive; reply : positive; target : positive }.

(** All of the claim but the suite, which is streamed. [depth] is the paper's k. *)
Record claim := {
  inputs : list positive;
  state_names : list positive;
  initial : positive;
  rows : list row;
  cover : list path;
  depth : nat }.
