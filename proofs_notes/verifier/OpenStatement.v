(** What it means that the verifier accepts an open model, in the terms of OpenStatements.v.
    OpenSoundness.v proves it. *)

From Mealy Require Import Statements Finite OpenStatements.
From Verifier Require Import Claim Choices.

(** An output of the model is a list of choices. One of an implementation is a single choice
    without a dash. *)
Definition fills v a :=
  match v, a with
  | Named n, Named m => n = m
  | Bits bits, Bits pattern => Forall2 (fun b p => b <> None /\ (p = None \/ p = b)) bits pattern
  | _, _ => False
  end.
Definition allows (o x : list choice) := exists a v, a ∈ o /\ x = [v] /\ fills v a.

Definition choices_eq_dec (o x : list choice) : {o = x} + {o <> x}.
Proof. repeat decide equality. Defined.

Section Meaning.
Context (c : claim) (bits : spellings).

Definition open_alphabets : Alphabets :=
  {| input := members Pos.eq_dec (inputs c); output := list choice; output_eq_dec := choices_eq_dec |}.
#[local] Existing Instance open_alphabets.

Definition rows_for s i := filter (fun r => Pos.eqb (source r) s && Pos.eqb (symbol r) i) (rows c).
Definition alternatives s i := map (fun r => choice_of bits (reply r)) (rows_for s i).

(** A cell allows the outputs of all its rows. Without a row, it has no transition. *)
Definition open_model : Mealy :=
  let names := initial c :: state_names c in
  Build_Mealy open_alphabets (members Pos.eq_dec names)
    (as_listed Pos.eq_dec names (initial c) (or_introl eq_refl))
    (fun q i => match rows_for (proj1_sig q) (proj1_sig i) with
                | r :: _ => option_map (pair (alternatives (proj1_sig q) (proj1_sig i)))
                              (pick Pos.eq_dec names (target r))
                | [] => None
                end).

Definition letters (w : word) : path := map (@proj1_sig _ _) w.
Definition open_A (w : word) := letters w ∈ cover c.

(** The suite T has each word that is one of the [lines]. *)
Definition open_claim_is_true (lines : list path) :=
  minimal_state_cover open_model open_A /\
  forall T, (forall w, letters w ∈ lines -> w ∈ T) ->
  open_k_A_complete allows (depth c) open_A open_model T.

End Meaning.
