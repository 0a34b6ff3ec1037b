(** The checker as an OCaml function on numbers, for the comparison with spec_ref. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Mealy Require Import Checker.

(** The numbers 0, ..., n *)
Definition numbers n := members Nat.eq_dec (seq 0 (S n)).
Definition number n : nat -> option (numbers n) := pick Nat.eq_dec (seq 0 (S n)).
Definition zero n : numbers n := as_listed Nat.eq_dec (seq 0 (S n)) 0 (or_introl eq_refl).

Section Tables.
Context (last_input last_state : nat).

#[local] Instance numeric : Alphabets :=
  {| input := numbers last_input; output_eq_dec := Nat.eq_dec |}.

(** [table q i] is the output and the target, if there is a transition. *)
Definition machine (table : nat -> nat -> option (nat * nat)) : Mealy :=
  Build_Mealy numeric (numbers last_state) (zero last_state) (fun q i =>
    match table (proj1_sig q) (proj1_sig i) with
    | Some (o, r) => option_map (pair o) (number last_state r)
    | None => None
    end).

Definition as_word (w : list nat) : word := flat_map (fun i => to_list (number last_input i)) w.

Definition numeric_answers table (T A : list (list nat)) k : list bool :=
  answers (machine table) (map as_word T) (map as_word A) k.

End Tables.

Extraction "extracted.ml" numeric_answers.
