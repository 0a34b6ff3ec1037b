(** The two theorems, what they assume, and the program that they are about.

    ExtrOcamlBasic has the only directives for extraction: Booleans, options, pairs, lists and their
    like become OCaml's own. Numbers stay Coq's, so nothing can overflow. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Verifier Require Import Verifier Statement Soundness OpenVerifier OpenStatement OpenSoundness.

Theorem sound : forall c hint lines,
  verify c hint (fun f => fold_left f lines) = Proved -> claim_is_true c lines.
Proof. exact verifier_is_sound. Qed.

Theorem sound_if_open : forall c bits hint compatible lines,
  verify_open c bits hint compatible (fun f => fold_left f lines) = Proved ->
  open_claim_is_true c bits lines.
Proof. exact open_verifier_is_sound. Qed.

(** The Makefile refuses any axiom, admitted goal or switched-off check that this lists. *)
Definition both := conj sound sound_if_open.
Redirect "assumptions" Print Assumptions both.

(** The library's sets come as whole modules, with two opaque functions that are never called. *)
Set Warnings "-extraction-opaque-accessed".
Extraction "proved.ml" verify verify_open.
