(** Writes proved.ml. Only Booleans, options, pairs and lists become OCaml's own types. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Verifier Require Import Verifier Soundness OpenVerifier OpenSoundness.

(** The library's sets come as whole modules, with two opaque functions that are never called. *)
Set Warnings "-extraction-opaque-accessed".

Redirect "assumptions" Print Assumptions verifier_is_sound.
Redirect "assumptions_open" Print Assumptions open_verifier_is_sound.
Extraction "proved.ml" verify verify_open.
