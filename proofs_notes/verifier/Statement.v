(** What it means that the verifier accepts, in the terms of Statements.v. Soundness.v proves it. *)

From Mealy Require Import Statements Finite.
From Verifier Require Import Claim.

Section Meaning.
Context (c : claim).

(** [members] makes a finite type of the numbers in a list, and [pick] finds a number in it. *)
Definition alphabets : Alphabets :=
  {| input := members Pos.eq_dec (inputs c); output := positive; output_eq_dec := Pos.eq_dec |}.
#[local] Existing Instance alphabets.

Definition is_row_for s i r := Pos.eqb (source r) s && Pos.eqb (symbol r) i.

Definition model : Mealy :=
  let names := initial c :: state_names c in
  Build_Mealy alphabets (members Pos.eq_dec names)
    (as_listed Pos.eq_dec names (initial c) (or_introl eq_refl))
    (fun q i => match find (is_row_for (proj1_sig q) (proj1_sig i)) (rows c) with
                | Some r => option_map (pair (reply r)) (pick Pos.eq_dec names (target r))
                | None => None
                end).

Definition spell (w : word) : path := map (@proj1_sig _ _) w.

(** The cover's lines, as a set of words *)
Definition A (w : word) := spell w ∈ cover c.

(** The suite T has each word that is one of the [lines]. *)
Definition claim_is_true (lines : list path) :=
  (forall q : model, complete q) /\ minimal model /\ minimal_state_cover model A /\
  forall T, (forall w, spell w ∈ lines -> w ∈ T) -> k_A_complete (depth c) A model T.

End Meaning.
