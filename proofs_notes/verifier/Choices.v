(** The outputs of an open model, as the reader hands them over. *)

From Verifier Require Export Lists.

(** A string of 0, 1 and -, where [None] is a dash; or any other output, by its number *)
Inductive choice := Named (n : positive) | Bits (pattern : list (option bool)).

(** The numbers of the outputs that are such strings, each with its string *)
Definition spellings := list (positive * list (option bool)).

Definition choice_of (bits : spellings) n :=
  match lookup n bits with Some pattern => Bits pattern | None => Named n end.
